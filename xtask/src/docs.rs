//! The docs, and the gallery's pictures, that the `beachmark` command writes.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};

use crate::files::read_text;
use crate::tools::{TEST_COMMAND, command, output, run};

const MARKER: &str = "<!-- `cargo xtask docs` writes the rest of this file. -->";

pub struct Generated {
    pub file: &'static str,
    /// Their output follows the marker in a Markdown file, and is all of any other.
    arguments: &'static str,
}

pub const SCHEMA: Generated = Generated { file: "docs/case.schema.json", arguments: "schema" };
pub const INPUTS: Generated = Generated { file: "docs/inputs.md", arguments: "schema --markdown" };
const VALIDATION: Generated = Generated { file: "docs/validation.md", arguments: "validate" };
pub const PICTURES: Generated = Generated { file: "www/pictures.json", arguments: "pictures" };

pub fn write() -> Result<()> {
    run(&mut command("cargo", "build --profile test"))?;
    for doc in [SCHEMA, INPUTS, VALIDATION, PICTURES] {
        fs::write(doc.file, doc.text(Path::new(TEST_COMMAND))?)?;
    }
    Ok(())
}

impl Generated {
    pub fn check(&self, beachmark: &Path) -> Result<()> {
        let is_current = read_text(self.file)? == self.text(beachmark)?;
        ensure!(is_current, "{} is out of date: run `cargo xtask docs`", self.file);
        Ok(())
    }

    fn text(&self, beachmark: &Path) -> Result<String> {
        let top = if self.file.ends_with(".md") {
            written_top(Path::new(self.file))?
        } else {
            String::new()
        };
        let rest = output(command(beachmark, self.arguments).stderr(Stdio::inherit()))
            .with_context(|| format!("beachmark {} failed", self.arguments))?;
        Ok(top + rest.trim_start())
    }
}

/// The part of a file that is not generated, with its marker.
fn written_top(file: &Path) -> Result<String> {
    let text = read_text(file)?;
    let (top, _) = text.split_once(MARKER).with_context(|| {
        format!("{} is left as it is, since it lacks the line {MARKER}", file.display())
    })?;
    Ok(format!("{top}{MARKER}\n\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn top_of(name: &str, text: &str) -> Result<String> {
        let file = std::env::temp_dir().join(format!("beachmark-{name}-{}", std::process::id()));
        fs::write(&file, text)?;
        let top = written_top(&file);
        fs::remove_file(file)?;
        top
    }

    #[test]
    fn the_top_of_a_file_with_crlf_line_ends_is_kept() {
        let top = top_of("crlf", &format!("# Title\r\n\r\n{MARKER}\r\n\r\nOld rows\r\n"));
        assert_eq!(top.unwrap(), format!("# Title\n\n{MARKER}\n\n"));
    }

    #[test]
    fn a_file_without_the_marker_is_refused() {
        let refusal = top_of("unmarked", "# Title\n\nOld rows\n").unwrap_err();
        assert!(refusal.to_string().contains("lacks the line"), "{refusal}");
    }
}
