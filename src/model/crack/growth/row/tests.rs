use proptest::collection::vec;

use super::*;
use crate::model::LifeModel;
use crate::testing::{assert_close, cases, check, model};

#[test]
fn mirroring_a_row_changes_nothing() {
    let sizes = vec((0.5..10.0, 0.1..1.5, 0.3..4.0), 9);
    check(100, (cases::with_free_shape(), sizes), |(case, sizes)| {
        let model = model(&case);
        let mut cycles = Vec::new();
        let mut physics = Physics::new(&model.site, model.space().means(), &mut cycles);
        physics.treat(&model.site, model.space().means(), true);
        let life = |flaws: Vec<Flaw>| {
            let observer = &mut |_, _, _: &[Flaw]| {};
            let mut watch = Watch {
                start: 0.0,
                until: f64::INFINITY,
                times: &[],
                observer,
                exposures: &mut [],
            };
            let rows = &mut Default::default();
            grow(&physics, &[flaws], Some(Rule::EQUAL_AREA), 1e-4, &mut watch, rows).fates[0].cycles
        };
        let mut centre = 0.0;
        let mut flaws = Vec::new();
        for (spacing, depth, half_length) in sizes {
            centre += spacing;
            flaws.push(Flaw { centre, depth, half_length });
        }
        let mirrored = flaws.iter().rev().map(|flaw| Flaw { centre: -flaw.centre, ..*flaw });
        assert_close(life(mirrored.collect()), life(flaws), 2e-4);
    });
}
