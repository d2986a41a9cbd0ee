//! The inputs of an inspection plan.

use crate::input::schema::{Field, Kind, Scale, Variant};
use crate::model::SERVICE;
use crate::model::inspection::DETECTION;

const MONEY: Scale = Scale::plain(0.0, 1e15);

pub const SERVICE_LIFE: Field = Field::new(
    "service_life",
    "Service life",
    Kind::Number(Scale { least: 1.0, ..SERVICE }),
    "For how long the target must be kept.",
)
.start("2000000");
pub const ANNUAL_PF: Field = Field::new(
    "annual_pf",
    "Annual probability of failure",
    Kind::Number(Scale::plain(1e-7, 0.1)),
    "It is kept in every year, given survival and no finding so far. JCSS (2011) has 1e-3 to \
     1e-6, by the consequences. Without it, the target $\\beta$ is kept from one inspection to \
     the next.",
)
.start("1e-4")
.usual();
pub const METHODS: Field = Field::new(
    "methods",
    "Inspection methods",
    Kind::List { item: &DETECTION, least: 1, most: 5 },
    "Each gets a schedule of its own.",
);
pub const WHOLE_YEARS: Field = Field::new(
    "whole_years",
    "Whole years",
    Kind::Flag,
    "Inspections fall on whole years from new. With costs they always do.",
)
.default("false");
pub const FIXED_INTERVAL: Field = Field::new(
    "fixed_interval",
    "Fixed interval",
    Kind::Flag,
    "Finds the longest interval that serves throughout, in place of the latest time for each.",
)
.default("false");
pub const NOT_BEFORE: Field = Field::new(
    "not_before",
    "Plan from",
    Kind::Number(SERVICE),
    "For a joint in service: today. Enter the inspections already made under Inspections.",
)
.start("0")
.optional();

pub const INSPECTION_COSTS: Field = Field::new(
    "inspection",
    "Inspection",
    Kind::Numbers { scale: MONEY, least: 1, most: 5 },
    "One cost for all methods, or one for each.",
)
.start("[1]");
pub const REPAIR_COST: Field =
    Field::new("repair", "Repair", Kind::Number(MONEY), "Every crack that is found is repaired.")
        .start("10");
pub const FAILURE_COST: Field = Field::new(
    "failure",
    "Failure",
    Kind::Number(MONEY),
    "With all its consequences. It ends the joint's service.",
)
.start("1000");
pub const PEENING_COST: Field = Field::new(
    "peening",
    "Peening",
    Kind::Number(MONEY),
    "Compares needle peening at the start of the plan, with no inspections after it.",
)
.start("5")
.optional();
pub const DISCOUNT_RATE: Field = Field::new(
    "discount_rate",
    "Discount rate",
    Kind::Number(Scale::plain(0.0, 0.5)),
    "A year, net of inflation: 0.04 is 4 %.",
)
.start("0.04");
pub const COSTS: Field = Field::new(
    "costs",
    "Costs",
    Kind::Group(&[INSPECTION_COSTS, REPAIR_COST, FAILURE_COST, PEENING_COST, DISCOUNT_RATE]),
    "In any one currency. The plan with the least expected cost is then found, counting the cracks \
     that are found and repaired.",
)
.optional();

pub const PLAN: Variant = Variant::new(
    "inspection_plan",
    "Plan inspections",
    &[SERVICE_LIFE, ANNUAL_PF, METHODS, WHOLE_YEARS, FIXED_INTERVAL, NOT_BEFORE, COSTS],
    "Each inspection is placed as late as keeps the target with 95 % confidence, given that none \
     finds anything.",
);
