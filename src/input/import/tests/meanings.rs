//! What a column holds: conversions, languages and outcomes.

use super::*;

const BINS: [[f64; 2]; 3] = [[20.0, 9000.0], [40.0, 800.0], [60.0, 50.0]];

#[test]
fn the_columns_are_known_in_five_languages() {
    for headings in [
        "Häufigkeit;Spannungsschwingbreite [N/mm²]",
        "Anzahl der Lastspiele;Δσ",
        "Nombre de cycles;Étendue de contrainte (MPa)",
        "Número de ciclos;Rango de tensión",
        "循环次数;应力范围/MPa",
    ] {
        assert_rows(
            &import(Target::Histogram, format!("{headings}\n9000;20\n800;40\n50;60\n")),
            &BINS,
        );
    }
    let unknown = import(Target::Histogram, "Jännitys;Määrä\n20;9000\n40;800\n60;50\n");
    assert_among(&unknown.report.warnings, "taken in their order");
}

#[test]
fn amplitudes_are_doubled() {
    let table = |heading: &str| format!("{heading};n\n10;9000\n20;800\n30;50\n");
    for heading in [
        "Sa (MPa)",
        "σ_a",
        "Spannungsamplitude",
        "Ausschlagspannung",
        "Amplitud de tensión",
        "Half range",
        "Alternating stress",
        "Stress (± MPa)",
        "Stress +/-",
        "Sₐ",
        "S_a",
        "σ_a / MPa",
    ] {
        let imported = import(Target::Histogram, table(heading));
        assert_rows(&imported, &BINS);
        assert_among(&imported.report.notes, "amplitudes were doubled");
    }
    for heading in ["Δσ/2", "应力幅", "Max stress", "Stress amplitudes at the toe\nS"] {
        assert_rows(&answered(Target::Histogram, table(heading), "amplitudes"), &BINS);
    }
    for heading in ["Double amplitude", "Constant amplitude tests\nS"] {
        assert_eq!(rows(&import(Target::Histogram, table(heading)))[0], [10.0, 9000.0]);
    }
}

#[test]
fn extremes_give_ranges_and_means() {
    let bins = [[150.0, 9.0, 25.0], [60.0, 5.0, 50.0]];
    for text in [
        "Smax,Smin,n\n100,-50,9\n80,20,5\n",
        "n,Unterspannung,Oberspannung\n9,-50,100\n5,20,80\n",
        "Stress (kPa),,Count\nmax,min,\n1e5,-5e4,9\n8e4,2e4,5\n",
        "Max stress,R,Count\n100,-0.5,9\n80,0.25,5\n",
        "From,To,Count\n-50,100,9\n80,20,5\n",
    ] {
        assert_rows(&import(Target::Histogram, text), &bins);
    }
    assert_rows(
        &import(Target::Tests, "σmax,σmin,Nf\n100,-50,9e5\n80,20,3e6\n"),
        &[[150.0, 9e5], [60.0, 3e6]],
    );
    let in_kpa = [Setting::Unit(Role::Range, "kPa".into())];
    let relabelled = "Max (MPa),Min (MPa),n\n1e5,-5e4,9\n8e4,2e4,5\n";
    assert_rows(&import_with(Target::Histogram, relabelled, &in_kpa), &bins);
    let chained = "Min,Max,Count\n0,20,9\n20,40,5\n";
    assert_rows(&answered(Target::Histogram, chained, "upper limits"), &[[10.0, 9.0], [30.0, 5.0]]);
}

#[test]
fn a_class_stands_at_its_middle_or_its_upper_limit() {
    for text in [
        "Range,Count\n0-20,9\n20-40,5\n",
        "Range;Count\n0,0 – 20,0;9\n20,0 – 40,0;5\n",
        "Range,Count\n<20,9\n20 to 40,5\n",
        "Range,Count\n\"(0, 20]\",9\n\"(20, 40]\",5\n",
        "Range Count\n0 - 20 9\n20 - 40 5\n",
        "Lower,Upper,Count\n0,20,9\n20,40,5\n",
        "Range min,Range max,Count\n0,20,9\n20,40,5\n",
    ] {
        assert_rows(&import(Target::Histogram, text), &[[10.0, 9.0], [30.0, 5.0]]);
        let upper = import_with(Target::Histogram, text, &[Setting::ClassPoint(ClassPoint::Upper)]);
        assert_rows(&upper, &[[20.0, 9.0], [40.0, 5.0]]);
    }
}

