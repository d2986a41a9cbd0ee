//! Gaps, codes for missing values, and how long a record lasted.

use super::*;

/// In seconds.
const YEAR: f64 = 365.25 * 86_400.0;

#[test]
fn the_plainest_histories_count_as_they_should() {
    assert_rows(&import(Target::History, "1,-1,1,-1,1"), &[[2.0, 2.0, 0.0]]);
    assert_rows(&import(Target::History, "1,2,3,4,5"), &[[4.0, 0.5, 3.0]]);
    assert_stops(Target::History, "5,5,5", "no cycles");
}

#[test]
fn pieces_are_joined_or_counted_apart_as_the_user_chooses() {
    for gap in ["NaN", "\"NAN\"", "", "#N/A", "-INF"] {
        let text = format!("t,stress\n0,0\n1,10\n2,{gap}\n3,50\n4,30\n");
        assert_rows(
            &answered(Target::History, &text, "each piece"),
            &[[10.0, 0.5, 5.0], [20.0, 0.5, 40.0]],
        );
        let joined = answered(Target::History, &text, "Join");
        assert_rows(&joined, &[[20.0, 0.5, 40.0], [50.0, 0.5, 25.0]]);
        assert_among(&joined.report.notes, "1 row without a value, the first in line 4");
    }
}

#[test]
fn missing_values_at_the_ends_make_no_gap() {
    let imported = import(
        Target::History,
        format!("NaN\n{}NaN\n", history_lines(|_, stress| stress.to_string())),
    );
    assert_history(&imported, 1.0);
    assert_among(&imported.report.warnings, "2 rows without a value");
}

#[test]
fn a_code_for_a_missing_value_is_told_from_a_true_one() {
    for code in ["-7999", "9999", "-999.25", "-1000000", "9.9e37"] {
        let text = history_lines(|index, stress| {
            if index == 4 { format!("{code}\n{stress}") } else { stress.to_string() }
        });
        let imported = import(Target::History, text);
        assert_history(&imported, 1.0);
        assert_among(&imported.report.warnings, &format!("“{code}” in line 5"));
    }
    let with_spike =
        history_lines(
            |index, stress| if index == 4 { format!("-888\n{stress}") } else { stress.to_string() },
        );
    assert_among(&import(Target::History, &with_spike).report.warnings, "-888 was counted");
    assert_history(
        &import(Target::History, format!("Missing value: -888\nStress\n{with_spike}")),
        1.0,
    );
    let among_others = import(Target::History, "Strain (µε)\n0\n-999\n1200\n");
    assert_eq!((rows(&among_others).len(), among_others.report.warnings.len()), (2, 0));
    assert_among(
        &import(Target::History, "Strain (µε)\n0\n-999\n800\n").report.warnings,
        "-999 was counted",
    );
}

#[test]
fn a_jump_in_time_is_a_gap_and_no_part_of_the_duration() {
    let text = format!(
        "t (s),stress\n{}",
        history_lines(|index, stress| format!("{},{stress}", index + 1000 * (index / 5)))
    );
    let joined = import(Target::History, &text);
    assert_history(&joined, 1.0);
    assert_among(&joined.report.warnings, "the first in line 7");
    assert!(is_close(joined.cycles_per_year.unwrap(), 4.0 / 8.0 * YEAR));
    // 0, 80, −20, 60, 10 and 100, −40, 30, 0 are seven half cycles.
    let split = import_with(Target::History, &text, &[Setting::Gaps(Gaps::Split)]);
    assert_eq!(rows(&split).iter().map(|bin| bin[1]).sum::<f64>(), 3.5);
}

