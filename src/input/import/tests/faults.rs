//! No line and no column is dropped or misread in silence.

use super::super::source::limits::LARGEST;
use super::*;

#[test]
fn a_fault_names_its_line() {
    for (text, words) in [
        ("1\n2\nn/a\n4\n", "Line 3: “n/a”"),
        ("1\n2\noops\n4\n3\n", "Line 3: “oops”"),
        ("about 40\n2\n1\n4\n", "Line 1: “about"),
        ("≈40\n2\n1\n4\n", "Line 1: “≈40”"),
        ("1\n#N/A\n3\n", "Line 2: “#N/A”"),
        ("1\n#¡DIV/0!\n3\n", "Line 2: “#¡DIV/0!”"),
        ("1\n#ЗНАЧ!\n3\n", "Line 2: “#ЗНАЧ!”"),
        ("1\n********\n3\n", "Line 2: “********”"),
        ("1\n2\n1\nErr:502\n", "Line 4: “Err:502”"),
        ("t,s\n0,oops\n1,2\n2,1\n3,4\n", "Line 2: “oops”"),
        ("t,s\n0,1\n1,2\noops,oops\n2,1\n3,4\n", "Line 4: “oops oops”"),
        ("t,s\n0,1\n1,\n2,3\n3,1\n", "Line 3: the value is missing"),
        ("t,s\n0,1\n1,2\n2,3,5\n3,1\n4,2\n", "Line 4"),
        ("t;s\n0;1.5\n1;2,5\n2;1.5\n", "another decimal mark"),
        ("t,s\n0,1\n1,2\n2,1\nend,4\n", "Line 5"),
        ("t stress temp\n0 1 20\n1 21\n2 1 22\n3 5 22\n", "Line 3: a cell is missing"),
        ("t,Stress\n0,0 ksi\n1,80 ksi\n", "Put the unit in the heading"),
        ("12MPa\n13MPa\n", "without its unit"),
        ("12 MPa\n13 ksi\n", "both “MPa” and “ksi”"),
        ("time,stress\n0,(2)\n1,1\n2,(3)\n3,(1)\n", "Line 2: “(2)”"),
        ("time,stress\n0,2-\n1,1\n2,3-\n3,1-\n", "Line 2: “2-”"),
        ("time,stress\n0,\n1,\n2,\n", "Choose the column"),
        ("", "No numbers"),
        ("\0\0\0\0", "not text"),
    ] {
        assert_stops(Target::History, text, words);
    }
    for (text, words) in [
        ("Range,Count\nlow,9000\n40,800\n60,50\n", "Line 2"),
        ("Range,Count\n,9000\n40,800\n60,50\n", "Line 2: the stress range is missing"),
        ("Range,Count,Mean\n,9000,-10\n40,800,0\n60,50,5\n", "Line 2: the stress range is missing"),
        ("Range,Count\n20,9000\n-40,800\n", "Line 3: “-40” in “Range” is negative"),
        (
            "Range,Count\n0-20,9000\n20-40,800\n>40,5\n",
            "Line 4: “>40” in “Range” is a class without",
        ),
        ("Range Count Mean\n20 9000 5\n40   10\n", "Line 3: a cell is missing"),
        ("Range\\Mean -20 0 20\n10 5 9 7\n30   2 1\n", "Line 3: a cell is missing"),
        ("Range,40,80\nCount,900,90\n", "lies on its side"),
    ] {
        assert_stops(Target::Histogram, text, words);
    }
}

#[test]
fn a_fault_past_the_sample_is_found_too() {
    let plain = "1\n2\n".repeat(2000);
    assert_stops(Target::History, format!("{plain}1,250\n"), "Line 4001: “1,250” could mean");
    assert_stops(
        Target::History,
        format!("{plain}# from here in ksi\n1\n"),
        "Line 4001: it speaks of “ksi”",
    );
    assert_stops(
        Target::History,
        format!("{plain}\nAll stresses in ksi\n"),
        "Line 4002: it speaks of “ksi”",
    );
    let pairs = "1,2\n2,1\n".repeat(2000);
    assert_stops(
        Target::History,
        format!("t,s\n{pairs}3,1,5\n"),
        "Line 4002: there are more cells",
    );
    let with_units = "1 MPa\n2 MPa\n".repeat(2000);
    assert_stops(Target::History, format!("{with_units}3 ksi\n"), "Line 4001: its unit is “ksi”");
}

#[test]
fn a_line_at_fault_can_be_left_out() {
    let imported =
        answered(Target::Histogram, "Range,Count\n40,900\n#REF!,10\n60,300\n", "Leave out line 3");
    assert_rows(&imported, &[[40.0, 900.0], [60.0, 300.0]]);
    assert_among(&imported.report.notes, "Left out as asked: line 3.");
}

#[test]
fn skipped_lines_keep_their_headings() {
    let settling = "5\n900\n".repeat(3000);
    let text = format!("Stress (ksi)\n{settling}{}", history_lines(|_, stress| stress.to_string()));
    assert_history(&import_with(Target::History, text, &[Setting::Skip(6001)]), KSI);
    let text = "Range (ksi),Count\n0.5,2.05\n10,900\n20,90\n";
    assert_rows(
        &import_with(Target::Histogram, text, &[Setting::Skip(2)]),
        &[[10.0 * KSI, 900.0], [20.0 * KSI, 90.0]],
    );
}