#[test]
fn cumulative_counts_are_taken_apart() {
    for text in [
        "Range,Exceedances\n20,9850\n40,850\n60,50\n",
        "Range,Cumulative count\n20,9000\n40,9800\n60,9850\n",
        "Range,Summenhäufigkeit,n\n20,1,9000\n40,2,800\n60,3,50\n",
    ] {
        assert_rows(&import(Target::Histogram, text), &BINS);
    }
    assert_stops(
        Target::Histogram,
        "Range,Cum. cycles\n20,90\n40,95\n60,50\n",
        "neither rise nor fall",
    );
}

#[test]
fn the_count_is_told_from_other_columns_of_cycles() {
    for text in [
        "Class no.,Range,Frequency\n1,20,9000\n2,40,800\n3,60,50\n",
        "Range #,Stress (MPa),Cycles\n1,20,9000\n2,40,800\n3,60,50\n",
        "Range,Frequency (Hz),Cycles\n20,1,9000\n40,5,800\n60,2,50\n",
        "No,Range,Foo\n1,20,9000\n2,40,800\n3,60,50\n",
        "Range,Cycles to failure,Applied\n20,1e8,9000\n40,1e7,800\n60,1e6,50\n",
        "Range,Share of cycles (%),Cycles\n20,91.4,9000\n40,8.1,800\n60,0.5,50\n",
    ] {
        assert_rows(&import(Target::Histogram, text), &BINS);
    }
    let miner = "Range,N,n\n20,1e8,9000\n40,1e7,800\n60,1e6,50\n";
    assert_rows(&answered(Target::Histogram, miner, "“n”"), &BINS);
    assert_stops(
        Target::Histogram,
        "Nominal range,Hot-spot range,n\n1,2,3\n4,8,2\n",
        "More than one column fits",
    );
}

#[test]
fn multiples_of_cycles_are_multiplied_out() {
    let table = |heading: &str| format!("Range;{heading}\n200;150\n160;420\n");
    for (heading, factor) in [
        ("Cycles (x1000)", 1e3),
        ("N ×10³", 1e3),
        ("N x 10^-3", 1e3),
        ("N/1000", 1e3),
        ("Life (kcycles)", 1e3),
        ("Cycles (k)", 1e3),
        ("Cycles ('000)", 1e3),
        ("Cycles\n;10^3", 1e3),
        ("Lastspiele in Tsd.", 1e3),
        ("寿命/万次", 1e4),
        ("Nf [1e6]", 1e6),
        ("Millions of cycles", 1e6),
        ("Reversals to failure", 0.5),
        ("Cycles (run-out at 10^7)", 1.0),
        ("Cycles per million trucks", 1.0),
    ] {
        assert_rows(
            &import(Target::Tests, table(heading)),
            &[[200.0, 150.0 * factor], [160.0, 420.0 * factor]],
        );
    }
    for text in [
        table("Cycles x106"),
        table("N (106)"),
        table("Cycles (mn)"),
        table("Life (h)"),
        format!("Lives in millions of cycles\n{}", table("N")),
    ] {
        assert_rows(&answered(Target::Tests, text, "megacycles"), &[[200.0, 15e7], [160.0, 42e7]]);
    }
}

