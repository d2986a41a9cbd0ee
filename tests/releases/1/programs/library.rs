//! A user's program for the Rust interface of release 1. It must compile and pass unchanged.

use std::fmt::{Debug, Display};
use std::num::NonZeroUsize;
use std::panic::{RefUnwindSafe, UnwindSafe};

use beachmark::{Case, Error, Report};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

const CASE: &str = include_str!("case.json");
const LINK: &str = include_str!("link.txt");
/// Paris's law in closed form: 2 (1/√a₀ − 1/√ac) / (C (Y Δσ √π)³).
const LIFE: f64 = 3.68e6;

// These compile only while the signatures and the traits stand.
const _: () = {
    const fn is_plain_data<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    const fn survives_a_panic<T: UnwindSafe + RefUnwindSafe>() {}
    const fn compares<T: PartialEq>() {}
    const fn is_an_error<T: std::error::Error + Display + Serialize + DeserializeOwned>() {}

    is_plain_data::<(Case, Report, Error)>();
    survives_a_panic::<(Case, Report, Error)>();
    compares::<(Case, Error)>();
    is_an_error::<Error>();

    let _: fn(&'static str) -> Result<Case, Error> = Case::from_json;
    let _: fn(String) -> Result<Case, Error> = Case::from_json;
    let _: fn(&'static [u8]) -> Result<Case, Error> = Case::from_json;
    let _: fn(Vec<u8>) -> Result<Case, Error> = Case::from_json;
    let _: fn(&str) -> Result<Case, Error> = Case::from_link;
    let _: fn(&Case) -> String = Case::to_json;
    let _: fn(&Case) -> String = Case::to_link;
    let _: fn(&Case) -> Result<Report, Error> = Case::run;
    let _: fn(&Report) -> String = Report::to_json;
    let _: fn(&Report) -> &str = Report::summary;
    let _: fn(&Error) -> &str = Error::field;
    let _: fn(&Error) -> &str = Error::message;
};

fn parsed(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

#[test]
fn a_case_goes_to_and_from_files_and_links() -> Result<(), Box<dyn std::error::Error + Send + Sync>>
{
    let case = Case::from_json(CASE)?;
    assert_eq!(parsed(&case.to_json())["title"], "Edge crack");
    assert_eq!(Case::from_json(case.to_json())?, case);
    assert_ne!(Case::from_json(CASE.replace("0.15", "0.25"))?, case);

    assert_eq!(Case::from_link(LINK)?, case);
    assert!(case.to_link().starts_with('#'));
    assert_eq!(Case::from_link(&format!("https://example.org/{}", case.to_link()))?, case);
    Ok(())
}

#[test]
fn a_case_runs_to_a_report() -> Result<(), Error> {
    let report = Case::from_json(CASE)?.run()?;
    let life = parsed(&report.to_json())["life"]["cycles"].as_f64().unwrap();
    // Twice the default tolerance.
    assert!((life / LIFE - 1.0).abs() < 0.002, "{life}");
    assert!(report.summary().contains("Edge crack"));
    Ok(())
}

#[test]
fn threads_give_the_same_report_and_tell_their_progress() -> Result<(), Error> {
    let case = Case::from_json(CASE)?;
    // The callback borrows, mutates and is not `Send`.
    let mut told = Vec::new();
    let record = |share: f64| told.push(std::rc::Rc::new(share));
    let report: Report = case.run_on_threads(NonZeroUsize::new(2).unwrap(), record)?;
    assert_eq!(report.to_json(), case.run()?.to_json());
    assert!(!told.is_empty());
    assert!(told.iter().all(|share| (0.0..=1.0).contains(&**share)), "{told:?}");
    Ok(())
}

#[test]
fn an_error_names_its_field_and_its_cause() {
    let error = Case::from_json(CASE.replace("0.2}", "-0.2}")).unwrap_err();
    assert_eq!(error.field(), "growth.ln_c.sd");
    assert!(!error.message().is_empty());
    assert_eq!(error.to_string(), format!("growth.ln_c.sd: {}", error.message()));

    let without_field = Case::from_link("#top").unwrap_err();
    assert_eq!(without_field.field(), "");
    assert_eq!(without_field.to_string(), without_field.message());
}

#[test]
fn an_error_is_stored_as_its_field_and_its_message() {
    let stored = json!({"field": "flaws.depth", "message": "Too deep."});
    let error: Error = serde_json::from_value(stored.clone()).unwrap();
    assert_eq!((error.field(), error.message()), ("flaws.depth", "Too deep."));
    assert_eq!(serde_json::to_value(&error).unwrap(), stored);
}
