use serde_json::{Value, json};

use crate::math::probability::fit::mean_and_sd;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::testing::{assert_close, changed, model, normal_scores, sample_case};

/// So many rows of nine flaws.
fn rows(changes: Value, count: u64) -> Vec<Vec<Flaw>> {
    let case = changed(sample_case("cover-plate"), json!({"flaws.row.count": 9}));
    let site = model(&changed(case, changes)).site;
    let row = |seed| {
        let numbers = normal_scores(seed, site.layout.dimension());
        let mut flaws = Vec::new();
        site.layout.place(Some(&numbers), 0, &mut site.space.means().to_vec(), &mut flaws);
        flaws
    };
    (0..count).map(row).collect()
}

fn gaps(rows: &[Vec<Flaw>]) -> Vec<f64> {
    let gap =
        |pair: &[Flaw]| pair[1].centre - pair[1].half_length - pair[0].centre - pair[0].half_length;
    rows.iter().flat_map(|row| row.windows(2).map(gap)).collect()
}

#[test]
fn flaws_that_are_drawn_again_do_not_overlap() {
    let overlapping = |redraws: bool| {
        let gaps = gaps(&rows(json!({"flaws.row.redraw_overlaps": redraws}), 500));
        gaps.iter().filter(|&&gap| gap < 0.0).count()
    };
    assert!(overlapping(false) > 200);
    assert_eq!(overlapping(true), 0);
}

/// An exponential spacing has no memory, so the gap between equal flaws has the spacing's own law.
#[test]
fn drawing_again_gives_the_conditional_law() {
    let changes = json!({
        "flaws.depth": 1.17,
        "flaws.row.spacing": {"distribution": "exponential", "mean": 8},
        "flaws.row.redraw_overlaps": true,
    });
    let (mean, sd) = mean_and_sd(&gaps(&rows(changes, 4000)));
    // Their standard errors are 0.6 and 0.8 %.
    assert_close(mean, 8.0, 0.02);
    assert_close(sd, 8.0, 0.03);
}

#[test]
fn depths_keep_their_law_and_take_the_correlation_with_the_spacings_beside_them() {
    let changes = json!({
        "flaws.depth": {"distribution": "lognormal", "mean": 0.5, "sd": 0.2},
        "flaws.row.depth_correlation": 0.6,
    });
    let rows = rows(changes, 4000);
    let trios =
        || rows.iter().flat_map(|row| row.windows(3).map(|trio| [trio[0], trio[1], trio[2]]));
    let around = |[left, own, right]: [Flaw; 3]| {
        libm::log((own.centre - left.centre) * (right.centre - own.centre))
    };
    let spacings: Vec<f64> = trios().map(around).collect();
    let depths: Vec<f64> = trios().map(|[_, own, _]| libm::log(own.depth)).collect();
    let [(depth, depth_sd), (spacing, spacing_sd)] =
        [&depths, &spacings].map(|all| mean_and_sd(all));
    let products =
        depths.iter().zip(&spacings).map(|(one, other)| (one - depth) * (other - spacing));
    assert_close(products.sum::<f64>() / (depths.len() as f64 * depth_sd * spacing_sd), 0.6, 0.025);
    let (mean, sd) = mean_and_sd(&rows.concat().iter().map(|flaw| flaw.depth).collect::<Vec<_>>());
    assert_close(mean, 0.5, 0.01);
    assert_close(sd, 0.2, 0.025);
}

#[test]
fn measured_flaws_stand_where_they_were_seen_and_each_has_its_own_depth() {
    for spacings in [vec![4.0], vec![9.0, 2.0], vec![9.0, 2.0, 30.0]] {
        let row = &rows(json!({"flaws.row.measured_spacings": spacings}), 1)[0];
        let found: Vec<f64> = row.windows(2).map(|pair| pair[1].centre - pair[0].centre).collect();
        assert_eq!(found, spacings);
        let mut depths: Vec<f64> = row.iter().map(|flaw| flaw.depth).collect();
        depths.sort_by(f64::total_cmp);
        depths.dedup();
        assert_eq!(depths.len(), spacings.len() + 1);
    }
}

#[test]
fn a_row_that_cannot_be_cleared_is_given_up_at_its_first_flaw() {
    let mut changes = json!({
        "flaws.depth": {"distribution": "lognormal", "mean": 3, "sd": 0.1},
        "flaws.row.spacing": {"distribution": "lognormal", "mean": 3, "sd": 0.1},
    });
    let plain = rows(changes.clone(), 1).concat();
    changes["flaws.row.redraw_overlaps"] = true.into();
    let redrawn = rows(changes, 1).concat();
    let differing = plain.iter().zip(&redrawn).filter(|(one, other)| one.depth != other.depth);
    assert_eq!(differing.count(), 1);
}