#[test]
fn every_line_and_column_is_accounted_for() {
    let text =
        "Pier 3\nBin,Range,Count,Damage\n1,40,900,0.1\n\n# checked\n2,80,90,0.2\nTotal,,990,0.3\n";
    let notes = import(Target::Histogram, text).report.notes;
    assert_among(&notes, "Not used: “Bin” and “Damage”.");
    assert_among(&notes, "The data start in line 3.");
    assert_among(&notes, "1 comment, 1 blank or ruled line and 1 line below the data, from line 7");
}

#[test]
fn a_row_that_may_be_data_is_warned_of() {
    for (text, words) in [
        ("t,stress\nzero,7\n0,1\n1,5\n2,1\n", "Line 2, “zero 7”, holds a number"),
        ("t,stress\n0,1\n#1,90\n2,5\n3,1\n", "Line 3, “#1 90”, holds numbers"),
        ("1\n5\n1\noops\n", "Line 4, “oops”, stands below"),
    ] {
        assert_among(&import(Target::History, text).report.warnings, words);
    }
}

#[test]
fn a_hash_before_a_label_is_no_comment() {
    let tests = [[200.0, 15e4], [160.0, 42e4], [120.0, 13e5]];
    let table = |labels: [&str; 3]| {
        format!(
            "Specimen,Range,Cycles\n{},200,15e4\n{},160,42e4\n{},120,13e5\n",
            labels[0], labels[1], labels[2]
        )
    };
    for labels in [["#1", "#2", "#3"], ["A", "#2", "C"], ["1", "2b", "3"], ["x1", "2", "3"]] {
        assert_rows(&import(Target::Tests, table(labels)), &tests);
    }
    for labels in [["#A1", "B2", "C3"], ["A", "B", "# C"], ["# A", "B", "C"], ["1", "#2", "3"]] {
        assert_rows(&answered(Target::Tests, table(labels), "are data"), &tests);
        assert_eq!(rows(&answered(Target::Tests, table(labels), "are comments")).len(), 2);
    }
}

#[test]
fn of_two_tables_that_fit_the_user_chooses() {
    let text = "Range (MPa),Count\n40,900\n80,90\n\nRange (ksi),Count\n10,5\n20,1\n";
    assert_rows(&answered(Target::Histogram, text, "From line 2"), &[[40.0, 900.0], [80.0, 90.0]]);
    let second = answered(Target::Histogram, text, "From line 6");
    assert_rows(&second, &[[10.0 * KSI, 5.0], [20.0 * KSI, 1.0]]);
    assert_among(&second.report.notes, "Not read: 1 other table, from line 2.");
}

#[test]
fn tables_with_titles_of_their_own_are_joined_only_on_request() {
    let text = "Series 1\nRange,Count\n40,900\n80,90\n\nSeries 2\nRange,Count\n10,5\n20,1\n";
    assert_eq!(rows(&answered(Target::Histogram, text, "From line 8")).len(), 2);
    assert_eq!(rows(&answered(Target::Histogram, text, "All as one")).len(), 4);
    assert_stops(
        Target::History,
        "Gauge 1\nStress\n0\n9\nGauge 2\nStress\n0\n5\n",
        "Choose the table",
    );
}

#[test]
fn a_column_that_sorts_the_rows_is_asked_about() {
    assert_stops(
        Target::History,
        "t,stress,quality\n0,1,OK\n1,900,BAD\n2,3,OK\n",
        "which rows are valid",
    );
    let interleaved = "t,sensor,stress\n0,N,1\n0,S,50\n1,N,2\n1,S,51\n";
    assert_stops(Target::History, interleaved, "several gauges");
    assert_stops(
        Target::History,
        "t,Node,stress\n0,101,1\n0,102,50\n1,101,2\n1,102,51\n",
        "several gauges",
    );
    let late = format!("stress,status\n{}900,BAD\n", "1,OK\n5,OK\n".repeat(1500));
    assert_stops(Target::History, late, "“OK” and “BAD”");
    assert_stops(
        Target::Lengths,
        "Depth,Number of flaws\n1,50\n2,20\n",
        "how often each value occurs",
    );
}

#[test]
fn a_load_case_is_not_taken_for_a_total() {
    let table = |label: &str| format!("Case,Range,Cycles\nOperating,20,9000\n{label},80,30\n");
    let bins = [[20.0, 9000.0], [80.0, 30.0]];
    for label in ["Max wind", "Total lift", "Mean sea"] {
        assert_rows(&import(Target::Histogram, table(label)), &bins);
    }
    assert_rows(&answered(Target::Histogram, table("Maximum"), "are data"), &bins);
    assert_rows(&answered(Target::Histogram, table("Total"), "are totals"), &bins[..1]);
}

#[test]
fn a_table_past_a_limit_is_refused() {
    let options = ImportOptions::new(Target::History, Vec::new());
    let endless =
        |size| message(&read(std::io::repeat(b'1'), size, &options, &mut |_| {}).unwrap_err());
    assert!(endless(Some(LARGEST + 1)).contains("1 GB"));
    assert!(endless(None).contains("line is longer"));
    assert_stops(Target::Histogram, "1;1\n".repeat(1025), "more than 1,024 rows");
    assert_stops(Target::History, ("1;".repeat(501) + "\n").repeat(2), "more than 500 columns");
}
