//! Provides Node.js and the page's npm packages.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Result, bail, ensure};

use crate::files::read_text;
use crate::tools::{self, command, output, run};

/// The oldest major version on which the page's tools run. Debian 12 has 18.
const OLDEST_VERSION: u32 = 20;
/// Names the npm packages that hold a newer Node.js for Linux.
const PINNED_MANIFEST: &str = "xtask/node";
const PINNED_FOLDER: &str = "target/node";

/// A program of the page's npm packages, run in `www/`.
pub fn tool(name: &str, arguments: &str) -> Result<Command> {
    let search_path = prepare()?;
    let ending = if cfg!(windows) { ".cmd" } else { "" };
    let program = std::path::absolute(format!("www/node_modules/.bin/{name}{ending}"))?;
    let mut tool = command(program, arguments);
    tool.current_dir("www").env("PATH", search_path);
    Ok(tool)
}

/// Installs what is missing, and returns a PATH on which `node` is new enough.
pub fn prepare() -> Result<&'static OsStr> {
    static PREPARED: OnceLock<OsString> = OnceLock::new();
    if let Some(search_path) = PREPARED.get() {
        return Ok(search_path);
    }
    let mut search_path = std::env::var_os("PATH").unwrap_or_default();
    if !has_recent_node(&search_path) {
        search_path = with_pinned_node(&search_path)?;
    }
    install_packages(Path::new("www"), "the page's npm packages", &search_path)?;
    Ok(PREPARED.get_or_init(|| search_path))
}

fn has_recent_node(search_path: &OsStr) -> bool {
    output(command("node", "--version").env("PATH", search_path))
        .and_then(|version| version.trim_start_matches('v').split('.').next()?.parse::<u32>().ok())
        .is_some_and(|major| major >= OLDEST_VERSION)
}

/// Installs the pinned Node.js, which an old npm can do, and puts it first on `search_path`.
fn with_pinned_node(search_path: &OsStr) -> Result<OsString> {
    let advice = format!("install Node.js {OLDEST_VERSION} or later");
    ensure!(cfg!(target_os = "linux"), "{advice}");
    let folder = std::path::absolute(PINNED_FOLDER)?;
    fs::create_dir_all(&folder)?;
    for name in ["package.json", "package-lock.json"] {
        fs::copy(Path::new(PINNED_MANIFEST).join(name), folder.join(name))?;
    }
    install_packages(&folder, &format!("Node.js into {PINNED_FOLDER}"), search_path)?;

    let mut folders: Vec<PathBuf> = std::env::split_paths(search_path).collect();
    // npm 9 leaves `node_modules/.bin` empty when two packages name the same program.
    let processor = if cfg!(target_arch = "aarch64") { "arm64" } else { "x64" };
    folders.insert(0, folder.join(format!("node_modules/node-linux-{processor}/bin")));
    let search_path = std::env::join_paths(folders)?;
    if !has_recent_node(&search_path) {
        // npm passes over an optional package whose download fails, so the next run must try again.
        _ = fs::remove_dir_all(folder);
        bail!(
            "the Node.js for {PINNED_FOLDER} could not be fetched or run: try again, or {advice}"
        );
    }
    Ok(search_path)
}

/// Installs what the folder's lock file lists, unless that is done.
fn install_packages(folder: &Path, description: &str, search_path: &OsStr) -> Result<()> {
    let lock = read_text(folder.join("package-lock.json"))?;
    let stamp = folder.join("node_modules/.installed-lock");
    if read_text(&stamp).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    let npm = tools::npm()?;
    eprintln!("Installing {description}");
    run(command(npm, "ci --no-audit --no-fund").current_dir(folder).env("PATH", search_path))?;
    fs::create_dir_all(folder.join("node_modules"))?;
    Ok(fs::write(stamp, lock)?)
}
