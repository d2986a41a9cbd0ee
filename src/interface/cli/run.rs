//! Runs a case, and words its result as was asked.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::files;
use super::progress::Progress;
use crate::analysis::{Driver, Findings};
use crate::case::link;
use crate::error::{Error, Result};
use crate::interface::api::{Case, Report};
use crate::presentation::document::Document;
use crate::presentation::report::study_tables;

#[derive(clap::Args)]
pub struct Options {
    /// Print JSON instead of a summary
    #[arg(long)]
    json: bool,
    /// Print the table of the case's study as CSV instead of a summary
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also write the calculation report to this file, as HTML that a browser prints
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Also write the report's plots into this folder, as SVG
    #[arg(long, value_name = "FOLDER")]
    plots: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
}

#[derive(clap::Args)]
pub struct Threads {
    /// How many threads to use; the result is the same [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=512))]
    threads: Option<u16>,
}

impl Threads {
    pub fn count(&self) -> NonZeroUsize {
        let asked = self.threads.and_then(|count| NonZeroUsize::new(count.into()));
        asked.unwrap_or_else(|| std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN))
    }
}

pub fn run(case: &Case, options: &Options) -> Result<String> {
    // A run may take hours, so a place that cannot be written to is refused before it.
    options.plots.iter().try_for_each(|folder| files::make_folder(folder))?;
    options.report.iter().try_for_each(|file| files::check_report_place(file))?;
    let threads = options.threads.count().get();
    let finish = |driver: &mut Driver| {
        let progress = Progress::on_a_terminal();
        driver.finish_on_threads(threads, &mut |share| progress.show(share));
    };
    case.with_findings(finish, |runs| {
        write_files(case, runs, options)?;
        printed(runs, options)
    })?
}

fn printed(runs: &[&Findings], options: &Options) -> Result<String> {
    if options.csv {
        let no_table = || Error::general("--csv: this case has no study with a table.");
        return study_tables::csv(runs[0]).ok_or_else(no_table);
    }
    let report = Report::of(runs);
    Ok(if options.json { report.to_json() + "\n" } else { report.summary().into() })
}

fn write_files(case: &Case, runs: &[&Findings], options: &Options) -> Result<()> {
    let open_plot = case.document()["display"]["figure"].as_str().unwrap_or_default();
    if let Some(file) = &options.report {
        let date = &jiff::Zoned::now().date().to_string();
        let link = &link::write_short(case.document());
        files::write(file, &Document { runs, open_plot, date, link }.file())?;
    }
    if let Some(folder) = &options.plots {
        for (id, svg) in (Document { runs, open_plot, date: "", link: "" }).plot_files() {
            files::write(&folder.join(format!("{id}.svg")), &svg)?;
        }
    }
    Ok(())
}