#[test]
fn a_heading_that_means_something_else_is_not_read() {
    for (target, headings, words) in [
        (Target::Tests, "Range,log N", "logarithms"),
        (Target::YTable, "a/T,Y", "not the crack depth"),
        (Target::YTable, "2a (mm),Y", "not the crack depth"),
        (Target::YTable, "Relative depth,Y", "relative values"),
        (Target::Histogram, "Range (% of max),n", "relative values"),
        (Target::Histogram, "Range from (MPa),n", "lower limits"),
        (Target::Histogram, "Range,N(>S)", "running total"),
        (Target::Histogram, "Range,Hours per year", "Choose the column"),
        (Target::RateTable, "Kmax,da/dN", "Give its ranges"),
        (Target::History, "sigma_a,n", "Import it as a histogram"),
        (Target::History, "Stress range,Count", "Import it as a histogram"),
    ] {
        assert_stops(target, format!("{headings}\n1,5.5\n2,3.5\n"), words);
    }
}

#[test]
fn a_matrix_becomes_bins_of_range_and_mean() {
    let bins = [[10.0, 5.0, -20.0], [10.0, 9.0, 20.0], [30.0, 2.0, 20.0]];
    for text in [
        "Range\\Mean,-20,20\n10,5,9\n30,0,2\n",
        ",-20,0,20\n10,5,,9\n30,,0,2\n",
        "Amplitude / Mean (MPa);-20;20\n5;5;9\n15;0;2\n",
        ",Mean (kPa),\nRange,-2e4,2e4\n1e4,5,9\n3e4,0,2\n",
        "Range\\Mean,-40 to 0,0 to 40,Total\n0-20,5,9,14\n20-40,0,2,2\nTotal,5,11,16\n",
        "Range \\ Mean   -20   20\n10    5    9\n30    0    2\n",
    ] {
        assert_rows(&import(Target::Histogram, text), &bins);
    }
    assert_rows(&import(Target::Histogram, "Mean\\Range,10,30\n-20,5,0\n20,9,2\n"), &bins);
    assert_rows(
        &answered(Target::Histogram, ",10,30\n-20,5,0\n20,9,2\n", "Means, and ranges"),
        &bins,
    );
    assert_stops(
        Target::Histogram,
        "Range,2021,2022\n10,5,9\n30,1,2\n",
        "What do its side and its top hold",
    );
    assert_stops(Target::Histogram, "Range\\R,-1,0\n10,5,9\n30,1,2\n", "stress ratios");
    let from_to = import(Target::Histogram, "From\\To,0,50\n0,0,3\n50,4,0\n");
    assert_rows(&from_to, &[[50.0, 3.0, 25.0], [50.0, 4.0, 25.0]]);
}

#[test]
fn a_large_matrix_keeps_its_cycles_and_their_damage() {
    let line = |first: &str, cell: &dyn Fn(i32) -> i32| {
        (1..=40).fold(first.to_owned(), |line, column| format!("{line},{}", cell(column))) + "\n"
    };
    let body: String = (1..=40).map(|range| line(&range.to_string(), &|_| 2)).collect();
    let bins = rows(&import(Target::Histogram, line("Range\\Mean", &|mean| mean) + &body));
    assert_eq!(bins.iter().map(|bin| bin[1]).sum::<f64>(), 3200.0);
    // The first 40 cubes add up to 820².
    assert!(is_close(bins.iter().map(|bin| bin[1] * bin[0].powi(3)).sum(), 80.0 * 820.0 * 820.0));
}

fn tests_with(heading: &str, [failure, run_out]: [&str; 2]) -> String {
    format!(
        "Range;Cycles;{heading}\n200;150000;{failure}\n160;420000;{failure}\n90;6000000;{run_out}\n"
    )
}

fn run_outs(imported: &Imported) -> Vec<bool> {
    rows(imported).iter().map(|test| test.get(2) == Some(&1.0)).collect()
}

