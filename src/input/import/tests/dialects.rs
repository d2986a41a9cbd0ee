//! One table, however it was saved.

use encoding_rs::{BIG5, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use super::*;

const CLEAN: &str = "stress range,count\n40.5,12000\n80,900\n160.25,10\n";
const BINS: [[f64; 2]; 3] = [[40.5, 12000.0], [80.0, 900.0], [160.25, 10.0]];

#[test]
fn a_histogram_reads_the_same_however_it_was_saved() {
    let texts = [
        CLEAN.to_owned(),
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ", "),
        CLEAN.replace(',', " "),
        CLEAN.to_uppercase(),
        CLEAN.replace("count\n", "count\n-,-\n"),
        CLEAN.replace('\n', "\n\n"),
        CLEAN.replace('\n', ",,\n") + ",,,\n",
        CLEAN.replace("12000", "\"12,000\""),
        CLEAN.replace("stress range", "stress range, MPa"),
        CLEAN.replace("stress range,count", "\"stress \"\"range\"\"\", \"count, all\""),
        format!("{CLEAN}Total,12910\n"),
        format!("{CLEAN}\nExported by the logger on 1 May\n"),
        "40.5 12000\n  80    900\n160.25 10".into(),
        "sep=;\nRange;Count\n40,5;12.000\n80;900\n160,25;10\n".into(),
        "40,5\t12 000\n80\t900\n160,25\t10\n".into(),
        "Range Count\n40.5 12,000\n80 900\n160.25 10\n".into(),
        "40,5 12000\n80 900\n160,25 10\n".into(),
        "| Count | Range |\n|---|---|\n| 12000 | 40.5 |\n| 900 | 80 |\n| 10 | 160.25 |\n".into(),
        "Number of cycles Stress range (MPa)\n12000 40.5\n900 80\n10 160.25\n".into(),
        "Number of,Stress\ncycles,range\n12000,40.5\n900,80\n10,160.25\n".into(),
        ",count,range\n0,12000,40.5\n1,900,80\n2,10,160.25\n".into(),
        "Bridge 12, span 3\nExported 2024-05-01\n\n# a comment\nCycles,Stress range\n[-],[N/mm²]\n12000,40.5\n# pause\n900,80\n10,160.25\n".into(),
        "# range (kPa)\tcount\n40500\t1.2e4\n80000\t900\n160250\t10\n".into(),
        "Rate;100\nClass;Range;Count\nA;40.5;12000\nB;80;900\nClass;Range;Count\nC;160.25;10\n".into(),
        "Max stress;120\nCycles;5000\nRange;Count\n40.5;12000\n80;900\n160.25;10\n".into(),
    ];
    for text in texts {
        assert_rows(&import(Target::Histogram, &text), &BINS);
    }
}

#[test]
fn utf_16_is_read_with_or_without_its_mark() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
    ] {
        assert_rows(&import(Target::Histogram, bytes), &BINS);
    }
}

#[test]
fn a_code_page_is_found_from_a_few_letters() {
    for (code_page, headings, factor) in [
        (WINDOWS_1252, "t;Dehnung [µm/m]", 0.21),
        (WINDOWS_1252, "Durée;Contrainte (kN/cm²)", 10.0),
        (GBK, "时间;应变(με)", 0.21),
        (GBK, "时间/s;应变/με", 0.21),
        (GBK, "时间(秒);应力(千帕)", 0.001),
        (BIG5, "時間;應變(με)", 0.21),
        (SHIFT_JIS, "時間;ひずみ(με)", 0.21),
        (WINDOWS_1251, "Время, с;Относительная деформация (µm/m)", 0.21),
    ] {
        let text =
            format!("{headings}\n{}", history_lines(|time, stress| format!("{time};{stress}")));
        assert_history(&import(Target::History, code_page.encode(&text).0), factor);
    }
    let grouped = b"Schwingbreite (N/mm\xb2);Gr\xf6\xdfe\n40,5;12\xa0000\n80;900\n160,25;10\n";
    assert_rows(&import(Target::Histogram, grouped), &BINS);
}

