//! Runs the benchmark.

use std::path::PathBuf;

use anyhow::Result;

use crate::tools::{self, command, output, run};
use crate::wasm::Toolchain;
use crate::{node, site};

pub fn bench() -> Result<()> {
    let python = python_with_peer()?;
    site::build()?;
    Toolchain::find()?.build("beachmark", "bench", "target/bench")?;
    run(node::tool("playwright", "test --config bench.config.ts")?
        .env("CHROMIUM", tools::chromium()?)
        .env("PEER_PYTHON", python))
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
