//! Runs the benchmark.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::tools::{self, command, output, run};
use crate::wasm::Toolchain;
use crate::{node, site};

/// The first release, against which the engine is measured.
const RELEASE_COMMIT: &str = "e34f7e4";

/// `groups` is a pattern for the names of the groups of rows to measure. Without it, all are.
pub fn bench(groups: Option<&str>) -> Result<()> {
    let release = released_command()?;
    let current = build_command(Path::new("."))?;
    let python = python_with_peer()?;
    site::build()?;
    Toolchain::find()?.build("beachmark", "bench", "target/bench")?;
    run(node::tool("playwright", "test --config bench.config.ts")?
        .args(groups.into_iter().flat_map(|pattern| ["--grep", pattern]))
        .env("CHROMIUM", tools::chromium()?)
        .env("BEACHMARK", current)
        .env("RELEASED_BEACHMARK", release)
        .env("PEER_PYTHON", python))
}

/// Builds the command of the sources in `folder` as `cargo install` would.
fn build_command(folder: &Path) -> Result<PathBuf> {
    let arguments = "build --locked --release --bin beachmark --target-dir target";
    run(command("cargo", arguments).current_dir(folder))?;
    command_in(folder)
}

fn command_in(folder: &Path) -> Result<PathBuf> {
    let name = format!("beachmark{}", std::env::consts::EXE_SUFFIX);
    Ok(std::path::absolute(folder.join("target/release").join(name))?)
}

fn released_command() -> Result<PathBuf> {
    let folder = PathBuf::from(format!("target/release-{RELEASE_COMMIT}"));
    if !command_in(&folder)?.exists() {
        eprintln!("Building the release, commit {RELEASE_COMMIT}, in {}", folder.display());
        unpack_release(&folder)?;
    }
    // Every time, so that both sides of a comparison come from the same compiler.
    build_command(&folder)
}

fn unpack_release(folder: &Path) -> Result<()> {
    let lookup = format!("cat-file -e {RELEASE_COMMIT}^{{commit}}");
    ensure!(
        output(&mut command("git", &lookup)).is_some(),
        "the benchmark builds the release, commit {RELEASE_COMMIT}, which Git cannot find here. \
         Use a clone with its history; in a shallow one, run `git fetch --unshallow`"
    );
    fs::create_dir_all(folder)?;
    let archive = folder.join("sources.tar");
    run(command("git", &format!("archive {RELEASE_COMMIT} --output")).arg(&archive))?;
    run(command("tar", "xf sources.tar").current_dir(folder))?;
    Ok(fs::remove_file(archive)?)
}

fn python_with_peer() -> Result<PathBuf> {
    let programs = if cfg!(windows) { "Scripts" } else { "bin" };
    let python = std::path::absolute(format!("target/peer/{programs}/python"))?;
    if output(command(&python, "-c").arg("import damocles")).is_none() {
        eprintln!("Installing the peer, damocles, into target/peer");
        run(&mut command(tools::python()?, "-m venv target/peer"))?;
        let install = "-m pip install --quiet --requirement benches/requirements.txt";
        run(&mut command(&python, install))?;
    }
    Ok(python)
}
