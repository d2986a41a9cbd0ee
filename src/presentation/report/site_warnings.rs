//! What a reader must know of single sites of a system.

use crate::analysis::Findings;
use crate::analysis::system::SiteCurves;
use crate::case::Site;
use crate::model::{LifeModel, Notice};

/// The `known` caveats are those of the base case.
pub fn of(run: &Findings, known: &[Notice]) -> Vec<Notice> {
    let mut notices = Vec::new();
    for SiteCurves { site, model, .. } in run.system.iter().flat_map(|system| &system.sites) {
        notices.extend(failed_already(site, &**model));
        if site.left_out.is_none() {
            continue;
        }
        notices.extend(left_out(site));
        notices.extend(without_sn_model(run, site));
        let own = model.caveats(run.setup().has_scatter()).into_iter();
        notices.extend(own.filter(|notice| !known.contains(notice)).map(|notice| Notice {
            text: format!("Site {}: {}", site.name, notice.text),
            ..notice
        }));
    }
    notices
}

fn path_of(site: &Site, key: &str) -> String {
    format!("system.sites.{}.{key}", site.index)
}

fn failed_already(site: &Site, model: &dyn LifeModel) -> Option<Notice> {
    let cracks = model.facts().cracks.as_ref()?;
    let text = format!(
        "At site {}, the flaw is already at the failure depth, so the joint fails at once. Give the site \
         its own failure depth.",
        site.name
    );
    (cracks.initial_depth >= cracks.failure_depth?)
        .then(|| Notice::doubt(path_of(site, "set"), text))
}

fn left_out(site: &Site) -> Option<Notice> {
    let labels =
        site.left_out.as_ref().filter(|labels| !labels.is_empty())?.join("; ").to_lowercase();
    let text = format!("Site {} has its own joint, and so goes without: {labels}.", site.name);
    Some(Notice::new(path_of(site, "geometry"), text))
}

fn without_sn_model(run: &Findings, site: &Site) -> Option<Notice> {
    let text = format!(
        "The S–N curve is that of the base case's joint, so its check leaves site {} out.",
        site.name
    );
    run.case.sn_beside().map(|_| Notice::doubt(path_of(site, "geometry"), text))
}