#[test]
fn a_run_out_is_known_by_its_words_or_its_heading() {
    for (heading, entries) in [
        ("Run-out", ["0", "1"]),
        ("Censored", ["FALSE", "TRUE"]),
        ("RO", ["", "x"]),
        ("Failed", ["1", "0"]),
        ("Broken?", ["x", ""]),
        ("Result", ["Fracture at toe", "No failure"]),
        ("Failure location", ["root", "run out"]),
        ("Remarks", ["", "did not fail"]),
        ("Remarks", ["crack", "crack-free"]),
        ("", ["", "runout"]),
        ("Ergebnis", ["Bruch", "Durchläufer"]),
        ("Bruch", ["ja", "nein"]),
        ("État", ["rompue", "non rompue"]),
        ("Resultado", ["rotura", "sin rotura"]),
        ("备注", ["断裂", "未断"]),
    ] {
        assert_eq!(
            run_outs(&import(Target::Tests, tests_with(heading, entries))),
            [false, false, true],
            "{heading}"
        );
    }
    for text in [
        "S,N\n200,15e4\n160,42e4\n90,>6e6\n",
        "S,N\n200,15e4\n160,42e4\n90,6000000+\n",
        "200 15e4 failed\n160 42e4 failed at toe\n90 6e6 not failed\n",
    ] {
        assert_eq!(run_outs(&import(Target::Tests, text)), [false, false, true], "{text}");
    }
}

#[test]
fn an_outcome_that_is_not_plain_is_asked_about() {
    for (heading, entries, answer) in [
        ("Status", ["1", "0"], "“0”"),
        ("Status", ["F", "S"], "“S”"),
        ("Code", ["0", "1"], "“1”"),
        ("Outcome", ["failed", "stopped"], "“stopped”"),
        ("Outcome", ["crack", "stopped, small crack"], "“stopped"),
        ("Failure/Runout", ["1", "0"], "“0”"),
        ("Outcome", ["failed", ""], "an empty cell"),
        ("Failure location", ["toe", "-"], "“-”"),
        ("Flag (1 = failed)", ["1", "2"], "“2”"),
        ("Notes", ["", "discontinued"], "“discontinued”"),
        ("Result", ["toe crack, no pores", "run-out"], "“run-out”"),
        ("Result", ["crack no. 2", "run-out"], "“run-out”"),
        ("Code", ["1", "2"], "“2”"),
        ("Esito", ["spezzato", "integro"], "“integro”"),
    ] {
        assert_eq!(
            run_outs(&answered(Target::Tests, tests_with(heading, entries), answer)),
            [false, false, true],
            "{heading}"
        );
    }
    let once_merged = "Range,Cycles,Run-out\n120,12e5,no\n60,1e7,yes\n55,1e7,\n";
    assert_eq!(
        run_outs(&answered(Target::Tests, once_merged, "and an empty cell")),
        [false, true, true]
    );
}

#[test]
fn a_column_that_describes_the_specimens_raises_no_question() {
    assert_eq!(
        run_outs(&import(Target::Tests, tests_with("Material", ["S355", "S460"]))),
        [false; 3]
    );
}

#[test]
fn a_status_that_is_chosen_marks_run_outs_if_the_lives_agree() {
    let chosen = [(Role::Range, 0), (Role::Cycles, 1), (Role::Outcome, 2)]
        .map(|(role, column)| Setting::Column(role, column));
    let imported = import_with(Target::Tests, tests_with("Status", ["0", "1"]), &chosen);
    assert_eq!(run_outs(&imported), [false, false, true]);
    assert!(attempt(Target::Tests, tests_with("Status", ["1", "0"]), &chosen).is_err());
}

#[test]
fn run_outs_are_kept_when_only_the_other_columns_are_chosen() {
    let chosen = [Setting::Column(Role::Range, 0), Setting::Column(Role::Cycles, 1)];
    let imported = import_with(Target::Tests, tests_with("Run-out", ["0", "1"]), &chosen);
    assert_eq!(run_outs(&imported), [false, false, true]);
}

#[test]
fn lives_that_look_like_unmarked_run_outs_are_warned_of() {
    let imported = import(Target::Tests, "Range,Cycles\n200,15e4\n90,6e6\n80,6e6\n");
    assert_among(&imported.report.warnings, "in line 3 and 4, looks like that of a run-out");
}
