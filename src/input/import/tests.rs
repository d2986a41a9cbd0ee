use serde_json::{Value, json};

use super::source::LARGEST;
use super::*;

fn options(target: Target) -> ImportOptions {
    ImportOptions { target, sheet: None, separator: None, mark: None, picks: Vec::new() }
}

fn import(target: Target, bytes: impl AsRef<[u8]>) -> std::result::Result<Value, String> {
    read(bytes.as_ref(), None, &options(target))
        .map(|imported| serde_json::from_str(&imported.json).unwrap())
        .map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(target: Target, text: &str, words: &str) {
    let result = import(target, text);
    assert!(
        result.as_ref().is_err_and(|message| message.contains(words)),
        "{text:?} gave {result:?}"
    );
}

#[test]
fn a_histogram_reads_the_same_however_it_was_saved() {
    let clean = "stress range,count\n40.5,12000\n80,900\n160.25,10\n";
    let expected = json!([
        {"stress_range": 40.5, "count": 12000.0},
        {"stress_range": 80.0, "count": 900.0},
        {"stress_range": 160.25, "count": 10.0},
    ]);
    let texts = [
        clean.to_owned(),
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(',', "\t"),
        clean.replace(',', ", "),
        clean.to_uppercase(),
        clean.replace("count\n", "count\n-,-\n"),
        clean.replace('\n', "\n\n"),
        clean.replace('\n', ",,\n") + ",,,\n",
        clean.replace("12000", "\"12,000\""),
        "40.5 12000\n  80    900\n160.25 10".into(),
        "sep=;\nRange;Count\n40,5;12.000\n80;900\n160,25;10\n".into(),
        "40,5\t12 000\n80\t900\n160,25\t10\n".into(),
        "40,5 12000\n80 900\n160,25 10\n".into(),
        "Bridge 12, span 3\nExported 2024-05-01\n\n# a comment\nCycles,Stress range\n[-],[N/mm²]\n12000,40.5\n# pause\n900,80\n10,160.25\n".into(),
        "# range (kPa)\tcount\n40500\t1.2e4\n80000\t900\n160250\t10\n".into(),
        "Rate;100\nClass;Range;Count\nA;40.5;12000\nB;80;900\nClass;Range;Count\nC;160.25;10\n".into(),
    ];
    for text in texts {
        assert_eq!(import(Target::Histogram, &text), Ok(expected.clone()), "{text:?}");
    }
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let code_page =
        b"Schwingbreite (N/mm\xb2);Gr\xf6\xdfe\n40,5;12\xa0000\n80;900\n160,25;10\n".to_vec();
    for bytes in [
        utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        code_page,
    ] {
        assert_eq!(import(Target::Histogram, bytes), Ok(expected.clone()));
    }
}

#[test]
fn a_history_reads_the_same_with_or_without_its_time() {
    let expected = import(Target::History, "1.5\n-2.25\n3\n-1\n");
    assert_eq!(expected.as_ref().unwrap().as_array().unwrap().len(), 3);
    for text in [
        "stress\n1,5\n−2,25\n3\n−1\n",
        "0,1.5\n1,-2.25\n2,3\n3,-1\n",
        "Time (s),Gauge 1\n0.0,1.5\n0.1,-2.25\n0.5,3\n0.6,-1\n",
        "2024-01-01 10:00:00;1,5\n2024-01-01 10:00:01;-2,25\n2024-01-01 10:00:02;3\n2024-01-01 10:00:03;-1\n",
        "10:00:00 1.5\n10:00:01 -2.25\n10:00:02 3\n10:00:03 -1\n",
        "Run 7 of 12\n1.5\n-2.25\n3\n-1\n",
        "t,temperature,stress\n0,20,1.5\n1,n/a,-2.25\n2,21,3\n3,21,-1\n4,22,\n",
        "1.5, -2.25, 3, -1",
    ] {
        assert_eq!(import(Target::History, text), expected, "{text:?}");
    }
}

#[test]
fn the_plainest_histories_count_as_they_should() {
    assert_eq!(
        import(Target::History, "1,-1,1,-1,1"),
        Ok(json!([{"stress_range": 2.0, "count": 2.0, "mean": 0.0}]))
    );
    assert_eq!(
        import(Target::History, "1,2,3,4,5"),
        Ok(json!([{"stress_range": 4.0, "count": 0.5, "mean": 3.0}]))
    );
    assert_refused(Target::History, "5,5,5", "no cycles");
}

#[test]
fn what_is_ambiguous_is_asked_and_the_answer_is_taken() {
    for (text, first_answer) in [
        ("1,5\n2,5\n3,25\n", 1.5),
        ("a;b\nx;1,250\ny;2,500\n", 1250.0),
        ("1.250\n900\n2.500\n", 1.25),
        ("100 200\n300 400\n", 100_200.0),
    ] {
        assert_refused(Target::Numbers, text, "could");
        let (_, separator, mark) = preview(text.as_bytes(), None, &options(Target::Numbers))
            .unwrap()
            .question
            .unwrap()
            .answers
            .remove(0);
        let answered = read(
            text.as_bytes(),
            None,
            &ImportOptions {
                separator: Some(separator),
                mark: Some(mark),
                ..options(Target::Numbers)
            },
        )
        .unwrap();
        assert_eq!(
            serde_json::from_str::<Vec<f64>>(&answered.json).unwrap()[0],
            first_answer,
            "{text:?}"
        );
    }
    assert_refused(Target::History, "t,a,b\n0,1,5\n1,3,2\n2,1,6\n", "Choose the column");
    assert_refused(Target::Histogram, "amplitude,count\n10,5\n20,1\n", "amplitudes");
}

#[test]
fn no_value_is_dropped_or_misread_silently() {
    for (text, words) in [
        ("1\n2\nn/a\n4\n", "Line 3: “n/a”"),
        ("NaN\n2\n1\n4\n", "Line 1: “NaN”"),
        ("about 40\n2\n1\n4\n", "Line 1: “about"),
        ("≈40\n2\n1\n4\n", "Line 1: “≈40”"),
        ("1\n#N/A\n3\n", "Line 2: “#N/A”"),
        ("t,s\n0,oops\n1,2\n2,1\n3,4\n", "Line 2: “oops”"),
        ("t,s\n0,1\n1,\n2,3\n3,1\n", "Line 3: the value is missing"),
        ("t,s\n0,1\n1,2\n2,3,5\n3,1\n4,2\n", "Line 4"),
        ("t;s\n0;1.5\n1;2,5\n2;1.5\n", "another decimal mark"),
        ("t,s\n0,1\n1,2\n2,1\nTotal,4\n", "Line 5"),
        ("12MPa\n13MPa\n", "without its unit"),
        ("12 MPa\n13 ksi\n", "both MPa and ksi"),
        ("time,stress\n0,(2)\n1,1\n2,(3)\n3,(1)\n", "Line 2: “(2)”"),
        ("time,stress\n0,2-\n1,1\n2,3-\n3,1-\n", "Line 2: “2-”"),
        ("time,stress\nca. 0,2\n1,1\n2,3\n3,1\n", "Line 2: “ca. 0”"),
        ("time,stress\n0,\n1,\n2,\n", "Choose the column"),
        ("", "No numbers"),
        ("\0\0\0\0", "not text"),
    ] {
        assert_refused(Target::History, text, words);
    }
    assert_refused(
        Target::History,
        &format!("{}1,250\n", "1\n2\n".repeat(2000)),
        "Line 4001: “1,250” in Column 1 could mean",
    );
    assert_refused(
        Target::History,
        &format!("t,s\n{}3,1,5\n", "1,2\n2,1\n".repeat(2000)),
        "Line 4002: there are more cells",
    );
}

#[test]
fn test_lives_and_tables_take_their_units_and_marks() {
    let tests = import(
        Target::Tests,
        "Specimen,Stress range (ksi),Cycles,Result\nA1,20,\"1,200,000\",failed\nA2,10,5e6,Run-out\n",
    );
    assert_eq!(
        tests,
        Ok(json!([
            {"stress_range": 137.895145863, "cycles": 1.2e6, "run_out": 0.0},
            {"stress_range": 68.9475729317, "cycles": 5e6, "run_out": 1.0},
        ]))
    );
    assert_eq!(
        import(Target::YTable, "Y\tdepth in mm\n2\t0.1\n1\t5\n"),
        Ok(json!([{"depth": 0.1, "factor": 2.0}, {"depth": 5.0, "factor": 1.0}]))
    );
    assert_eq!(
        import(Target::RateTable, "dK (MPa√m),da/dN (m/cycle)\n10,1e-8\n20,1e-7\n").unwrap()[0],
        json!({"range": 316.227766017, "rate": 1e-5})
    );
}

/// The workbook has an empty sheet, then a title, headings and three rows from cell B2, then
/// another sheet.
#[test]
fn a_workbook_reads_like_its_text() {
    let bytes =
        std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/spectrum.xlsx")).unwrap();
    assert_eq!(
        import(Target::Histogram, &bytes),
        import(Target::Histogram, "40.125,12000.0\n80,900\n160.25,10\n")
    );
    let other = read(
        &bytes[..],
        None,
        &ImportOptions { sheet: Some("Flaws".into()), ..options(Target::Lengths) },
    )
    .unwrap();
    assert_eq!(other.json, "[25.4,50.8]");
    assert!(import(Target::Histogram, &bytes[..bytes.len() / 2]).is_err());
}

#[test]
fn a_table_past_a_limit_is_refused() {
    assert!(
        read(std::io::repeat(b'1'), Some(LARGEST + 1), &options(Target::History))
            .unwrap_err()
            .message()
            .contains("1 GB")
    );
    assert!(
        read(std::io::repeat(b'1'), None, &options(Target::History))
            .unwrap_err()
            .message()
            .contains("line is longer")
    );
    assert_refused(Target::Histogram, &"1;1\n".repeat(1025), "more than 1,024 rows");
}

#[test]
fn a_line_end_may_fall_between_two_chunks() {
    let text = "10\r\n-10.5\r\n".repeat(100_000) + "oops\r\n";
    assert_refused(Target::History, &text, "Line 200001");
}

#[test]
fn a_unit_beside_each_value_is_taken() {
    assert_eq!(import(Target::Lengths, "1 in\n2 in\n"), Ok(json!([25.4, 50.8])));
    assert_eq!(import(Target::Lengths, "size,unit\n100,µm\n250,µm\n"), Ok(json!([0.1, 0.25])));
}

#[test]
fn a_unit_is_known_in_each_of_its_spellings() {
    for heading in [
        "dK (MPa m^0.5),da/dN [m/cyc]",
        "dK (MPa·√m),da/dN (m/cycles)",
        "dK [MPa*m^1/2],da/dN (m / cycle)",
        "dK (MPa sqrt(m)),da/dN m/cycle",
        "dK in MPa √m,da/dN in m/cycle",
    ] {
        let rows = import(Target::RateTable, format!("{heading}\n10,1e-8\n20,1e-7\n")).unwrap();
        assert_eq!(rows[0], json!({"range": 316.227766017, "rate": 1e-5}), "{heading}");
    }
    for (heading, factor) in [
        ("Depth (in.)", 25.4),
        ("Depth（in）", 25.4),
        ("depth in inches", 25.4),
        ("depth_in", 25.4),
        ("a/mm", 1.0),
        ("Depth (mm) in weld", 1.0),
        ("Depth in weld", 1.0),
        ("Depth (weld 3)", 1.0),
        ("Units: cm\nDepth", 10.0),
    ] {
        let found = import(Target::Lengths, format!("{heading}\n1\n2\n"));
        assert_eq!(found, Ok(json!([factor, 2.0 * factor])), "{heading}");
    }
    let strain = import(Target::History, "Strain (mm/mm)\n0\n0.001\n").unwrap();
    assert_eq!(strain[0]["stress_range"], 210.0);
}

#[test]
fn a_mean_stress_is_in_the_unit_of_its_range() {
    let mut in_ksi = options(Target::Histogram);
    in_ksi.picks.push(ColumnPick { column: None, unit: Some("ksi".into()) });
    let picked = read(&b"Range,Count,Mean\n10,5,20\n12,1,0\n"[..], None, &in_ksi).unwrap();
    assert!(picked.json.contains("137.895") && picked.note.contains("“Mean”, in ksi"));
    let stated = import(Target::Histogram, "Range (ksi),Count,Mean\n10,5,20\n12,1,0\n");
    assert_eq!(stated.unwrap().to_string(), picked.json);
}

#[test]
fn a_heading_that_means_something_else_is_refused() {
    for (target, heading, words) in [
        (Target::Histogram, "Range (kgf/mm2),Count", "“kgf/mm2” is not a known unit"),
        (Target::Histogram, "Sa (MPa),Count", "amplitudes"),
        (Target::Histogram, "Max stress,Count", "extremes"),
        (Target::Histogram, "Range,Cumulative count", "cumulative"),
        (Target::History, "t,Force (kN)", "“kN” is not a known unit"),
        (Target::History, "t,Strain", "“strain” is not a known unit"),
        (Target::RateTable, "dK,da/dN (nm/cycle)", "not a known unit"),
        (Target::Tests, "Range,log N", "logarithms"),
        (Target::Tests, "Range,Cycles (x1000)", "multiples"),
        (Target::YTable, "a/T,Y", "not the crack depth"),
        (Target::YTable, "2a (mm),Y", "not the crack depth"),
    ] {
        assert_refused(target, &format!("{heading}\n1,5.5\n2,3.5\n"), words);
    }
    assert_refused(Target::Tests, "Range,Cycles,Failed\n100,5e5,1\n80,5e6,0\n", "marks failures");
}
