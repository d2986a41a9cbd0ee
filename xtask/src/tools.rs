//! Finds the tools that a command needs, and installs those that are missing.

use std::path::PathBuf;
use std::process::Command;
use std::sync::Once;

use anyhow::{Context, Result, ensure};

/// The optimised `beachmark` that the test profile builds.
pub const TEST_COMMAND: &str = "target/debug/beachmark";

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
    let missing: Vec<&str> = packages.split(' ').filter(|package| !is_installed(package)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    ensure!(on_path("apt-get").is_some(), "{advice}");
    let missing = missing.join(" ");
    eprintln!("Installing Debian packages: {missing}");
    static UPDATE: Once = Once::new();
    // A stale list may still hold the packages, so a failure here is left for the install to report.
    UPDATE.call_once(|| _ = apt("update"));
    apt(&format!("install -y --no-install-recommends {missing}")).context(advice.to_owned())
}

fn is_installed(package: &str) -> bool {
    output(command("dpkg-query", "-W -f ${db:Status-Status}").arg(package))
        .is_some_and(|status| status == "installed")
}

fn apt(arguments: &str) -> Result<()> {
    let is_root = output(&mut command("id", "-u")).is_some_and(|id| id.trim() == "0");
    let launcher = if is_root { "env" } else { "sudo" };
    run(&mut command(launcher, &format!("DEBIAN_FRONTEND=noninteractive apt-get -qq {arguments}")))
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

pub fn npm() -> Result<PathBuf> {
    program("NPM", &["npm"], "nodejs npm ca-certificates")
}

/// A Python that can make virtual environments, which Debian packages apart.
pub fn python() -> Result<PathBuf> {
    let python = program("PYTHON", &["python3", "python"], "python3")?;
    if output(command(&python, "-c").arg("import ensurepip")).is_none() {
        debian("python3-venv", "install Python's venv module")?;
    }
    Ok(python)
}

pub fn rust_component(name: &str) -> Result<()> {
    let subcommand = name.trim_start_matches("rust");
    if output(&mut command("cargo", &format!("{subcommand} --version"))).is_none() {
        eprintln!("Installing the Rust component {name}");
        run(&mut command("rustup", &format!("component add {name}")))?;
    }
    Ok(())
}
