//! The sums by which one cycle can stand for many.

use super::rainflow::Cycle;

/// Damage here is that of a growth law with m = 3: the count times the cubed range.
#[derive(Clone, Copy, Default)]
pub struct Sums {
    count: f64,
    damage: f64,
    damage_times_peak: f64,
}

impl Sums {
    /// `None` for a cycle that does no damage.
    pub fn of(cycle: Cycle) -> Option<Self> {
        let damage = cycle.count * cycle.range * cycle.range * cycle.range;
        let damage_times_peak = damage * cycle.peak();
        (damage > 0.0).then_some(Self { count: cycle.count, damage, damage_times_peak })
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            damage: self.damage + other.damage,
            damage_times_peak: self.damage_times_peak + other.damage_times_peak,
        }
    }

    /// It has the same count and damage, and the mean peak, weighted by damage.
    pub fn cycle(&self) -> Cycle {
        let range = libm::cbrt(self.damage / self.count);
        let peak = self.damage_times_peak / self.damage;
        Cycle { range, mean: peak - range / 2.0, count: self.count }
    }
}
