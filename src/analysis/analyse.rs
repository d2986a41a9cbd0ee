//! Runs all that a case asks for.

use std::cell::RefCell;

use futures::future::{join, try_join4, try_join5};

use super::assess::{Scope, assess};
use super::findings::{Findings, FirstLoad, PortrayedSite};
use super::pool::Pool;
use super::subject::Subject;
use super::{design, doubts, fitness, learnt, leverage, sn, study, system};
use crate::case::{self, Change, Setup};
use crate::error::Result;
use crate::input::schema::Variable;
use crate::math::reliability::{self, Accuracy, Strategy};
use crate::model::Measure;

/// For the plots beside the main result.
const MOST_SIDE_SAMPLES: u64 = 20_000;

pub async fn analyse(pool: &Pool, findings: &RefCell<Findings>) {
    let case = findings.borrow().case.clone();
    let setup = &case.setup;
    let pool = &pool.branch();
    let study = async {
        let preview = |partial| findings.borrow_mut().study = Some(partial);
        let study = study::run(pool, &case, &preview).await?;
        findings.borrow_mut().study = study;
        Ok(())
    };
    let sites = async {
        let system = system::run(pool, setup).await?;
        findings.borrow_mut().system = system;
        Ok(())
    };
    let parts =
        try_join4(curves(pool, setup, findings), portray(pool, setup, findings), sites, study);
    let outcome = parts.await.map(drop);
    let mut findings = findings.borrow_mut();
    findings.outcome = Some(outcome);
    findings.lives = pool.lives();
}

/// The β–N curve comes first, since it is the one that follows a slider.
async fn curves(pool: &Pool, setup: &Setup, findings: &RefCell<Findings>) -> Result<()> {
    pool.expect(setup, 1 + setup.facts().inspections.len() + sn::runs(setup));
    let preview = |rough| findings.borrow_mut().assessment = Some(rough);
    let assessment = assess(pool, setup, Scope::WHOLE, &preview).await?;
    findings.borrow_mut().assessment = Some(assessment.clone());
    let judgement = fitness::judge(pool, setup, &assessment).await?;
    findings.borrow_mut().judgement = judgement;
    let doubts = async {
        let case = findings.borrow().case.clone();
        let doubts = doubts::run(pool, &case).await?;
        findings.borrow_mut().doubts = doubts;
        Ok(())
    };
    let show_sn = |curves| findings.borrow_mut().sn = Some(curves);
    let sn_curves = sn::run(pool, setup, assessment.prior(), &show_sn);
    let learnt = async {
        let learnt = learnt::run(pool, setup).await?;
        findings.borrow_mut().learnt = learnt;
        Ok(())
    };
    let views = async {
        let show = |stage| findings.borrow_mut().sizes = Some(stage);
        join(side_views(pool, setup, findings), fitness::sizes(pool, setup, &show)).await.0
    };
    try_join5(by_sn(pool, findings), doubts, views, sn_curves, learnt).await.map(drop)
}

/// Its lives are not counted among the result's.
async fn by_sn(pool: &Pool, findings: &RefCell<Findings>) -> Result<()> {
    let case = findings.borrow().case.clone();
    let Some(setup) = &case.by_sn else { return Ok(()) };
    let design = design::design(setup)?;
    findings.borrow_mut().design = design;
    if let Some(beside) = case.sn_beside().filter(|beside| beside.has_scatter()) {
        pool.expect(beside, 1);
        let assessment = assess(&pool.branch(), beside, Scope::WHOLE, &|_| {}).await?;
        findings.borrow_mut().beside = Some(assessment);
    }
    Ok(())
}

async fn portray(pool: &Pool, setup: &Setup, findings: &RefCell<Findings>) -> Result<()> {
    let weakest = weakest_site(pool, setup).await?;
    let shown = weakest.as_ref().map_or(setup, |site| &site.setup);
    let settings = &setup.settings;
    let seed = settings.strategy.map(|_| settings.seed);
    let horizon =
        settings.at_cycles.iter().fold(1e7, |horizon: f64, cycles| horizon.max(5.0 * cycles));
    let portrait = Subject::new(pool, shown, Measure::LIFE)?.portrait(seed, horizon).await;
    let mut findings = findings.borrow_mut();
    findings.portrait = Some(portrait);
    findings.portrayed_site = weakest;
    Ok(())
}

/// By the life at the means. `None` without a system.
async fn weakest_site(pool: &Pool, setup: &Setup) -> Result<Option<PortrayedSite>> {
    if setup.is_system() {
        pool.pause().await;
    }
    let mut weakest: Option<(PortrayedSite, f64)> = None;
    for site in case::sites(setup)? {
        let setup = site.setup()?;
        let life = Subject::new(pool, &setup, Measure::LIFE)?.at_means().await;
        if weakest.as_ref().is_none_or(|&(_, shortest)| life < shortest) {
            weakest = Some((PortrayedSite { name: site.name, setup }, life));
        }
    }
    Ok(weakest.map(|(site, _)| site))
}

/// The small extra runs behind the plots of sensitivity, first load and flaw count.
async fn side_views(pool: &Pool, setup: &Setup, findings: &RefCell<Findings>) -> Result<()> {
    if setup.is_system() || !setup.has_scatter() {
        return Ok(());
    }
    let samples = setup.settings.samples.min(MOST_SIDE_SAMPLES);
    let subject = |measure| Subject::new(pool, setup, measure);
    if setup.facts().toughness().is_some() {
        let stress_intensity = subject(Measure::StressIntensity)?.distribution(samples).await;
        let toughness = subject(Measure::Toughness)?.distribution(samples).await;
        findings.borrow_mut().first_load = Some(FirstLoad { stress_intensity, toughness });
    }
    if setup.facts().has_random_row() {
        let counts = subject(Measure::FlawCount)?.values(samples).await;
        findings.borrow_mut().flaw_counts = counts;
    }
    let missed_at = findings.borrow().missed_at();
    if let Some(cycles) =
        setup.design_point_at().map(|design_life| missed_at.unwrap_or(design_life))
    {
        let at_once = (missed_at == Some(0.0)).then(|| setup.changed([Change::DrawExtremeOnce]));
        let at_once = at_once.transpose()?;
        let setup = at_once.as_ref().unwrap_or(setup);
        let (subject, threshold) = Subject::reaching(pool, setup, cycles)?;
        let by_form = setup.settings.uses(Strategy::Form);
        let accuracy = if by_form { Accuracy::Full } else { Accuracy::Sketch };
        let found = reliability::design_point(&subject, threshold, accuracy).await;
        findings.borrow_mut().design_point = Some(found.clone());
        let case = findings.borrow().case.clone();
        if let (Ok(point), Some(template)) = (found, &case.template) {
            let is_wanted = |variable: &Variable| template.may_vary(&variable.path);
            let leverages = leverage::run(&pool.branch(), setup, &point, cycles, is_wanted).await?;
            findings.borrow_mut().leverages = leverages;
        }
    }
    Ok(())
}
