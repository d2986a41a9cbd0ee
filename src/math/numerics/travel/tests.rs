use super::route::Journey;
use super::*;
use crate::math::numerics::evenly_spaced;

fn journey_at(tolerance: f64, speed: impl Fn(f64) -> f64) -> Journey<f64> {
    let route = Route { from: 0.0, to: 2.0, kinks: &[], tolerance };
    travel(&route, |x| Probe { speed: speed(x), drive: speed(x), reserve: 9.0 }, None)
}

fn assert_meets(tolerance: f64, exact: f64, speed: impl Fn(f64) -> f64) {
    let journey = journey_at(tolerance, speed);
    let error = journey.time / exact - 1.0;
    assert!(error.abs() <= tolerance, "off by {error} at tolerance {tolerance}");
    assert!(!journey.stalled && !journey.unresolved);
}

#[test]
fn meets_the_tolerance_on_smooth_kinked_and_nearly_singular_speeds() {
    for tolerance in [1e-2, 1e-3, 1e-5, 1e-8] {
        assert_meets(tolerance, (1.0 - (-6f64).exp()) / 3.0, |x| (3.0 * x).exp());
        for place in evenly_spaced(0.01, 1.99, 397) {
            for gap in [1.0, 1e-2, 1e-6] {
                let kinked = (1.0 + place / gap).ln() + (1.0 + (2.0 - place) / gap).ln();
                assert_meets(tolerance, kinked, |x| gap + (x - place).abs());
                let width = f64::sqrt(gap);
                let peaked = ((place / width).atan() + ((2.0 - place) / width).atan()) / width;
                assert_meets(tolerance, peaked, |x| gap + (x - place).powi(2));
            }
            let stepped = place + (2.0 - place) / 1.5;
            assert_meets(tolerance, stepped, |x| if x < place { 1.0 } else { 1.5 });
        }
    }
}

#[test]
fn finds_a_stall_that_no_first_node_shows_even_if_the_speed_gives_no_hint() {
    for place in evenly_spaced(0.01, 1.99, 397) {
        let route = Route { from: 0.0, to: 2.0, kinks: &[], tolerance: 1e-3 };
        let smooth = |x: f64| Probe { speed: 1.0, drive: (x - place).powi(2) - 1e-8, reserve: 9.0 };
        assert!(travel(&route, smooth, None).stalled, "missed a dip at {place}");
    }
}

#[test]
fn finds_a_stall_that_it_creeps_toward() {
    for place in evenly_spaced(0.01, 1.99, 97) {
        assert!(journey_at(1e-8, |x| (x - place).powi(2) - 1e-3).stalled, "crept toward {place}");
    }
}

#[test]
fn breaks_off_where_the_reserve_runs_out() {
    let route = Route { from: 0.0, to: 2.0, kinks: &[], tolerance: 1e-6 };
    let journey = travel(&route, |x| Probe { speed: 2.0, drive: 1.0, reserve: 0.5 - x * x }, None);
    assert!(journey.broke && !journey.stalled);
    assert!((journey.time - 0.5f64.sqrt() / 2.0).abs() < 1e-6);
}
