//! Format, lint and the tests.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::steps::Steps;
use crate::tools::{self, TEST_COMMAND, command, output, run};
use crate::wasm::{self, Toolchain};
use crate::{docs, files, node, site};

/// What needs neither a browser nor a build of the wasm. The quick tests are the unit tests
/// whose names do not start with `slow_`.
pub fn check(steps: &Steps) -> Result<()> {
    steps.run("Tools", install_linters)?;
    steps.run("Format", check_format)?;
    steps.run("Clippy", lint_native)?;
    if wasm::has_modules_of_these_sources(site::GENERATED)? {
        steps.run("Type checks", check_types)?;
    } else {
        eprintln!(
            "\n== Type checks: skipped until `cargo xtask dist` has built the engine's types"
        );
    }
    steps.run("Quick tests", || test_rust("--lib -- --skip ::slow_"))
}

pub fn test(steps: &Steps) -> Result<()> {
    steps.run("Tools", install_linters)?;
    let (chromium, firefox) =
        steps.run("Browsers", || Ok((tools::chromium()?, tools::firefox()?)))?;
    let toolchain = steps.run("Toolchain for wasm", Toolchain::find)?;
    steps.run("Format", check_format)?;
    // Much of each half runs on one core.
    std::thread::scope(|scope| {
        let web = scope.spawn(|| check_web(steps, &toolchain));
        check_native(steps).and(web.join().expect("the checks of the page panicked"))
    })?;
    steps.run("Browser tests", || {
        run(node::tool("playwright", "test")?
            .env("CHROMIUM", chromium)
            .env("FIREFOX", firefox)
            .env("BEACHMARK", std::path::absolute(TEST_COMMAND)?))
    })?;
    // Last, since its build replaces the optimised command.
    steps.run("Packaged command", check_package)
}

fn check_native(steps: &Steps) -> Result<()> {
    steps.run("Rust tests", || test_rust(""))?;
    steps.run("Clippy", lint_native)
}

fn check_web(steps: &Steps, toolchain: &Toolchain) -> Result<()> {
    steps.run("Site", site::build)?;
    steps.run("Type checks", check_types)?;
    steps.run("Clippy for wasm", || {
        toolchain.lint("bench")?;
        toolchain.lint("reader")
    })
}

fn install_linters() -> Result<()> {
    tools::rust_component("rustfmt")?;
    tools::rust_component("clippy")?;
    node::prepare()?;
    Ok(())
}

fn check_format() -> Result<()> {
    run(&mut command("cargo", "fmt --all --check"))?;
    // The fuzz target is no member of the workspace.
    run(&mut command("rustfmt", "--check --edition 2024 fuzz/readers.rs"))?;
    lint_page()
}

/// Biome insists on one kind of line end, and a working tree may hold both. So it reads a copy with LF.
fn lint_page() -> Result<()> {
    let copy = Path::new("target/lint");
    _ = fs::remove_dir_all(copy);
    for source in page_sources()? {
        let destination = copy.join(&source);
        fs::create_dir_all(destination.parent().unwrap_or(copy))?;
        match files::read_text(&source) {
            Ok(text) => fs::write(destination, text)?,
            Err(_) => _ = fs::copy(source, destination)?,
        }
    }
    run(node::tool("biome", "ci --error-on-warnings")?.current_dir(copy.join("www")))
}

/// The files of `www/`, apart from those that are installed or built.
fn page_sources() -> Result<Vec<PathBuf>> {
    let mut sources = files::list(&["www/src", "www/tests", "www/bench"])?;
    let entries = fs::read_dir("www")?.flatten().map(|entry| entry.path());
    sources.extend(entries.filter(|path| path.is_file()));
    Ok(sources)
}

fn lint_native() -> Result<()> {
    run(&mut command("cargo", "clippy --locked --workspace --all-targets -- -D warnings"))
}

fn check_types() -> Result<()> {
    run(&mut node::tool("tsc", "--project src")?)?;
    run(&mut node::tool("tsc", "--project src/workers")?)
}

/// The crate's tests, or those of them that `selection` names, and then this tool's.
fn test_rust(selection: &str) -> Result<()> {
    run(&mut command("cargo", &format!("test --locked {selection}")))?;
    run(&mut command("cargo", "test --locked --profile dev --package xtask"))
}

/// The installed command writes the generated docs as they stand.
fn check_package() -> Result<()> {
    let installed = install_package()?;
    // The Rust tests check the validation page, since it takes a while to compute.
    docs::SCHEMA.check(&installed)?;
    docs::INPUTS.check(&installed)
}

/// Installs the command from the packaged crate, which fails if the package lacks a file.
fn install_package() -> Result<PathBuf> {
    // Outside the checkout, or Cargo would take the copy for a member of this workspace.
    let folder = std::env::temp_dir().join(format!("beachmark-package-{}", std::process::id()));
    unpack_package(&folder)?;
    // Unoptimised and beside the tests' libraries, which is much the quickest to build.
    let options = "--quiet --force --locked --debug --target-dir target --root target/installed";
    let outcome = run(command("cargo", &format!("install {options} --path")).arg(&folder));
    fs::remove_dir_all(folder)?;
    outcome?;
    Ok(std::path::absolute("target/installed/bin/beachmark")?)
}

fn unpack_package(folder: &Path) -> Result<()> {
    run(&mut command("cargo", "package --quiet --locked --allow-dirty --no-verify"))?;
    let package_id = output(&mut command("cargo", "pkgid")).context("no package id")?;
    let version = package_id.trim().rsplit(['@', '#']).next().unwrap_or_default();
    let archive = format!("target/package/beachmark-{version}.crate");
    fs::create_dir_all(folder)?;
    run(command("tar", &format!("xzf {archive} --strip-components 1 -C")).arg(folder))
}
