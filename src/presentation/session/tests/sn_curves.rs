//! S–N curves against β–N curves, on random cases.

use super::*;

/// Each point of an S–N curve is read off a β–N curve run on its own, with another seed and the
/// stress written into the case. Its life must have the curve's β there, and no life may end with
/// that probability below the fatigue limit.
#[test]
fn slow_sn_curves_agree_with_beta_n_curves() {
    const PF: f64 = 0.158655;
    const SAMPLES: f64 = 1000.0;
    // Four standard errors of the difference of two shares.
    let allowed = 4.0 * (2.0 * PF * (1.0 - PF) / SAMPLES).sqrt();
    let analysis = json!({"type": "monte_carlo", "samples": SAMPLES, "sn_curves": {"betas": [1]}});
    check(25, (cases::any(10), any::<Index>()), |(case, chosen)| {
        let case = changed(case, json!({"analysis": analysis}));
        let mut session = Session::with(case.clone());
        let curve = session.finished()["sn_curves"][0].clone();
        let own =
            session.with_runs(|runs| runs[0].setup().facts().loading.reference_stress).unwrap();
        let pfs = |stress: f64, cycles: [f64; 2]| {
            let changes = json!({
                "loading.model_factors.level": stress / own,
                "analysis.seed": 2,
                "analysis.sn_curves": null,
                "analysis.at_cycles": cycles,
            });
            let result = Session::with(changed(case.clone(), changes)).finished();
            [0, 1].map(|row| result["reliability"][row]["pf"].as_f64().unwrap())
        };

        let points = curve["curve"].as_array().unwrap();
        assert!(points.iter().any(|point| point["stress_range"] == own));
        let number = |value: &Value| value.as_f64().filter(|&number| number > 0.0 && number < 1e13);
        let finite =
            |point: &Value| number(&point["stress_range"]).zip(number(&point["life"]["cycles"]));
        let finite: Vec<_> =
            points.iter().filter_map(finite).filter(|(stress, _)| *stress < 90.0 * own).collect();
        if !finite.is_empty() {
            let &(stress, life) = chosen.get(&finite);
            let [before, after] = pfs(stress, [0.97 * life, 1.03 * life]);
            assert!(
                before < PF + allowed && after > PF - allowed,
                "{before} to {after} at {stress}"
            );
        }
        if let Some(limit) =
            number(&curve["fatigue_limit"]["value"]).filter(|limit| *limit < 90.0 * own)
        {
            let [_, ever] = pfs(0.98 * limit, [1e13, 1e14]);
            assert!(ever < PF + allowed, "{ever} below the limit, {limit}");
        }
    });
}