#[test]
fn a_unit_that_its_code_page_garbles_is_asked_for() {
    // In DOS, E6 is the µ.
    assert_stops(Target::History, b"t;Toe [\xe6m/m]\n0;0\n1;80\n2;0\n", "Choose the unit");
    let named = [Setting::Encoding("gbk".into())];
    let imported = import_with(Target::History, GBK.encode("应变/με\n0\n100\n").0, &named);
    assert_rows(&imported, &[[21.0, 0.5, 10.5]]);
}

#[test]
fn a_history_reads_the_same_with_or_without_its_time() {
    for text in [
        "1.5\n-2.25\n3\n-1\n",
        "stress\n1,5\n−2,25\n3\n−1\n",
        "0,1.5\n1,-2.25\n2,3\n3,-1\n",
        "Time (s),Gauge 1\n0.0,1.5\n0.1,-2.25\n0.5,3\n0.6,-1\n",
        "2024-01-01 10:00:00;1,5\n2024-01-01 10:00:01;-2,25\n2024-01-01 10:00:02;3\n2024-01-01 10:00:03;-1\n",
        "10:00:00 1.5\n10:00:01 -2.25\n10:00:02 3\n10:00:03 -1\n",
        "Run 7 of 12\n1.5\n-2.25\n3\n-1\n",
        "Stress history\n0 1.5\n1 -2.25\n2 3\n3 -1\n",
        "t,temperature,stress\n0,20,1.5\n1,n/a,-2.25\n2,21,3\n3,21,-1\n4,22,\n",
        "X,Y\n0,1.5\n1,-2.25\n2,3\n3,-1\n",
        "X  _temp_1\n0  1.5\n1  -2.25\n2  3\n3  -1\n",
        "1.5, -2.25, 3, -1",
        ",0\n0,1.5\n1,-2.25\n2,3\n3,-1\n",
        "1.5D+00\n-2.25D+00\n0.3D+01\n-1.0D+00\n",
    ] {
        let bins = [[3.75, 0.5, -0.375], [4.0, 0.5, 1.0], [5.25, 0.5, 0.375]];
        assert_rows(&import(Target::History, text), &bins);
    }
}

#[test]
fn what_is_ambiguous_is_asked_and_the_answer_is_taken() {
    for (text, answer, first) in [
        ("1,5\n2,5\n3,25\n", "One number, 1.5", 1.5),
        ("a;b\nx;1,250\ny;2,500\n", "It is 1250", 1250.0),
        ("1.250\n900\n2.500\n", "It is 1.25", 1.25),
        ("100 200\n300 400\n", "One number", 100_200.0),
    ] {
        assert_eq!(rows(&answered(Target::Numbers, text, answer))[0], [first], "{text:?}");
    }
}

#[test]
fn a_count_with_three_decimals_is_in_doubt_however_the_rest_is_written() {
    for text in
        ["Range,Cycles\n162.5,152.300\n120,830.120\n", "Range;Cycles\n162,5;152,300\n120;830,120\n"]
    {
        let tests = answered(Target::Tests, text, "It is 152300");
        assert_rows(&tests, &[[162.5, 152_300.0], [120.0, 830_120.0]]);
    }
}

#[test]
fn a_stray_quote_swallows_no_row() {
    for text in [
        "Range,Count,Note\n40.5,12000,\"\n80,900,\"\n160.25,10,x\n",
        "Range,Count,Note\n40.5,12000,\"about\n80,900,b\n160.25,10,12\"\n",
        "\"Pier 3\nRange,Count\n40.5,12000\n80,900\n160.25,10\n",
        "Range,Count,Note\n40.5,12000,\"two\nlines\"\n80,900,\n160.25,10,\n",
    ] {
        assert_rows(&import(Target::Histogram, text), &BINS);
    }
}

#[test]
fn a_line_end_may_fall_between_two_chunks() {
    let text = "10\r\n-10.5\r\n".repeat(100_000) + "oops\r\n1\r\n";
    assert_stops(Target::History, &text, "Line 200001");
}
