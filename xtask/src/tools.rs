//! Finds the tools that a command needs, and installs those that are missing.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Context, Result, bail, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

pub fn command(program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    command
}

pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

/// Standard output, if the command runs and succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    command
        .output()
        .ok()
        .filter(|output| output.status.success())
        .map(|output| String::from_utf8_lossy(&output.stdout).into())
}

fn on_path(name: &str) -> Option<PathBuf> {
    let folders: Vec<PathBuf> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    let endings: &[&str] = if cfg!(windows) { &["exe", "cmd"] } else { &[""] };
    folders
        .iter()
        .flat_map(|folder| endings.iter().map(|ending| folder.join(name).with_extension(ending)))
        .find(|path| path.is_file())
}

/// Installs those Debian packages that are missing. `advice` is for systems without apt.
pub fn debian(packages: &str, advice: &str) -> Result<()> {
    let installed = |package: &&str| {
        output(command("dpkg-query", "-W -f ${db:Status-Status}").arg(package))
            .is_some_and(|status| status == "installed")
    };
    let missing = packages
        .split_whitespace()
        .filter(|package| !installed(package))
        .collect::<Vec<_>>()
        .join(" ");
    if missing.is_empty() {
        return Ok(());
    }
    ensure!(on_path("apt-get").is_some(), "{advice}");
    eprintln!("Installing Debian packages: {missing}");
    let as_root = output(&mut command("id", "-u")).is_some_and(|id| id.trim() == "0");
    let apt = |arguments: &str| {
        run(command(
            if as_root { "env" } else { "sudo" },
            "DEBIAN_FRONTEND=noninteractive apt-get -qq",
        )
        .args(arguments.split(' ')))
    };
    static UPDATED: OnceLock<bool> = OnceLock::new();
    // A stale list may still hold the packages, so a failure here is left for the install to report.
    UPDATED.get_or_init(|| apt("update").is_ok());
    apt(&format!("install -y --no-install-recommends {missing}")).context(advice.to_owned())
}

/// A program that the variable names, or one of `names` on the PATH, or else the Debian package's.
fn program(variable: &str, names: &[&str], packages: &str) -> Result<PathBuf> {
    let find = || {
        std::env::var_os(variable)
            .map(PathBuf::from)
            .or_else(|| names.iter().find_map(|name| on_path(name)))
    };
    let advice = format!("install {}, or set {variable} to its path", names[0]);
    if find().is_none() {
        debian(packages, &advice)?;
    }
    find().context(advice)
}

pub fn chromium() -> Result<PathBuf> {
    program(
        "CHROMIUM",
        &["chromium", "chromium-browser", "google-chrome"],
        "chromium fonts-liberation fonts-dejavu-core",
    )
}

pub fn firefox() -> Result<PathBuf> {
    program("FIREFOX", &["firefox", "firefox-esr"], "firefox-esr")
}

pub fn python() -> Result<PathBuf> {
    program("PYTHON", &["python3", "python"], "python3 python3-venv")
}

pub fn rust_component(name: &str) -> Result<()> {
    let subcommand = name.trim_start_matches("rust");
    if output(&mut command("cargo", &format!("{subcommand} --version"))).is_none() {
        eprintln!("Installing the Rust component {name}");
        run(&mut command("rustup", &format!("component add {name}")))?;
    }
    Ok(())
}

/// A program of the page's npm packages, run in `www/`.
pub fn node_tool(name: &str, arguments: &str) -> Result<Command> {
    let (lock, stamp) =
        (std::fs::read("www/package-lock.json")?, Path::new("www/node_modules/.installed-lock"));
    if std::fs::read(stamp).ok().as_ref() != Some(&lock) {
        let npm = program("NPM", &["npm"], "nodejs npm")?;
        let version = output(&mut command("node", "--version")).unwrap_or_default();
        if version
            .trim_start_matches('v')
            .split('.')
            .next()
            .and_then(|major| major.parse::<u32>().ok())
            < Some(20)
        {
            bail!("the page's tools need Node.js 20 or later, but this is {version}");
        }
        eprintln!("Installing the page's npm packages");
        run(command(npm, "ci --no-audit --no-fund").current_dir("www"))?;
        std::fs::write(stamp, lock)?;
    }
    let path = std::path::absolute(format!(
        "www/node_modules/.bin/{name}{}",
        if cfg!(windows) { ".cmd" } else { "" }
    ))?;
    let mut tool = command(path, arguments);
    tool.current_dir("www");
    Ok(tool)
}

/// In the form of subresource integrity and of content security policies.
pub fn digest(bytes: &[u8]) -> String {
    format!("sha256-{}", STANDARD.encode(Sha256::digest(bytes)))
}
