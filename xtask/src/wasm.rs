//! Compiles the WebAssembly modules and generates their JavaScript and types.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::tools::{self, command, output, run};
use crate::{files, node};

/// Everything that goes into a module.
const SOURCES: [&str; 6] =
    ["src", "build.rs", "Cargo.toml", "Cargo.lock", "wasm-pack.toml", "xtask/src/wasm.rs"];

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    target: String,
    profile: String,
    rustflags: String,
    rustc: Vec<String>,
    wasm_opt: Vec<String>,
    /// Each module's name and Cargo features.
    modules: BTreeMap<String, String>,
}

impl Settings {
    fn read() -> Result<Self> {
        Ok(toml::from_str(&files::read_text("wasm-pack.toml")?)?)
    }

    /// The environment variable by which Cargo takes a setting for this target.
    fn variable(&self, setting: &str) -> String {
        format!("CARGO_TARGET_{}_{setting}", self.target.to_uppercase().replace('-', "_"))
    }
}

pub struct Toolchain {
    settings: Settings,
    /// Where Debian's compiler is, if rustup cannot supply the target.
    debian_programs: Option<PathBuf>,
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let settings = Settings::read()?;
        let target = &settings.target;
        if !has_target(target) && debian_programs().is_none() {
            try_to_add_target(target);
        }
        if has_target(target) {
            return Ok(Self { settings, debian_programs: None });
        }
        // Debian ships the standard library's source, from which the target is built.
        tools::debian(
            "rustc-web cargo-web rust-web-src rust-web-clippy lld-22",
            &format!("run `rustup target add {target}`"),
        )?;
        let programs = debian_programs().context("cargo-web holds no cargo")?;
        Ok(Self { settings, debian_programs: Some(programs) })
    }

    /// `cargo clippy` would check every library anew. This uses those that the build has made.
    pub fn lint(&self, features: &str) -> Result<()> {
        let driver = self.debian_programs.clone().unwrap_or_default().join("clippy-driver");
        run(self
            .cargo_rustc(features)
            .env("RUSTC_WORKSPACE_WRAPPER", driver)
            .args("--crate-type rlib -- -C opt-level=0 -D warnings".split(' ')))
    }

    /// Builds every module of the page.
    pub fn build_modules(&self, folder: &str) -> Result<()> {
        let mut modules = self.settings.modules.iter();
        modules.try_for_each(|(name, features)| self.build(name, features, folder))
    }

    /// Writes `name.js`, `name.d.ts` and `name_bg.wasm` to `folder`.
    pub fn build(&self, name: &str, features: &str, folder: &str) -> Result<()> {
        let module = Module { name, folder };
        // The modules share one output file, so Cargo would build each again every time.
        let sources = sources_digest()?;
        if module.is_built_from(&sources) {
            return Ok(());
        }
        wasm_bindgen_cli_support::Bindgen::new()
            .input_path(self.compile(features)?)
            .out_name(name)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(false)
            .generate(folder)?;
        self.optimise(&module.file())?;
        Ok(fs::write(module.stamp(), sources)?)
    }

    /// Returns the compiler's output file.
    fn compile(&self, features: &str) -> Result<PathBuf> {
        let Settings { target, profile, rustc, .. } = &self.settings;
        // With the library type alone, link-time optimisation applies.
        run(self.cargo_rustc(features).args(["--crate-type", "cdylib", "--"]).args(rustc))?;
        Ok(Path::new(self.target_folder()).join(target).join(profile).join("beachmark.wasm"))
    }

    fn optimise(&self, file: &Path) -> Result<()> {
        let file = std::path::absolute(file)?;
        let options = &self.settings.wasm_opt;
        run(node::tool("wasm-opt", "")?.args(options).arg(&file).arg("-o").arg(&file))
    }

    /// Two compilers must not share a target folder.
    fn target_folder(&self) -> &'static str {
        if self.debian_programs.is_some() { "target/debian" } else { "target" }
    }

    fn cargo_rustc(&self, features: &str) -> Command {
        let Settings { target, profile, rustflags, .. } = &self.settings;
        let mut cargo = match &self.debian_programs {
            Some(programs) => self.debian_cargo_rustc(programs),
            None => command("cargo", "rustc"),
        };
        let rustflags = format!("{rustflags}{}", flag_to_hide_home().unwrap_or_default());
        cargo
            .env(self.settings.variable("RUSTFLAGS"), rustflags)
            .args(["--locked", "--lib", "--features", features])
            .args(["--target", target, "--profile", profile])
            .args(["--target-dir", self.target_folder()]);
        cargo
    }

    fn debian_cargo_rustc(&self, programs: &Path) -> Command {
        let mut cargo = command(programs.join("cargo"), "rustc -Zbuild-std=std,panic_abort");
        cargo
            .env("CARGO", programs.join("cargo"))
            .env("RUSTC", programs.join("rustc"))
            .env("RUSTC_BOOTSTRAP", "1")
            .env(self.settings.variable("LINKER"), "wasm-ld-22")
            .env_remove("RUSTUP_TOOLCHAIN")
            .env_remove("LD_LIBRARY_PATH");
        cargo
    }
}

struct Module<'a> {
    name: &'a str,
    folder: &'a str,
}

impl Module<'_> {
    fn file(&self) -> PathBuf {
        Path::new(self.folder).join(format!("{}_bg.wasm", self.name))
    }

    /// Holds the digest of the sources from which the module was built.
    fn stamp(&self) -> PathBuf {
        Path::new(self.folder).join(format!("{}.stamp", self.name))
    }

    fn is_built_from(&self, sources: &str) -> bool {
        self.file().exists() && fs::read_to_string(self.stamp()).is_ok_and(|known| known == sources)
    }
}

pub fn has_modules_of_these_sources(folder: &str) -> Result<bool> {
    let sources = sources_digest()?;
    Ok(Settings::read()?.modules.keys().all(|name| Module { name, folder }.is_built_from(&sources)))
}

fn sources_digest() -> Result<String> {
    let mut contents = Vec::new();
    for file in files::list(&SOURCES)? {
        contents.extend(fs::read(file)?);
    }
    Ok(files::digest(&contents))
}

fn has_target(target: &str) -> bool {
    output(&mut command("rustc", &format!("--print target-libdir --target {target}")))
        .is_some_and(|folder| Path::new(folder.trim()).exists())
}

fn try_to_add_target(target: &str) {
    eprintln!("Installing the Rust target {target}");
    _ = output(
        command("rustup", &format!("target add {target}"))
            .env("RUSTUP_MAX_RETRIES", "0")
            .env("RUSTUP_DOWNLOAD_TIMEOUT", "30"),
    );
}

/// The folder of Debian's `cargo` and `rustc`, if they are installed.
fn debian_programs() -> Option<PathBuf> {
    let files = output(&mut command("dpkg", "-L cargo-web"))?;
    let cargo = files.lines().find(|file| file.ends_with("bin/cargo"))?;
    Some(Path::new(cargo).parent()?.to_owned())
}

/// Panic messages would otherwise carry the builder's home folder.
fn flag_to_hide_home() -> Option<String> {
    let home = std::env::home_dir()?;
    let home = home.to_str().filter(|home| !home.contains(' '))?;
    Some(format!(" --remap-path-prefix={home}=~"))
}
