//! Builds, serves and tests Beachmark. Each command installs what it lacks.

mod checks;
mod serve;
mod site;
mod tools;
mod wasm;

use std::path::Path;

use anyhow::{Context, Result, bail};

const USAGE: &str = "usage: cargo xtask COMMAND

  serve [PORT]  build the page and serve it on this machine (port 8080)
  test          lint, type checks, Rust tests and browser tests
  dist          write the site to dist/, and the one-file app to dist/beachmark.html
  bench         measure speed in Chromium, against the peer and the reference scheme
  docs          rewrite the generated docs";

fn main() -> Result<()> {
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve", ref port @ ..] if port.len() < 2 => {
            let port = port
                .first()
                .map_or(Ok(8080), |port| port.parse())
                .context("the port must be a number up to 65535")?;
            site::build()?;
            serve::serve(port)
        }
        ["test"] => checks::test(),
        ["dist"] => site::build(),
        ["bench"] => checks::bench(),
        ["docs"] => checks::write_docs(),
        _ => bail!("{USAGE}"),
    }
}
