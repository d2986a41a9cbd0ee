//! Writes the static site and the one-file app.

use std::fs;

use anyhow::{Result, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

use crate::tools::{digest, node_tool, run};
use crate::wasm::Toolchain;

/// Nothing may come from, or go to, another host.
const POLICY: &str = "default-src 'none'; img-src data: blob:; base-uri 'none'; form-action 'none'";

pub fn build() -> Result<()> {
    let toolchain = Toolchain::find()?;
    for (name, features) in &toolchain.settings.modules {
        toolchain.build(name, features, "www/generated")?;
    }
    // The page holds its workers as text, because a page opened from disk cannot load them as files.
    bundle("src/workers/engine.ts", "engine-worker.txt", &[])?;
    bundle("src/workers/reader.ts", "reader-worker.txt", &[])?;
    let (script, style) =
        (bundle("src/main.ts", "app.js", &[])?, bundle("src/style/main.css", "app.css", &[])?);
    let (engine, reader) =
        (fs::read("www/generated/beachmark_bg.wasm")?, fs::read("www/generated/reader_bg.wasm")?);
    let template = fs::read_to_string("www/index.html")?;
    let page = |policy: &str, head: &str, foot: &str| {
        template
            .replace("{{policy}}", &format!("{POLICY}; {policy}"))
            .replace("<!-- head -->", head)
            .replace("<!-- foot -->", foot)
    };

    _ = fs::remove_dir_all("dist");
    fs::create_dir_all("dist/api")?;
    let mut listed = Vec::new();
    let mut write = |name: String, bytes: &[u8]| -> Result<String> {
        fs::write(format!("dist/{name}"), bytes)?;
        listed.push(format!(r#"["{name}","{}"]"#, digest(bytes)));
        Ok(name)
    };
    // A name that follows from the content lets no cache pair old and new files.
    let mut asset = |stem: &str, ending: &str, bytes: &[u8]| {
        write(format!("{stem}-{}.{ending}", &format!("{:x}", Sha256::digest(bytes))[..12]), bytes)
    };
    let head = format!(
        r#"<link rel="stylesheet" href="{}"><link id="engine-wasm" rel="preload" as="fetch" crossorigin href="{}"><link id="reader-wasm" rel="alternate" href="{}"><script defer src="{}"></script>"#,
        asset("app", "css", style.as_bytes())?,
        asset("engine", "wasm", &engine)?,
        asset("reader", "wasm", &reader)?,
        asset("app", "js", script.as_bytes())?,
    );
    write("index.html".into(), page("script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'; worker-src 'self' blob:", &head, "").as_bytes())?;
    let files = format!("[{}]", listed.join(","));
    let constants = [
        format!("--define:FILES={files}"),
        format!(r#"--define:RELEASE="{}""#, digest(files.as_bytes())),
    ];
    fs::write(
        "dist/service-worker.js",
        bundle("src/workers/offline.ts", "service-worker.js", &constants)?,
    )?;

    ensure!(
        !script.to_lowercase().contains("</script") && !script.contains("<!--"),
        "the script cannot be inlined"
    );
    let policy = format!(
        "script-src '{}' 'wasm-unsafe-eval'; style-src '{}'; worker-src blob:",
        digest(script.as_bytes()),
        digest(style.as_bytes())
    );
    let inline = |id: &str, module: &[u8]| {
        format!(r#"<script id="{id}" type="application/wasm">{}</script>"#, STANDARD.encode(module))
    };
    let foot = format!(
        "{}{}<script>{script}</script>",
        inline("engine-wasm", &engine),
        inline("reader-wasm", &reader)
    );
    fs::write("dist/beachmark.html", page(&policy, &format!("<style>{style}</style>"), &foot))?;

    for name in ["beachmark.js", "beachmark.d.ts", "beachmark_bg.wasm"] {
        fs::copy(format!("www/generated/{name}"), format!("dist/api/{name}"))?;
    }
    fs::copy("www/example.html", "dist/api/example.html")?;
    fs::copy("docs/case.schema.json", "dist/case.schema.json")?;
    eprintln!("Wrote dist/");
    Ok(())
}

fn bundle(source: &str, name: &str, constants: &[String]) -> Result<String> {
    let options = format!(
        "{source} --bundle --minify --target=es2022 --charset=utf8 --log-level=error --outfile=generated/{name}"
    );
    run(node_tool("esbuild", &options)?.args(constants))?;
    Ok(fs::read_to_string(format!("www/generated/{name}"))?)
}
