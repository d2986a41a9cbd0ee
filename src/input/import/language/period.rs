//! Lengths of time in words: “24 h”, “cycles per year”, “Sample rate: 100 Hz”.

use super::moment::Moment;
use super::number;
use super::unit::{self, DAY, TIME, YEAR};
use super::words::plain;
use crate::input::text::show;

/// In seconds, from such as “24 h”, “1,5 years”, “1 h 30 min”, “01:30:00” or “week”.
pub fn parse(text: &str) -> Option<f64> {
    let in_one_unit = |text: &str| {
        let (amount, measure) = number::with_unit(text)?;
        Some(amount * measure.filter(|measure| measure.dimension == TIME)?.size)
    };
    let words: Vec<&str> = text.split_whitespace().collect();
    let in_several = || {
        words
            .chunks(2)
            .map(|pair| in_one_unit(&pair.join(" ")).filter(|_| number::is_number(pair[0])))
            .sum()
    };
    let as_clock = || {
        Some(
            Moment::parse(text.trim())
                .filter(|_| text.matches(':').count() == 2 && words.len() == 1)?
                .since(Moment::at(0.0)),
        )
    };
    in_one_unit(text)
        .or_else(in_several)
        .or_else(as_clock)
        .filter(|&seconds| seconds > 0.0 && seconds.is_finite())
}

/// The period that the heading of a count names.
pub fn of_count(heading: &str) -> Option<f64> {
    let spaced = unit::normalised(heading)
        .replace(['/', '每'], " per ")
        .replace('(', " in ")
        .replace("-year", " year");
    let words: Vec<&str> =
        spaced.split([' ', '(', ')', ':']).filter(|word| !word.is_empty()).collect();
    let after_preposition = (0..words.len()).find_map(|index| {
        let prepositions = ["per", "in", "over", "pro", "je", "par", "en", "por", "al", "for"];
        let is_preposition = prepositions.contains(&words[index].to_lowercase().as_str());
        let in_next = |count: usize| parse(&words.get(index + 1..=index + count)?.join(" "));
        // The “a” of “in a year” is no year.
        in_next(2)
            .or_else(|| in_next(1).filter(|_| words[index] != "in" || words[index + 1].len() > 3))
            .filter(|_| is_preposition)
    });
    let leading = words
        .get(..2)
        .filter(|pair| number::is_number(pair[0]))
        .and_then(|pair| parse(&pair.join(" ")));
    let plain = plain(heading).replace(" bi ", " bi").replace(" semi ", " semi");
    let in_chinese = plain
        .split_once(" 年")
        .and_then(|(before, _)| parse(&format!("{} years", before.rsplit(' ').next()?)));
    let adjectives = [
        (" annual| yearly| jahrlich| annuel| anual| p a | per year |年", YEAR),
        (" monthly", YEAR / 12.0),
        (" weekly", 7.0 * DAY),
        (" daily| taglich| diario|每天|每日", DAY),
        (" hourly", 3600.0),
    ];
    let holds = |stems: &str| stems.split('|').any(|stem| plain.contains(stem));
    in_chinese
        .or(after_preposition)
        .or(leading)
        .or_else(|| Some(adjectives.iter().find(|(stems, _)| holds(stems))?.1))
}

/// From a line such as “Duration: 24 h”.
pub fn stated_duration(line: &str) -> Option<f64> {
    parse(&value_after(
        line,
        "duration|measurement period|period|record length|messdauer|dauer|durée|duración|时长",
    )?)
}

/// The time between points, from a line such as “dt = 20 ms” or “Sample rate (Hz): 50”.
pub fn stated_step(line: &str) -> Option<f64> {
    // LabVIEW's is in seconds.
    let labview = value_after(line, "delta_x").map(|step| step + " s");
    let steps = "dt|time step|sample interval|sampling interval|interval";
    let rates = "sample rate|sampling rate|sampling frequency|fs|abtastrate|messrate|\
        fréquence d'échantillonnage|frecuencia de muestreo|采样频率|采样率";
    labview.or_else(|| value_after(line, steps)).and_then(|step| parse(&step)).or_else(|| {
        let (amount, measure) = number::with_unit(&value_after(line, rates)?)?;
        let hertz = measure.filter(|measure| measure.dimension == TIME.map(|power| -power))?;
        Some(1.0 / (amount * hertz.size)).filter(|step| step.is_normal() && *step > 0.0)
    })
}

/// With its unit after it, also where that stands in brackets before it.
fn value_after(line: &str, keys: &str) -> Option<String> {
    let line = line.trim_start_matches(['#', '%', '!', '"', ' ']).to_lowercase();
    let rest = keys.split('|').find_map(|key| line.strip_prefix(key))?.trim_start();
    let in_brackets = rest.strip_prefix(['(', '[']).and_then(|rest| rest.split_once([')', ']']));
    let (unit, rest) = in_brackets.unwrap_or(("", rest));
    let value = rest.trim_start_matches([':', '：', '=', ';', ',', '\t', '"', ' ']);
    let value = value.split(['\t', ';', '"']).next()?.trim_end_matches(',');
    number::starts_like_one(value).then(|| format!("{value} {unit}"))
}

/// In the largest unit of which there are two.
pub fn shown(seconds: f64) -> String {
    let units = [(YEAR, "years"), (DAY, "days"), (3600.0, "h"), (60.0, "min")];
    let (size, name) = match units.into_iter().find(|&(size, _)| seconds >= 2.0 * size) {
        _ if seconds == YEAR => (YEAR, "year"),
        found => found.unwrap_or((1.0, "s")),
    };
    format!("{} {name}", show::number(seconds / size, 4))
}
