//! Reads a study, and refuses one that the case cannot answer.

use serde_json::Value;

use super::inputs::plan::SERVICE_LIFE;
use super::inputs::{
    DIRECTION, DIRECTIONS, FATIGUE_LIMIT, FROM, INPUT, KITAGAWA, LIFE, LIFE_TO_EXPLAIN,
    MATCHED_INPUTS, MEANS, SLOPE, SPECIMEN_SPACINGS, SPECIMENS, STEPS, STUDIES, StudyType,
    THRESHOLD, TO,
};
use super::question::{
    ConvergenceQuestion, FittedInput, FlawSizeQuestion, Kitagawa, MatchQuestion, Question,
    SolveQuestion, Specimen,
};
use super::{hot_spots, plan, sweep};
use crate::case::change::Change;
use crate::case::growth;
use crate::case::parameter::{Parameter, Role};
use crate::case::settings::{ANALYSIS, AT_CYCLES};
use crate::case::setup::Setup;
use crate::case::test_lives::TestLife;
use crate::case::test_lives::inputs::{SITE, TESTS};
use crate::case::variation::Variation;
use crate::error::{Error, Result};
use crate::input::schema::{Part, PathKind, path};
use crate::math::reliability::Strategy;
use crate::model::sn::inputs::SN_MODEL;

const NEEDS_A_SHAPE: &str = "This study changes the flaw's depth and keeps its shape: give an initial \
    flaw with an aspect ratio, and no half-length or found cracks.";

/// `case` is the whole document, and `by_sn` its S–N model.
pub fn read(
    study: &Part,
    case: &Value,
    setup: &Setup,
    by_sn: Option<&Setup>,
    tests: &[TestLife],
) -> Result<Question> {
    let study_type = study.variant(&STUDIES)?;
    if let Some(objection) = objection(study_type, setup) {
        return Err(Error::at("study.type", objection));
    }
    let by_sn = || by_sn.ok_or_else(|| Error::at(SN_MODEL.key, "This study needs an S–N model."));
    Ok(match study_type {
        StudyType::Sweep => Question::Sweep(sweep::read(study, setup)?),
        StudyType::Solve => Question::Solve(solve(study, setup)?),
        StudyType::Calibration => Question::Calibration(calibration(study, setup, tests)?),
        StudyType::Importance => {
            Question::Importance { signs: study.choice(&DIRECTION, &DIRECTIONS)? }
        }
        StudyType::Convergence => Question::Convergence(convergence(study, setup)?),
        StudyType::EquivalentFlaw => Question::EquivalentFlaw,
        StudyType::FlawSize => Question::FlawSize(flaw_size(study, setup)?),
        StudyType::InspectionPlan => Question::InspectionPlan(plan::read(study, case, setup)?),
        StudyType::MatchSn => Question::MatchSn(matching(study, setup, by_sn()?)?),
        StudyType::FitSn => sn_fit(study, tests)?,
        StudyType::HotSpots => {
            needs_design_life(
                setup.settings.design_life().filter(|&life| life > 0.0),
                "A table of hot spots",
            )?;
            Question::HotSpots(hot_spots::read(study, by_sn()?)?)
        }
    })
}

fn objection(study: StudyType, setup: &Setup) -> Option<&'static str> {
    use StudyType::{
        Calibration, Convergence, EquivalentFlaw, FitSn, FlawSize, HotSpots, InspectionPlan,
        MatchSn, Solve, Sweep,
    };
    let cracks = setup.facts().cracks.as_ref();
    let is_random = setup.facts().dimension > 0 && setup.settings.strategy.is_some();
    if setup.is_system() && !matches!(study, Sweep | Solve | Calibration | InspectionPlan | FitSn) {
        return Some("This study works on one site. Remove the system, or choose another study.");
    }
    if cracks.is_none() && matches!(study, EquivalentFlaw | FlawSize | InspectionPlan | MatchSn) {
        return Some("This study needs a crack model beside the S–N model: add a joint.");
    }
    if !is_random && !matches!(study, Sweep | FlawSize | FitSn | HotSpots | Convergence) {
        return Some("This study needs random inputs and a method other than deterministic.");
    }
    match study {
        EquivalentFlaw if !cracks.is_some_and(|cracks| cracks.has_row) => {
            Some("This study replaces a row of flaws, and the case has none.")
        }
        EquivalentFlaw | FlawSize if !cracks.is_some_and(|cracks| cracks.scales_with_depth) => {
            Some(NEEDS_A_SHAPE)
        }
        InspectionPlan if setup.settings.uses(Strategy::Form) => {
            Some("FORM cannot weigh what inspections found. Use auto.")
        }
        _ => None,
    }
}

fn needs_design_life(life: Option<f64>, what: &str) -> Result<()> {
    let field = path::join(ANALYSIS.key, AT_CYCLES.key);
    life.map(drop).ok_or_else(|| Error::at(field, format!("{what} needs a design life.")))
}

fn solve(study: &Part, setup: &Setup) -> Result<SolveQuestion> {
    let input = setup.parameter(PathKind::Driver, study.text(&INPUT)?, &study.path_of(&INPUT))?;
    needs_design_life(setup.settings.design_life(), "Solving for an input")?;
    let end = |field| {
        let value = study.number(field)?;
        let tried = setup.with(&[(&input, value)]);
        tried.map(|_| value).map_err(|error| error.within(study.path_of(field), "With this value"))
    };
    Ok(SolveQuestion { from: end(&FROM)?, to: end(&TO)?, input })
}