#[test]
fn a_history_knows_how_long_it_lasted() {
    let hours = |index: usize| (20 + index) % 24;
    let day = |index: usize| usize::from(index > 3);
    let cases: [(&str, &dyn Fn(usize) -> String); 11] = [
        ("Time [h];Stress", &|index| index.to_string()),
        ("Time (min);Stress", &|index| (60 * index).to_string()),
        ("t_ms;Stress", &|index| (3_600_000 * (8 - index)).to_string()),
        ("When;Stress", &|index| {
            format!("{}T{:02}:00:00Z", ["2024-02-29", "2024-03-01"][day(index)], hours(index))
        }),
        ("When;Stress", &|index| {
            format!("{} {}:00", ["31.12.2024", "01.01.2025"][day(index)], hours(index))
        }),
        ("When;Stress", &|index| format!("1/{}/25 {}:00:00", 2 + day(index), hours(index))),
        ("When;Stress", &|index| format!("{}:00:00", hours(index))),
        ("Date;Time;Stress", &|index| {
            format!("0{}/01/2025;{}:00:00", 2 + day(index), hours(index))
        }),
        ("Time (mm:ss);Stress", &|index| format!("{}:00", 60 * index)),
        ("When;Stress", &|index| format!("0{}-Mar-2025 {}:00", 2 + day(index), hours(index))),
        ("dt = 1 h\nNo;Stress", &|index| index.to_string()),
    ];
    for (headings, time) in cases {
        let text = format!(
            "{headings}\n{}",
            history_lines(|index, stress| format!("{};{stress}", time(index)))
        );
        let imported = import(Target::History, &text);
        assert_eq!(
            imported.cycles_per_year,
            Some(4.0 * 3.0 * 365.25),
            "{text} {:?}",
            imported.report
        );
        assert_eq!(imported.report.warnings, [""; 0]);
    }
}

#[test]
fn without_a_time_the_rate_is_unknown_until_the_user_gives_the_duration() {
    let text = history_lines(|_, stress| stress.to_string());
    assert_eq!(import(Target::History, &text).cycles_per_year, None);
    assert_eq!(
        import_with(Target::History, &text, &[Setting::Duration("0,5 years".into())])
            .cycles_per_year,
        Some(8.0)
    );
    let refused = attempt(Target::History, &text, &[Setting::Duration("24".into())]);
    assert!(message(&refused.unwrap_err()).starts_with("Duration: “24”"));
}

#[test]
fn a_histogram_knows_the_period_of_its_counts() {
    for (above, rate) in [
        ("Range;Cycles per year", Some(1000.0)),
        ("Range;n [1/a]", Some(1000.0)),
        ("Range;Annual count", Some(1000.0)),
        ("Range;Lastspiele pro Jahr", Some(1000.0)),
        ("Range;cycles_per_day", Some(365_250.0)),
        ("Range;Cycles in 25 years", Some(40.0)),
        ("Range;Cycles in 1000 years", Some(1.0)),
        ("Range;Million cycles/yr", Some(1e9)),
        ("Duration: 6 months\nRange;Count", Some(2000.0)),
        ("Range;20年循环次数", Some(50.0)),
        ("Range;Bi-weekly cycles", None),
        ("Range;50-year cycles", Some(20.0)),
        ("Duration: 2 days 12 hours\nRange;Count", Some(146_100.0)),
        ("Duration: 12:00:00\nRange;Count", Some(730_500.0)),
        ("Range;Count", None),
        ("Range;Share per year (%)", None),
    ] {
        assert_eq!(
            import(Target::Histogram, format!("{above}\n40;900\n80;100\n")).cycles_per_year,
            rate,
            "{above}"
        );
    }
}

#[test]
fn a_time_in_an_unknown_unit_gives_no_rate() {
    for (above, start) in
        [("Time (hhmm)", 1000), ("Timestamp", 1_700_000_000_000), ("Abtastrate: 1.200 Hz\nNr", 0)]
    {
        let text = format!(
            "{above};Stress\n{}",
            history_lines(|index, stress| format!("{};{stress}", start + index as u64))
        );
        assert_eq!(import(Target::History, text).cycles_per_year, None, "{above}");
    }
}

#[test]
fn gauges_that_are_named_by_letters_are_rivals() {
    for names in ["A,B", "N,S", "X,Y"] {
        assert_stops(
            Target::History,
            format!("t,{names}\n0,1,5\n1,3,2\n2,1,6\n"),
            "More than one column fits",
        );
    }
}

#[test]
fn a_strain_beside_its_own_stress_is_no_rival() {
    let table = |factor: fn(usize) -> f64| {
        format!(
            "Strain (µε),Stress (MPa)\n{}",
            history_lines(|index, stress| format!("{},{stress}", stress * factor(index)))
        )
    };
    assert_history(&import(Target::History, table(|_| 5.0)), 1.0);
    assert_stops(Target::History, table(|index| index as f64), "More than one column fits");
}

#[test]
fn the_trace_of_a_long_history_is_short_and_keeps_its_peaks() {
    let text: String = (0..50_000)
        .map(|index| format!("{}\n", if index == 31_415 { 300 } else { index % 7 }))
        .collect();
    let trace = import(Target::History, text).trace;
    assert!(trace.len() <= 1024 && trace.is_sorted_by(|one, next| one[0] < next[0]));
    assert!(trace.contains(&[31_416.0, 300.0]));
}
