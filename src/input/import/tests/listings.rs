//! The layouts of loggers and solvers, each around the same history.

use super::*;

#[test]
fn campbell_toa5() {
    let text = format!(
        "\"TOA5\",\"Pier\",\"CR6\",\"1\",\"os\",\"CPU:stress.CR6\",\"1\",\"Fast\"\n\
         \"TIMESTAMP\",\"RECORD\",\"BattV\",\"PTemp_C\",\"SG(1)\",\"SG(2)\",\"Wind\",\"Dir\"\n\
         \"TS\",\"RN\",\"Volts\",\"Deg C\",\"microstrain\",\"microstrain\",\"m/s\",\"deg\"\n\
         \"\",\"\",\"Min\",\"Smp\",\"Smp\",\"Smp\",\"Smp\",\"Smp\"\n{}",
        history_lines(|index, strain| format!(
            "\"2025-03-01 10:00:0{index}\",{index},12.6,20.1,\"NAN\",{strain},3,90"
        ))
    );
    assert_history(&import_with(Target::History, &text, &[Setting::Column(Role::Stress, 5)]), 0.21);
    let both = text.replace("\"NAN\"", "7");
    assert_history(&answered(Target::History, both, "SG(2)"), 0.21);
}

#[test]
fn hbm_catman() {
    let text = format!(
        "HBM_CATMAN_DATAFILE_40\n\n13.11.2025\n14:06\nCHANNELS: 3\nSEPARATOR: 9\nMAXLINES: 9\n\n\
         Time  1 - default sample rate\tJack\tToe\ns\tkN\tµm/m\n\
         T0 =13.11.2025 14:06:00\tT0 =13.11.2025 14:06:00\tT0 =13.11.2025 14:06:00\n\
         dt =20 ms\tdt =20 ms\tdt =20 ms\n0\t1\t2\n\
         Time from sample rate\tLoad cell 100 kN\tStrain gauge, range 5 mV/V\n\
         Zero 0\tZero 0,2 kN\tZero 12,5 µm/m\n\n{}",
        history_lines(|index, strain| format!("0,{:02}\t{index},5\t{strain},0\t", 2 * index))
    );
    let imported = import(Target::History, text);
    assert_history(&imported, 0.21);
    assert_among(&imported.report.notes, "Stress: “Toe (µm/m)”");
}

#[test]
fn labview_in_two_segments() {
    let segment = |start: usize| {
        format!(
            "Channels\t2\t\nSamples\t5\t5\nDate\t2025/03/01\t2025/03/01\nTime\t10:00:0{start}\t10:00:0{start}\n\
             Y_Unit_Label\tVolts\tksi\nX_Dimension\tTime\tTime\nX0\t{start},0E+0\t{start},0E+0\n\
             Delta_X\t1,000000\t1,000000\n***End_of_Header***\t\t\nX_Value\tSupply\tToe\tComment\n"
        )
    };
    let body = history_lines(|index, stress| {
        let above = if index % 5 == 0 { format!("\t\n{}", segment(index)) } else { String::new() };
        format!("{above}{index},000000\t5,000000\t{stress},000000")
    });
    let text = format!(
        "LabVIEW Measurement\t\nWriter_Version\t2\nDecimal_Separator\t,\n***End_of_Header***\t\n{body}"
    );
    let imported = import(Target::History, text);
    assert_history(&imported, KSI);
    assert_eq!(imported.report.warnings, [""; 0]);
}

#[test]
fn dewesoft_with_more_events_than_points() {
    let events: String =
        (0..12).map(|index| format!("{}\tstoring started\t{index}.5\t\n", index % 2 + 1)).collect();
    for (channel, factor) in [("AI 1 (um/m)", 0.21), ("AI 1", 1.0)] {
        let text = format!(
            "Data info\nFile name: D:\\pier.dxd\nStart time: 3/1/2025 10:00:00.000\nNumber of channels: 1\n\
             Sample rate: 100\nStore type: always fast\n\nEvents\nEvent Type\tEvent\tTime\tComment\n{events}\n\
             Data1\nTime (s)\t{channel}\n{}",
            history_lines(|index, strain| format!("0.0{index}\t{strain}"))
        );
        assert_history(&import(Target::History, text), factor);
    }
}