fn calibration(study: &Part, setup: &Setup, tests: &[TestLife]) -> Result<Vec<FittedInput>> {
    if tests.is_empty() {
        return Err(Error::at(TESTS.key, "Calibration needs test lives."));
    }
    if tests.iter().all(|test| test.run_out) {
        return Err(Error::at(
            TESTS.key,
            "Calibration needs at least one test that failed: run-outs alone set no upper limit to \
             life.",
        ));
    }
    let unplaced = tests.iter().position(|test| setup.is_system() && test.series.site.is_none());
    if let Some(index) = unplaced {
        let field = path::join(&path::join(TESTS.key, index), SITE.key);
        let message = "To calibrate a joint of several sites, name the site of each test. A site that \
                       was seen to stay sound is a run-out.";
        return Err(Error::at(field, message));
    }
    let mut means = Vec::new();
    for (index, wanted) in study.texts(&MEANS).into_iter().enumerate() {
        let field = path::join(&study.path_of(&MEANS), index);
        means.push(fitted_input(setup, setup.parameter(PathKind::Mean, wanted, &field)?));
    }
    Ok(means)
}

fn fitted_input(setup: &Setup, input: Parameter) -> FittedInput {
    let sd = match input.role {
        Role::Mean(variable) => setup.model.space().variables()[variable].stated.sd,
        _ => 0.0,
    };
    let (_, key) = path::split(&input.path);
    let is_logarithm = path::is_within(&input.path, growth::GROWTH.key) && key == growth::LN_C.key;
    FittedInput { sd, is_logarithm, is_exponent: key == growth::M.key, input }
}

fn flaw_size(study: &Part, setup: &Setup) -> Result<FlawSizeQuestion> {
    let specimen = |part: &Part| {
        let variation = Variation::read(part)?;
        let mut setup = setup.varied(&variation)?;
        if part.has(&SPECIMEN_SPACINGS) {
            let measured = setup.changed([Change::MeasureRow(&part.numbers(&SPECIMEN_SPACINGS))]);
            let field = part.path_of(&SPECIMEN_SPACINGS);
            setup = measured.map_err(|error| error.within(field, "With these spacings"))?;
        }
        Ok(Specimen { name: variation.name, cycles: part.number(&LIFE)?, setup })
    };
    let kitagawa = |part: &Part| -> Result<_> {
        Ok(Kitagawa {
            threshold: part.number(&THRESHOLD)?,
            fatigue_limit: part.number(&FATIGUE_LIMIT)?,
        })
    };
    Ok(FlawSizeQuestion {
        specimens: study.parts(&SPECIMENS).map(specimen).collect::<Result<_>>()?,
        kitagawa: study.optional_part(&KITAGAWA).map(kitagawa).transpose()?,
    })
}

fn convergence(study: &Part, setup: &Setup) -> Result<ConvergenceQuestion> {
    let cracks = setup.facts().cracks.as_ref();
    if study.has(&STEPS) && !cracks.is_some_and(|cracks| cracks.takes_fixed_steps) {
        let message = "Fixed steps need a crack of free shape, with no through-thickness stage and no \
                       peening later in life.";
        return Err(study.error(&STEPS, message));
    }
    if study.has(&LIFE_TO_EXPLAIN) && !cracks.is_some_and(|cracks| cracks.scales_with_depth) {
        return Err(study.error(&LIFE_TO_EXPLAIN, NEEDS_A_SHAPE));
    }
    if !study.has(&STEPS) && !setup.has_scatter() {
        let message = "Nothing is sampled in this case, so give fixed steps, or random inputs.";
        return Err(study.error(&STEPS, message));
    }
    Ok(ConvergenceQuestion {
        steps: study.numbers(&STEPS),
        life_to_explain: study.optional_number(&LIFE_TO_EXPLAIN),
    })
}

fn matching(study: &Part, setup: &Setup, by_sn: &Setup) -> Result<MatchQuestion> {
    let mut inputs: Vec<FittedInput> = Vec::new();
    for (index, wanted) in study.texts(&MATCHED_INPUTS).into_iter().enumerate() {
        let field = path::join(&study.path_of(&MATCHED_INPUTS), index);
        let fitted = fitted_input(setup, setup.parameter(PathKind::Parameter, wanted, &field)?);
        let is_shared = by_sn.model.space().used().any(|used| path::is_within(wanted, &used.path));
        if is_shared || path::is_within(wanted, SN_MODEL.key) {
            let message = "The S–N model depends on this input too, so it cannot bring the two \
                together. Choose one of the flaws or of the growth law.";
            return Err(Error::at(field, message));
        }
        let target = |input: &Parameter| match input.role {
            Role::Scatter => path::join(path::split(&input.path).0, "sd"),
            _ => input.path.clone(),
        };
        if inputs.iter().any(|earlier| target(&earlier.input) == target(&fitted.input)) {
            return Err(Error::at(field, "This input is already fitted."));
        }
        inputs.push(fitted);
    }
    Ok(MatchQuestion { inputs, service_life: study.number(&SERVICE_LIFE)?, by_sn: by_sn.clone() })
}

fn sn_fit(study: &Part, tests: &[TestLife]) -> Result<Question> {
    if tests.is_empty() {
        return Err(Error::at(TESTS.key, "Fitting an S–N curve needs test lives."));
    }
    Ok(Question::FitSn { slope: study.optional_number(&SLOPE) })
}
