//! Writes the static site and the one-file app.

use std::fs;
use std::io::Write;

use anyhow::{Result, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use sha2::{Digest, Sha256};

use crate::files::{digest, read_text};
use crate::tools::run;
use crate::wasm::Toolchain;
use crate::{docs, manual, node};

/// Where the wasm modules, their types and the bundles go.
pub const GENERATED: &str = "www/generated";
/// Nothing may come from, or go to, another host.
const POLICY: &str = "default-src 'none'; img-src data: blob:; base-uri 'none'; form-action 'none'";
const HOSTED_POLICY: &str = "script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'; worker-src 'self' blob:";

pub fn build() -> Result<()> {
    let parts = Parts::build()?;
    _ = fs::remove_dir_all("dist");
    fs::create_dir_all("dist")?;
    write_hosted_page(&parts)?;
    write_one_file_app(&parts)?;
    write_interfaces()?;
    eprintln!("Wrote dist/");
    Ok(())
}

/// What both forms of the page are made of.
struct Parts {
    template: String,
    script: String,
    style: String,
    /// Packed by xz.
    engine: Vec<u8>,
    /// What the page reads only when it needs it.
    later: [Asset; 3],
}

struct Asset {
    stem: &'static str,
    ending: &'static str,
    bytes: Vec<u8>,
}

impl Asset {
    /// By which the page finds it.
    fn id(&self) -> String {
        format!("{}-{}", self.stem, self.ending)
    }
}

impl Parts {
    fn build() -> Result<Self> {
        Toolchain::find()?.build_modules(GENERATED)?;
        // The page holds its workers as text, because a page opened from disk cannot load them as files.
        bundle("src/workers/engine.ts", "engine-worker.txt", &[])?;
        bundle("src/workers/reader.ts", "reader-worker.txt", &[])?;
        Ok(Self {
            template: read_text("www/index.html")?,
            script: bundle("src/main.ts", "app.js", &[])?,
            style: bundle("src/style/main.css", "app.css", &[])?,
            engine: packed(&fs::read(format!("{GENERATED}/beachmark_bg.wasm"))?)?,
            later: [
                Asset {
                    stem: "reader",
                    ending: "wasm",
                    bytes: fs::read(format!("{GENERATED}/reader_bg.wasm"))?,
                },
                Asset {
                    stem: "pictures",
                    ending: "json",
                    bytes: read_text(docs::PICTURES.file)?.into(),
                },
                Asset { stem: "manual", ending: "json", bytes: manual::json()?.into() },
            ],
        })
    }

    fn page(&self, policy: &str, head: &str, foot: &str) -> String {
        self.template
            .replace("{{policy}}", &format!("{POLICY}; {policy}"))
            .replace("<!-- head -->", head)
            .replace("<!-- foot -->", foot)
    }
}

/// A quarter smaller than the gzip of a static host, and no larger on a host without any. The page
/// unpacks it.
fn packed(module: &[u8]) -> Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(6);
    // Code has no regular alignment for the packer to go by.
    options.lzma_options.pb = 0;
    options.lzma_options.lc = 4;
    options.set_check_sum_type(CheckType::Crc32);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(module)?;
    Ok(writer.finish()?)
}

/// The files that the service worker keeps.
#[derive(Default)]
struct Release {
    /// Each file's name and hash, as a JSON pair.
    entries: Vec<String>,
}

impl Release {
    fn write(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.entries.push(format!(r#"["{name}","{}"]"#, digest(bytes)));
        Ok(fs::write(format!("dist/{name}"), bytes)?)
    }

    /// Returns the file's name. One that follows from the content lets no cache pair old and new files.
    fn write_asset(&mut self, stem: &str, ending: &str, bytes: &[u8]) -> Result<String> {
        let hash = format!("{:x}", Sha256::digest(bytes));
        let name = format!("{stem}-{}.{ending}", &hash[..12]);
        self.write(&name, bytes)?;
        Ok(name)
    }

    fn write_service_worker(self) -> Result<()> {
        let files = format!("[{}]", self.entries.join(","));
        let constants = [
            format!("--define:FILES={files}"),
            format!(r#"--define:RELEASE="{}""#, digest(files.as_bytes())),
        ];
        let worker = bundle("src/workers/offline.ts", "service-worker.js", &constants)?;
        Ok(fs::write("dist/service-worker.js", worker)?)
    }
}

fn write_hosted_page(parts: &Parts) -> Result<()> {
    let mut release = Release::default();
    let style = release.write_asset("app", "css", parts.style.as_bytes())?;
    let engine = release.write_asset("engine", "bin", &parts.engine)?;
    let script = release.write_asset("app", "js", parts.script.as_bytes())?;
    let mut head = vec![
        format!(r#"<link rel="stylesheet" href="{style}">"#),
        format!(r#"<link id="engine-wasm" rel="preload" as="fetch" crossorigin href="{engine}">"#),
        format!(r#"<script defer src="{script}"></script>"#),
    ];
    for asset in &parts.later {
        let name = release.write_asset(asset.stem, asset.ending, &asset.bytes)?;
        head.push(format!(r#"<link id="{}" rel="alternate" href="{name}">"#, asset.id()));
    }
    release.write("index.html", parts.page(HOSTED_POLICY, &head.concat(), "").as_bytes())?;
    release.write_service_worker()
}

fn write_one_file_app(parts: &Parts) -> Result<()> {
    let Parts { script, style, engine, later, .. } = parts;
    let can_be_inlined = !script.to_lowercase().contains("</script") && !script.contains("<!--");
    ensure!(can_be_inlined, "the script cannot be inlined");
    let policy = format!(
        "script-src '{}' 'wasm-unsafe-eval'; style-src '{}'; worker-src blob:",
        digest(script.as_bytes()),
        digest(style.as_bytes())
    );
    let head = format!("<style>{style}</style>");
    let foot = [
        inline("engine-wasm", engine),
        later.iter().map(|asset| inline(&asset.id(), &asset.bytes)).collect(),
        format!("<script>{script}</script>"),
    ];
    Ok(fs::write("dist/beachmark.html", parts.page(&policy, &head, &foot.concat()))?)
}

fn inline(id: &str, bytes: &[u8]) -> String {
    format!(r#"<script id="{id}" type="text/plain">{}</script>"#, STANDARD.encode(bytes))
}

/// The module that other pages call, and the schema of a case.
fn write_interfaces() -> Result<()> {
    fs::create_dir_all("dist/api")?;
    for name in ["beachmark.js", "beachmark.d.ts", "beachmark_bg.wasm"] {
        fs::copy(format!("{GENERATED}/{name}"), format!("dist/api/{name}"))?;
    }
    fs::write("dist/api/example.html", read_text("www/example.html")?)?;
    Ok(fs::write("dist/case.schema.json", read_text("docs/case.schema.json")?)?)
}

fn bundle(source: &str, name: &str, constants: &[String]) -> Result<String> {
    let options = "--bundle --minify --target=es2022 --charset=utf8 --log-level=error";
    let arguments = format!("{source} {options} --outfile=generated/{name}");
    run(node::tool("esbuild", &arguments)?.args(constants))?;
    Ok(fs::read_to_string(format!("{GENERATED}/{name}"))?)
}