#[test]
fn openfast() {
    for separator in ["\t", "  "] {
        let lines = history_lines(|index, stress| {
            format!(
                "{:10.4}|{:11.3E}|{:11.3E}",
                index as f64 / 20.0,
                8.0 + stress / 100.0,
                stress * 1e3
            )
        });
        let text = format!(
            "\nPredictions were generated on 01-Mar-2025 at 10:00:00 using OpenFAST, compiled as a 64-bit application\n \
             linked with NWTC Subroutine Library\n\nDescription from the input file: 5.0 MW turbine in 12 m/s\n\n\
             Time      |Wind1VelX  |TwrBsMyt   \n(s)       |(m/s)      |(kN-m)     \n{lines}"
        ).replace('|', separator);
        let column = Setting::Column(Role::Stress, 2);
        let asked = attempt(Target::History, &text, std::slice::from_ref(&column));
        assert!(message(&asked.unwrap_err()).contains("“kN-m” is a unit of something else"));
        assert_history(
            &import_with(
                Target::History,
                &text,
                &[column, Setting::Unit(Role::Stress, "kPa".into())],
            ),
            1.0,
        );
    }
}

fn ansys(page_length: usize, variable: impl Fn(usize) -> usize) -> String {
    history_lines(|index, stress| {
        let page = index / page_length;
        let header = format!(
            "1\n ***** ANSYS - ENGINEERING ANALYSIS SYSTEM  RELEASE 2024 R1 *****\n 00000000  VERSION=LINUX x64  \
             10:00:0{page}  MAR 01, 2025 CP=  1.{page}\n\n                    ***** ANSYS POST26 VARIABLE LISTING *****\n\n    \
             TIME          {} S   X\n                  SX_2\n",
            variable(page)
        );
        format!(
            "{}  {:.4}      {stress:9.4}",
            if index % page_length == 0 { &header } else { "" },
            1.0 + index as f64
        )
    })
}

#[test]
fn ansys_pages() {
    for page_length in [2, 4, 8] {
        assert_history(&import(Target::History, ansys(page_length, |_| 12)), 1.0);
    }
    assert!(
        attempt(Target::History, ansys(5, |page| 12 + page), &[]).is_err(),
        "two nodes were joined"
    );
    let abutting = " TIME  STRESS\n 0.10000E+01-0.50000E+02\n 0.20000E+01 0.50000E+02\n";
    assert_rows(&import(Target::History, abutting), &[[100.0, 0.5, 0.0]]);
}

#[test]
fn abaqus_reports() {
    let times = [0.0, 0.01, 0.02, 0.035, 0.0575, 0.09125, 0.2, 0.5, 1.0];
    let lines = history_lines(|index, stress| {
        format!("          {:10}         {:>10}", times[index], format!("{stress}."))
    });
    let curve = format!(
        "\n\n                X          S:S11 PI: PART-1-1\n                                N: 12\n\n{lines}\n"
    );
    assert_history(&import(Target::History, curve), 1.0);
    let field = "****************************************\nField Output Report, written Sat Mar 01 10:00:00 2025\n\n\
        Source 1\n---------\n\n   Frame: Increment     10: Step Time =    1.000\n\nLoc 1 : Nodal values from source 1\n\n      \
        Node Label           S.S11\n                          @Loc 1\n---------------------------------\n               \
        1         120.500\n               2        95.2500\n               3        101.000\n\n\n  \
        Minimum                 95.2500\n      At Node                 2\n\n  Maximum                 120.500\n      \
        At Node                 1\n\n        Total           316.750\n";
    let values = import_with(
        Target::Stresses,
        field,
        &[Setting::Mark(crate::input::text::numeral::DecimalMark::Point)],
    );
    assert_rows(&values, &[[120.5], [95.25], [101.0]]);
}

#[test]
fn r_with_row_names() {
    let lines = history_lines(|index, stress| format!("\"{}\" {stress} 0.{index}", index + 1));
    assert_history(&import(Target::History, format!("\"stress\" \"time\"\n{lines}")), 1.0);
    let unquoted = format!("stress,time\n{}", lines.replace('"', "").replace(' ', ","));
    assert_stops(Target::History, unquoted, "Choose the column");
}
