//! The tests, the benchmark and the generated docs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::site;
use crate::tools::{self, command, node_tool, output, run};
use crate::wasm::Toolchain;

/// Each file, and the command whose output follows the marker in it, or is all of it.
const GENERATED: [(&str, &str); 3] = [
    ("docs/case.schema.json", "schema"),
    ("docs/inputs.md", "schema --markdown"),
    ("docs/validation.md", "validate"),
];
/// The optimised command that the test profile builds.
const COMMAND: &str = "target/debug/beachmark";
const MARKER: &str = "<!-- `cargo xtask docs` writes the rest of this file. -->\n";

fn step<T>(title: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    eprintln!("\n== {title}");
    let start = Instant::now();
    let result = work().with_context(|| title.to_owned());
    eprintln!("== {title}: {:.0} s", start.elapsed().as_secs_f64());
    result
}

pub fn test() -> Result<()> {
    let (chromium, firefox, toolchain) = step("Tools", || {
        ["rustfmt", "clippy"].into_iter().try_for_each(tools::rust_component)?;
        node_tool("biome", "")?;
        Ok((tools::chromium()?, tools::firefox()?, Toolchain::find()?))
    })?;
    step("Format", || {
        run(&mut command("cargo", "fmt --all --check"))?;
        // Cargo finds neither the fuzz target nor the modules that a macro lists.
        let geometries = fs::read_dir("src/model/geometry")?.flatten().map(|entry| entry.path());
        run(command("rustfmt", "--check --edition 2024 fuzz/readers.rs").args(geometries))?;
        run(&mut node_tool("biome", "ci --error-on-warnings")?)
    })?;
    // Much of each half runs on one core.
    std::thread::scope(|scope| {
        let web = scope.spawn(|| check_web(&toolchain));
        check_native().and(web.join().expect("the checks of the page panicked"))
    })?;
    step("Browser tests", || {
        run(node_tool("playwright", "test")?
            .env("CHROMIUM", chromium)
            .env("FIREFOX", firefox)
            .env("BEACHMARK", std::path::absolute(COMMAND)?))
    })?;
    // Last, since its build replaces the optimised command.
    step("Packaged command", check_package)
}

fn check_native() -> Result<()> {
    step("Rust tests", || run(&mut command("cargo", "test --locked")))?;
    step("Clippy", || {
        run(&mut command("cargo", "clippy --locked --workspace --all-targets -- -D warnings"))
    })
}

fn check_web(toolchain: &Toolchain) -> Result<()> {
    step("Site", site::build)?;
    step("Type checks", || {
        ["src", "src/workers"]
            .into_iter()
            .try_for_each(|project| run(&mut node_tool("tsc", &format!("--project {project}"))?))
    })?;
    step("Clippy for wasm", || {
        ["bench", "reader"].into_iter().try_for_each(|features| toolchain.lint(features))
    })
}

/// The installed command writes the generated docs as they stand.
fn check_package() -> Result<()> {
    let installed = install()?;
    // tests/product/published.rs checks the last, since it takes a while to compute.
    GENERATED.into_iter().take(2).try_for_each(|(file, arguments)| {
        ensure!(
            fs::read_to_string(file)? == generated(&installed, file, arguments)?,
            "{file} is out of date: run `cargo xtask docs`"
        );
        Ok(())
    })
}

/// Installs the command from the packaged crate, which fails if the package lacks a file.
fn install() -> Result<PathBuf> {
    run(&mut command("cargo", "package --quiet --locked --allow-dirty --no-verify"))?;
    // Outside the checkout, or Cargo would take the copy for a member of this workspace.
    let folder = std::env::temp_dir().join(format!("beachmark-package-{}", std::process::id()));
    fs::create_dir_all(&folder)?;
    let package = output(&mut command("cargo", "pkgid")).context("no package id")?;
    let version = package.trim().rsplit(['@', '#']).next().unwrap_or_default();
    run(command(
        "tar",
        &format!("xzf target/package/beachmark-{version}.crate --strip-components 1 -C"),
    )
    .arg(&folder))?;
    // Unoptimised and beside the tests' libraries, which is much the quickest to build.
    let installed = run(command("cargo", "install --quiet --force --locked --debug --target-dir target --root target/installed --path").arg(&folder));
    fs::remove_dir_all(folder)?;
    installed.and(Ok(std::path::absolute("target/installed/bin/beachmark")?))
}

fn generated(beachmark: &Path, file: &str, arguments: &str) -> Result<String> {
    let own = fs::read_to_string(file)
        .unwrap_or_default()
        .split_once(MARKER)
        .map(|(own, _)| format!("{own}{MARKER}\n"));
    let text = output(command(beachmark, arguments).stderr(Stdio::inherit()))
        .with_context(|| format!("beachmark {arguments} failed"))?;
    Ok(own.unwrap_or_default() + text.trim_start())
}

pub fn write_docs() -> Result<()> {
    run(&mut command("cargo", "build --profile test"))?;
    GENERATED.into_iter().try_for_each(|(file, arguments)| {
        Ok(fs::write(file, generated(Path::new(COMMAND), file, arguments)?)?)
    })
}

pub fn bench() -> Result<()> {
    let python = std::path::absolute(if cfg!(windows) {
        "target/peer/Scripts/python"
    } else {
        "target/peer/bin/python"
    })?;
    if output(command(&python, "-c").arg("import damocles")).is_none() {
        eprintln!("Installing the peer, damocles, into target/peer");
        run(&mut command(tools::python()?, "-m venv target/peer"))?;
        run(&mut command(
            &python,
            "-m pip install --quiet --requirement benches/requirements.txt",
        ))?;
    }
    site::build()?;
    Toolchain::find()?.build("beachmark", "bench", "target/bench")?;
    run(node_tool("playwright", "test --config bench.config.ts")?
        .env("CHROMIUM", tools::chromium()?)
        .env("PEER_PYTHON", python))
}
