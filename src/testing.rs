//! Random valid cases, and short cuts for the tests.

use serde_json::{Value, json};

use crate::case::examples::changed;
use crate::case::{self, Setup};
use crate::input::schema::Units;
use crate::math::probability::{Purpose, Stream};
use crate::model::{Measure, Measured};

pub fn sample_case(name: &str) -> Value {
    case::file::read(
        &std::fs::read(format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap(),
    )
    .unwrap()
}

pub fn setup(case: &Value) -> Setup {
    case::check(case, Units::default()).unwrap_or_else(|error| panic!("{error}\n{case}")).remove(0)
}

pub fn life_of(case: &Value) -> Measured {
    Measured { model: setup(case).model, measure: Measure::LIFE }
}

pub fn mean_life(case: &Value) -> f64 {
    life_of(case).at_means().value
}

pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        found == expected || (found / expected - 1.0).abs() <= tolerance,
        "{found} against {expected}"
    );
}

pub struct Dice(Stream);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Stream::new(seed, Purpose::Search, 77))
    }

    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * self.0.uniform()
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.uniform() < probability
    }

    pub fn index(&mut self, count: usize) -> usize {
        (self.0.uniform() * count as f64) as usize
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.index(choices.len())].clone()
    }

    pub fn points(&mut self, count: usize) -> Vec<f64> {
        (0..count).map(|_| self.0.normal()).collect()
    }

    /// A positive input, fixed or random.
    fn input(&mut self, least: f64, most: f64) -> Value {
        let mean = self.between(least, most);
        if self.chance(0.6) {
            return mean.into();
        }
        let family = self.pick(&[
            "normal",
            "lognormal",
            "lognormal",
            "weibull",
            "gumbel",
            "uniform",
            "exponential",
            "rayleigh",
            "gamma",
        ]);
        json!({"distribution": family, "mean": mean, "cov": self.between(0.02, 0.25)})
    }

    fn geometry(&mut self, thickness: f64) -> Value {
        let (footprint, factors) = (
            self.input(0.4 * thickness, 3.0 * thickness),
            self.pick(&["barsom_rolfe", "fisher", "newman_raju"]),
        );
        let leg = self.input(0.3 * thickness, 0.9 * thickness);
        match self.index(12) {
            0 => json!({"type": "constant_factor", "factor": self.input(0.7, 2.0)}),
            1 => json!({"type": "through_crack", "width": 10.0 * thickness}),
            2 => {
                json!({"type": "table", "points": [{"depth": 0.1, "factor": 2.2}, {"depth": 1, "factor": self.between(0.8, 1.5)}, {"depth": thickness, "factor": 1.6}]})
            }
            3 => json!({"type": "cruciform_root", "thickness": 2.0 * thickness, "weld_leg": leg}),
            4 => json!({"type": "plate", "thickness": thickness, "width": self.input(60.0, 600.0)}),
            5 => {
                json!({"type": "t_butt", "thickness": thickness, "weld_angle": self.input(28.0, 62.0), "weld_footprint": footprint, "toe_radius": self.input(0.15, 1.5)})
            }
            6 => {
                json!({"type": "cover_plate", "thickness": thickness, "weld_leg": leg, "cover_thickness": self.input(10.0, 30.0), "factors": factors})
            }
            7 => {
                json!({"type": "transverse_stiffener", "thickness": thickness, "weld_leg": leg, "factors": factors})
            }
            8 => {
                json!({"type": "web_attachment", "thickness": thickness, "scf": self.input(4.0, 8.0), "factors": factors})
            }
            _ => {
                json!({"type": "weld_toe", "thickness": thickness, "weld_angle": self.input(25.0, 70.0), "weld_footprint": footprint, "mk_floor": self.chance(0.5)})
            }
        }
    }

    fn loading(&mut self) -> Value {
        let mut loading = match self.index(8) {
            0 => {
                json!({"type": "weibull", "scale": self.input(10.0, 30.0), "shape": self.between(0.8, 1.4), "peak_cycles": 1e5})
            }
            1 => {
                json!({"type": "histogram", "bins": [{"stress_range": 40, "count": 90}, {"stress_range": 90, "count": 9, "mean": self.between(-50.0, 120.0)}, {"stress_range": 170, "count": 1}]})
            }
            2 => {
                json!({"type": "hot_spot", "brace_axial": {"nominal": self.input(30.0, 70.0), "scf": 2}, "chord_bending": {"nominal": 20, "scf": self.between(-1.0, 2.0)}})
            }
            3 => json!({"type": "constant", "stress_range": -self.between(60.0, 160.0)}),
            _ => json!({"type": "constant", "stress_range": self.input(70.0, 260.0)}),
        };
        loading["stress_ratio"] = self.between(-1.0, 0.6).into();
        loading
    }

    fn growth(&mut self) -> Value {
        let ln_c = json!({"distribution": "normal", "mean": -29.2, "sd": self.between(0.1, 0.6)});
        let mut law = match self.index(8) {
            0 => json!({"type": "walker", "ln_c": ln_c, "m": 3, "gamma": self.between(0.3, 1.0)}),
            1 => json!({"type": "forman", "ln_c": -21.5, "m": 2.9}),
            2 => {
                json!({"type": "bilinear", "lower": {"c": self.input(2e-18, 9e-18), "m": 5.1}, "upper": {"c": 5.86e-13, "m": 2.88}})
            }
            3 => {
                json!({"type": "table", "points": [{"range": 60, "rate": 6e-9}, {"range": 200, "rate": 2.5e-6}, {"range": 4000, "rate": 0.014}], "factor": self.input(0.5, 2.0)})
            }
            4 => json!({"type": "paris", "ln_c": ln_c, "m": self.between(2.0, 4.0)}),
            _ => json!({"type": "paris", "ln_c": ln_c, "m": 3}),
        };
        if self.chance(0.5) {
            law = changed(
                law,
                json!({"threshold": self.input(40.0, 120.0), "threshold_form": self.pick(&["cutoff", "subtracted"])}),
            );
        }
        law
    }

    /// The physics of a valid case, without inspections. `free` is the chance of a free shape.
    pub fn case(&mut self, free: f64) -> Value {
        let thickness = self.between(8.0, 40.0);
        let mut case = json!({
            "format": 1,
            "geometry": self.geometry(thickness),
            "flaws": {"depth": {"distribution": "lognormal", "mean": self.between(0.08, 1.0), "cov": self.between(0.1, 0.7)}, "aspect_ratio": self.input(0.15, 0.95)},
            "loading": self.loading(),
            "growth": self.growth(),
            "failure": {"depth": self.between(0.3, 0.9) * thickness},
        });
        case["loading"]["degree_of_bending"] = self.pick(&[0.0, 0.3, 0.8]).into();
        if self.chance(0.3) || case["growth"]["type"] == "forman" {
            case["failure"]["toughness"] = self.input(900.0, 3000.0);
        }
        if self.chance(0.5) {
            case["residual_stress"] =
                json!({"yield_strength": 355, "welding": self.input(0.5, 1.3)});
            if self.chance(0.6) {
                case["residual_stress"]["peening"] = json!({"intensity": self.input(0.1, 0.6), "imprint_diameter": self.between(1.0, 6.0)});
            }
        }
        if self.chance(free) {
            case["flaws"]["shape"] = json!({"type": "free"});
            if self.chance(0.6) {
                case["flaws"]["row"] = json!({"weld_length": self.between(10.0, 60.0), "spacing": self.input(5.0, 12.0), "merging": self.pick(&["equal_area", "envelope"])});
            }
        } else if self.chance(0.5) {
            case["flaws"]["shape"] = json!({"type": "prescribed", "final_aspect_ratio": self.between(0.15, 0.4), "at_relative_depth": 0.25});
        }
        crate::model::meaningless(&case)
            .into_iter()
            .for_each(|(at, _)| crate::input::schema::path::remove(&mut case, at));
        if case["geometry"]["type"] == "cruciform_root" {
            case["failure"]["depth"] = (0.6 * thickness).into();
        }
        case
    }
}
