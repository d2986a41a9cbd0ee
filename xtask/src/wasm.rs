//! Compiles the WebAssembly modules and generates their JavaScript and types.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::tools::{self, command, output, run};

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Settings {
    target: String,
    profile: String,
    rustflags: String,
    rustc: Vec<String>,
    wasm_opt: Vec<String>,
    pub modules: BTreeMap<String, String>,
}

pub struct Toolchain {
    pub settings: Settings,
    /// Where Debian's compiler is, if rustup cannot supply the target.
    debian: Option<PathBuf>,
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let settings: Settings = toml::from_str(&std::fs::read_to_string("wasm-pack.toml")?)?;
        let target = &settings.target;
        let has_target = || {
            output(&mut command("rustc", &format!("--print target-libdir --target {target}")))
                .is_some_and(|folder| Path::new(folder.trim()).exists())
        };
        let debian_bin = || {
            output(&mut command("dpkg", "-L cargo-web"))?
                .lines()
                .find(|line| line.ends_with("bin/cargo"))
                .and_then(|cargo| Some(Path::new(cargo).parent()?.to_owned()))
        };
        if !has_target() && debian_bin().is_none() {
            eprintln!("Installing the Rust target {target}");
            _ = output(
                command("rustup", &format!("target add {target}"))
                    .env("RUSTUP_MAX_RETRIES", "0")
                    .env("RUSTUP_DOWNLOAD_TIMEOUT", "30"),
            );
        }
        if has_target() {
            return Ok(Self { settings, debian: None });
        }
        // Debian ships the standard library's source, from which the target is built.
        tools::debian(
            "rustc-web cargo-web rust-web-src rust-web-clippy lld-22",
            &format!("run `rustup target add {target}`"),
        )?;
        Ok(Self { debian: Some(debian_bin().context("cargo-web holds no cargo")?), settings })
    }

    /// Two compilers must not share a target folder.
    fn target_folder(&self) -> &'static str {
        if self.debian.is_some() { "target/debian" } else { "target" }
    }

    /// `cargo clippy` would check every library anew. This uses those that the build has made.
    pub fn lint(&self, features: &str) -> Result<()> {
        let driver = self.debian.clone().unwrap_or_default().join("clippy-driver");
        run(self
            .cargo_rustc(features)
            .env("RUSTC_WORKSPACE_WRAPPER", driver)
            .args("--crate-type rlib -- -C opt-level=0 -D warnings".split(' ')))
    }

    fn cargo_rustc(&self, features: &str) -> Command {
        let Settings { target, rustflags, .. } = &self.settings;
        let for_target =
            |name: &str| format!("CARGO_TARGET_{}_{name}", target.to_uppercase().replace('-', "_"));
        let mut cargo = command("cargo", "rustc");
        if let Some(bin) = &self.debian {
            cargo = command(bin.join("cargo"), "rustc");
            cargo
                .arg("-Zbuild-std=std,panic_abort")
                .env("CARGO", bin.join("cargo"))
                .env("RUSTC", bin.join("rustc"))
                .env("RUSTC_BOOTSTRAP", "1");
            cargo
                .env(for_target("LINKER"), "wasm-ld-22")
                .env_remove("RUSTUP_TOOLCHAIN")
                .env_remove("LD_LIBRARY_PATH");
        }
        // Panic messages would otherwise carry the builder's home folder.
        let remap = std::env::home_dir().and_then(|home| {
            home.to_str()
                .filter(|home| !home.contains(' '))
                .map(|home| format!(" --remap-path-prefix={home}=~"))
        });
        cargo.env(for_target("RUSTFLAGS"), format!("{rustflags}{}", remap.unwrap_or_default()));
        cargo.args([
            "--locked",
            "--lib",
            "--target",
            target,
            "--target-dir",
            self.target_folder(),
            "--profile",
            &self.settings.profile,
            "--features",
            features,
        ]);
        cargo
    }

    /// Writes `name.js`, `name.d.ts` and `name_bg.wasm` to `folder`.
    pub fn build(&self, name: &str, features: &str, folder: &str) -> Result<()> {
        let module = std::path::absolute(format!("{folder}/{name}_bg.wasm"))?;
        // The modules share one output file, so Cargo would build each again every time.
        let (stamp, inputs) = (format!("{folder}/{name}.stamp"), sources_digest()?);
        if module.exists() && std::fs::read_to_string(&stamp).is_ok_and(|known| known == inputs) {
            return Ok(());
        }
        // With the library type alone, link-time optimisation applies.
        run(self
            .cargo_rustc(features)
            .args(["--crate-type", "cdylib", "--"])
            .args(&self.settings.rustc))?;
        let compiled = Path::new(self.target_folder())
            .join(&self.settings.target)
            .join(&self.settings.profile)
            .join("beachmark.wasm");
        wasm_bindgen_cli_support::Bindgen::new()
            .input_path(&compiled)
            .out_name(name)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(false)
            .generate(folder)?;
        run(tools::node_tool("wasm-opt", "")?
            .args(&self.settings.wasm_opt)
            .arg(&module)
            .arg("-o")
            .arg(&module))?;
        Ok(std::fs::write(stamp, inputs)?)
    }
}

/// Of every file that goes into a module.
fn sources_digest() -> Result<String> {
    let roots = ["src", "Cargo.toml", "Cargo.lock", "wasm-pack.toml", "xtask/src/wasm.rs"];
    let (mut waiting, mut contents) = (roots.map(PathBuf::from).to_vec(), BTreeMap::new());
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(path.read_dir()?.flatten().map(|entry| entry.path()));
        } else {
            contents.insert(path.clone(), std::fs::read(path)?);
        }
    }
    Ok(tools::digest(&contents.into_values().flatten().collect::<Vec<_>>()))
}
