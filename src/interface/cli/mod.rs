//! The `beachmark` command: a thin shell over the library.

mod files;
mod import;
mod new;
mod pictures;
mod progress;
mod run;
mod score;
mod spots;

use std::cell::RefCell;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::rc::Rc;

use clap::{Parser, Subcommand};

use self::progress::Progress;
use self::run::Threads;
use super::api::Case;
use crate::analysis::Driver;
use crate::analysis::validation;
use crate::case;
use crate::case::examples::{self, Example};
use crate::error::{Error, Result};
use crate::input::schema::{json_schema, nearest, reference};
use crate::presentation::report::published;

/// Fatigue reliability of welded steel joints.
#[derive(Parser)]
#[command(name = "beachmark", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a case for your own joint, with what you do not give filled in
    New(new::Arguments),
    /// Run a case and print its results
    Run {
        /// A case file, a link, or - for standard input
        case: PathBuf,
        #[command(flatten)]
        options: run::Options,
    },
    /// Run a case for each hot spot of a CSV, text or xlsx table
    Spots(spots::Arguments),
    /// Print the fragment of a link to a case; put the page's address before it
    Link {
        /// A case file, or - for standard input
        case: PathBuf,
    },
    /// Print an example as a case file, or list the examples
    Example { name: Option<String> },
    /// Read a CSV, text or xlsx table and print it as part of a case
    Import(import::Arguments),
    /// Recompute the published figures and print them beside ours, as Markdown
    Validate(Threads),
    /// Hold the templates against a table of weld tests, and print their scores as Markdown
    Score {
        /// A CSV file with the columns group, thickness, stress_ratio, stress_range, cycles and
        /// run_out, and optionally yield_strength and doi
        table: PathBuf,
        #[command(flatten)]
        threads: Threads,
    },
    /// Print the JSON Schema of case files
    Schema {
        /// Print the inputs as Markdown tables instead
        #[arg(long)]
        markdown: bool,
    },
    /// For the build: draw the gallery's pictures. It is no part of the command's interface
    #[command(hide = true)]
    Pictures {
        ids: Vec<String>,
        #[command(flatten)]
        threads: Threads,
    },
}

/// Exits with 2 for bad input, as the argument parser does.
pub fn main() -> ExitCode {
    let printed = execute(Arguments::parse().command)
        .map(|text| std::io::stdout().write_all(text.as_bytes()));
    match printed {
        Ok(Err(cause)) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
            eprintln!("beachmark: cannot write the output: {cause}");
            ExitCode::FAILURE
        }
        Ok(_) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("beachmark: {error}");
            ExitCode::from(2)
        }
    }
}

fn execute(command: Command) -> Result<String> {
    Ok(match command {
        Command::Run { case, options } => run::run(&read(&case)?, &options)?,
        Command::Spots(arguments) => spots::run(arguments)?,
        Command::New(arguments) => new::run(arguments)?,
        Command::Link { case } => read(&case)?.to_link() + "\n",
        Command::Example { name: None } => list_of_examples(),
        Command::Example { name: Some(name) } => example(&name)?,
        Command::Import(arguments) => import::run(arguments)?,
        Command::Validate(threads) => validate(threads.count()),
        Command::Score { table, threads } => {
            let progress = Progress::on_a_terminal();
            score::run(&table, threads.count(), |share| progress.show(share))?
        }
        Command::Pictures { ids, threads } => pictures::pictures(&ids, threads.count())?,
        Command::Schema { markdown: true } => reference::page(case::FIELDS, ""),
        Command::Schema { markdown: false } => format!("{:#}\n", json_schema::of(&case::CASE)),
    })
}

fn list_of_examples() -> String {
    let line = |Example { id, title, source, .. }| format!("{id:18}{title} ({source})\n");
    examples::all().into_iter().map(line).collect()
}

fn example(name: &str) -> Result<String> {
    let all = examples::all();
    let Some(example) = all.iter().find(|example| example.id == name) else {
        let hint = nearest(name, all.iter().map(|example| example.id)).unwrap_or_default();
        return Err(Error::general(format!(
            "There is no example “{name}”. Did you mean “{hint}”?"
        )));
    };
    Ok(case::file::write(&example.case))
}

fn validate(threads: NonZeroUsize) -> String {
    let sections = Rc::new(RefCell::new(Vec::new()));
    let filled = sections.clone();
    let mut driver = Driver::new(async move |pool| {
        let add = |verdicts| filled.borrow_mut().push(published::table(&verdicts).markdown());
        validation::run(pool, &add).await;
    });
    let progress = Progress::on_a_terminal();
    driver.finish_on_threads(threads.get(), &mut |_| {
        progress.show(sections.borrow().len() as f64 / validation::section_count() as f64);
    });
    let recorded = published::recorded().map(|table| table.markdown());
    [recorded.into(), sections.take()].concat().join("\n")
}

fn read(path: &Path) -> Result<Case> {
    match files::as_link(path) {
        Some(link) => Case::from_link(link),
        None => Case::from_json(files::read_at_most(path, case::file::LARGEST + 1)?),
    }
}
