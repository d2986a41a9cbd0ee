//! The simple units and their prefixes, from which the grammar builds all others.

use std::collections::BTreeMap;
use std::sync::LazyLock;

/// Powers of force, length, time, cycles, and anything else.
pub type Dimension = [f64; 5];

pub const NONE: Dimension = [0.0; 5];
pub const FORCE: Dimension = [1.0, 0.0, 0.0, 0.0, 0.0];
pub const LENGTH: Dimension = [0.0, 1.0, 0.0, 0.0, 0.0];
pub const TIME: Dimension = [0.0, 0.0, 1.0, 0.0, 0.0];
pub const CYCLES: Dimension = [0.0, 0.0, 0.0, 1.0, 0.0];
pub const STRESS: Dimension = [1.0, -2.0, 0.0, 0.0, 0.0];
const OTHER: Dimension = [0.0, 0.0, 0.0, 0.0, 1.0];

/// In seconds.
pub const DAY: f64 = 86_400.0;
pub const YEAR: f64 = 365.25 * DAY;
/// In N.
const POUND: f64 = 4.448_221_615_260_5;
/// In mm.
const INCH: f64 = 25.4;

pub struct Simple {
    spellings: &'static str,
    /// Only those in use. So case can be ignored: “mpa” is no millipascal.
    prefixes: &'static str,
    /// In N, mm and s.
    pub size: f64,
    pub dimension: Dimension,
}

const fn simple(
    spellings: &'static str,
    prefixes: &'static str,
    size: f64,
    dimension: Dimension,
) -> Simple {
    Simple { spellings, prefixes, size, dimension }
}

/// Those without a dimension are strains.
const SIMPLE: &[Simple] = &[
    simple("pa pascal pascals 帕", "k M G", 1e-6, STRESS),
    simple("psi", "k", POUND / (INCH * INCH), STRESS),
    simple("ksi", "", 1e3 * POUND / (INCH * INCH), STRESS),
    simple("n newton newtons", "da k M", 1.0, FORCE),
    simple("lbf lb lbs pound pounds", "k", POUND, FORCE),
    simple("kip kips", "", 1e3 * POUND, FORCE),
    simple("kgf kg kp", "", 9.80665, FORCE),
    simple("m metre metres meter meters mètre mètres metro metros 米", "n µ m c k", 1e3, LENGTH),
    simple("micron microns", "", 1e-3, LENGTH),
    simple("in inch inches zoll pouce pouces pulgada pulgadas", "µ", INCH, LENGTH),
    simple("mil mils thou", "", 1e-3 * INCH, LENGTH),
    simple("ft foot feet", "", 12.0 * INCH, LENGTH),
    simple("ε strain strains eps 应变", "µ m", 1.0, NONE),
    simple("µe ue µstr ustr µdef µdéf ppm", "", 1e-6, NONE),
    simple(
        "s sec secs second seconds sek sekunde sekunden seconde secondes segundo segundos 秒",
        "µ m",
        1.0,
        TIME,
    ),
    simple("min mins minute minutes minuten minuto minutos 分钟", "", 60.0, TIME),
    simple("h hr hrs hour hours stunde stunden heure heures hora horas 小时", "", 3600.0, TIME),
    simple("d day days tag tage tagen jour jours día días dia dias 天", "", DAY, TIME),
    simple("wk week weeks woche wochen semaine semaines semana semanas", "", 604_800.0, TIME),
    simple("month months monat monate monaten mois mes meses", "", YEAR / 12.0, TIME),
    simple(
        "a y yr yrs year years annum jahr jahre jahren an ans année año años 年",
        "",
        YEAR,
        TIME,
    ),
    simple("hz", "k", 1.0, [0.0, 0.0, -1.0, 0.0, 0.0]),
    simple(
        "c cyc cycle cycles zyklus zyklen lastspiel lastspiele lastwechsel lw schwingspiel ciclo \
         ciclos 次 周次 循环",
        "k M",
        1.0,
        CYCLES,
    ),
    // Known only so as to be seen for units. A ton is long, short or metric.
    simple("v volt volts bar ohm", "µ m k", 1.0, OTHER),
    simple(
        "ton tons tonf tonne tonnes tf tsi tsf psf ksf hbar g rpm deg degc degf °c °f",
        "",
        1.0,
        OTHER,
    ),
];

/// The symbol, its spellings in lower case, and its size.
const PREFIXES: &[(&str, &str, f64)] = &[
    ("n", "n nano", 1e-9),
    ("µ", "µ u micro mikro 微", 1e-6),
    ("m", "m milli mili 毫", 1e-3),
    ("c", "c centi zenti 厘", 1e-2),
    ("da", "da", 10.0),
    ("k", "k kilo 千", 1e3),
    ("M", "m mega méga 兆", 1e6),
    ("G", "g giga", 1e9),
];

/// Every spelling with every prefix that it takes.
static SPELLINGS: LazyLock<BTreeMap<String, (&Simple, f64)>> = LazyLock::new(|| {
    let mut spellings = BTreeMap::new();
    for unit in SIMPLE {
        let taken = PREFIXES
            .iter()
            .filter(|(symbol, ..)| unit.prefixes.split(' ').any(|own| own == *symbol));
        let prefixes =
            taken.flat_map(|&(_, names, size)| names.split(' ').map(move |name| (name, size)));
        for (prefix, size) in prefixes {
            spellings.extend(
                unit.spellings.split(' ').map(|name| (format!("{prefix}{name}"), (unit, size))),
            );
        }
    }
    for unit in SIMPLE {
        spellings.extend(unit.spellings.split(' ').map(|name| (name.into(), (unit, 1.0))));
    }
    spellings
});

/// The simple unit that a word names, and the size of its prefix.
pub fn find(word: &str) -> Option<(&'static Simple, f64)> {
    // Only here does case matter: µs is a time.
    let word = if ["µS", "μS", "uS"].contains(&word) { "µε" } else { word };
    SPELLINGS.get(&word.to_lowercase().replace('μ', "µ")).copied()
}
