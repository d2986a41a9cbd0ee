//! Builds, serves and tests Beachmark. Each command installs what it lacks.

mod bench;
mod checks;
mod docs;
mod files;
mod manual;
mod node;
mod serve;
mod site;
mod steps;
mod tools;
mod wasm;

use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::steps::Steps;

const USAGE: &str = "usage: cargo xtask COMMAND

  serve [PORT]  build the page and serve it on this machine (port 8080)
  check         format, lint and the quick tests
  test          format, lint, type checks, all Rust tests and browser tests
  dist          write the site to dist/, and the one-file app to dist/beachmark.html
  bench [GROUP] measure speed against the release, the peer and the reference scheme
  docs          rewrite the generated docs, and the gallery's pictures";
const DEFAULT_PORT: u16 = 8080;

fn main() -> Result<()> {
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve"] => build_and_serve(DEFAULT_PORT),
        ["serve", port] => {
            build_and_serve(port.parse().context("the port must be a number up to 65535")?)
        }
        ["check"] => Steps::with_heartbeat(checks::check),
        ["test"] => Steps::with_heartbeat(checks::test),
        ["dist"] => site::build(),
        ["bench"] => bench::bench(None),
        ["bench", groups] => bench::bench(Some(groups)),
        ["docs"] => docs::write(),
        _ => bail!("{USAGE}"),
    }
}

fn build_and_serve(port: u16) -> Result<()> {
    site::build()?;
    serve::serve(port)
}
