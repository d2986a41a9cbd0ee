//! The grammar of units, and where a file may state one.

use super::super::language::unit::{self, INTENSITY, RATE, STRESS};
use super::*;

/// The sizes are from NIST Special Publication 811.
#[test]
fn a_unit_is_read_in_any_spelling() {
    let root_metre = 1000f64.sqrt();
    for (dimension, size, spellings) in [
        (
            STRESS,
            1.0,
            "MPa|mpa|N/mm²|N/MM2|N mm-2|N·mm⁻²|N/mm^2|N/mm**2|N/(mm*mm)|MN/m2|megapascals|N per sq mm|N/mm 2|兆帕",
        ),
        (STRESS, 6.894757, "ksi|kpsi|kip/in2|kips per square inch|1000 psi|10^3 lbf/in²"),
        (STRESS, 9.80665, "kgf/mm2|kp/mm²"),
        (STRESS, 10.0, "kN/cm²|daN/mm2"),
        (
            INTENSITY,
            root_metre,
            "MPa√m|MPa m^0.5|MPa·√m|MPa*m^1/2|MPa sqrt(m)|MPa.m1/2|MPam^(1/2)|MPa m½|MN/m^1.5|MN m-3/2|MPa-m¹ᐟ²|MPa m^0,5|MPa m^.5",
        ),
        (INTENSITY, 1000.0, "kN/mm^1.5"),
        (INTENSITY, 1.0, "N/mm3/2|N/mm² √mm"),
        (INTENSITY, 1.098843 * root_metre, "ksi√in|ksi-in^0.5|ksi root in."),
        (RATE, 1000.0, "m/cycle|m per cycle|m / cyc|m·cycle⁻¹|metres/Lastspiel|m/次"),
        (RATE, 1e-6, "nm/cycle|mm/10^6 cycles|µm/kcycle|1e-9 m/cycle"),
        (RATE, 25.4, "in/cycle|in./cycle|inches per cycle"),
    ] {
        for spelling in spellings.split('|') {
            let measure = unit::parse(spelling).unwrap_or_else(|| panic!("{spelling}"));
            assert!(
                measure.dimension == dimension && is_close(measure.size, size),
                "{spelling}: {measure:?}"
            );
        }
    }
    for text in ["", "MPa^", "(MPa", "m/block", "strain/µε", "0 m", "MPa 2", &"(".repeat(100_000)]
    {
        assert_eq!(unit::parse(text), None, "{text}");
    }
}

#[test]
fn a_length_takes_its_unit_from_anywhere_in_its_heading() {
    for (heading, factor) in [
        ("Depth (in.)", 25.4),
        ("Depth（in）", 25.4),
        ("depth in inches", 25.4),
        ("depth_in", 25.4),
        ("DepthMicrons", 0.001),
        ("a/mm", 1.0),
        ("a in m", 1000.0),
        ("Depth (mm) in weld", 1.0),
        ("Depth in weld", 1.0),
        ("Depth (weld 3)", 1.0),
        ("Depth at 10 mm (µm)", 0.001),
        ("Depth (10^-3 in)", 0.0254),
        ("Depth\nmils", 0.0254),
        ("Units: cm\nDepth", 10.0),
        ("Span 30 m\nDepth", 1.0),
    ] {
        assert_rows(
            &import(Target::Lengths, format!("{heading}\n1\n2\n")),
            &[[factor], [2.0 * factor]],
        );
    }
    assert_rows(&import(Target::Lengths, "1 in\n2 in\n"), &[[25.4], [50.8]]);
    assert_rows(&import(Target::Lengths, "size,unit\n100,µm\n250,µm\n"), &[[0.1], [0.25]]);
}

#[test]
fn a_stress_takes_its_unit_from_anywhere_above_it() {
    for (above, factor) in [
        ("t;Stress (nominal, ksi)", KSI),
        ("t;σ/ksi", KSI),
        ("t;S (ksi)", KSI),
        ("t;Gauge 1 ksi", KSI),
        ("t;ksi_toe", KSI),
        ("t;Stress [×10³ psi]", KSI),
        ("t;Stress\ns;ksi\nSmp;Smp", KSI),
        ("Time;Toe\n;\n;(ksi)", KSI),
        ("# t;Stress\n# s;ksi", KSI),
        ("# Time [s]  Stress [ksi]", KSI),
        ("All stresses in ksi\nPier 3\n\n\nt;Toe", KSI),
        ("Unit;ksi\nRate;50\nt;Toe", KSI),
        ("Client;PSI\nt;Stress", 1.0),
        ("Pressure unit;psi\nt;Stress", 1.0),
        ("t;SG 1000 (MPa)", 1.0),
        ("E = 200 GPa\nt;Stress", 1.0),
        ("t;Strain/µε", 0.21),
        ("t;SG1 µS", 0.21),
        ("t;Strain µm/m", 0.21),
        ("t;Strain (micro-strain)", 0.21),
        ("t;ε1 (µε)", 0.21),
        ("t;Strain x 10^-6", 0.21),
        ("t;Strain (1e-6 in/in)", 0.21),
        ("t;Dehnung in mm/m", 210.0),
        ("t;Strain (%)", 2100.0),
    ] {
        let text = format!("{above}\n{}", history_lines(|time, stress| format!("{time};{stress}")));
        assert_history(&import(Target::History, text), factor);
    }
}

#[test]
fn what_looks_like_a_unit_is_never_taken_for_mpa() {
    for above in [
        "t;Force (kN)",
        "t;Force",
        "t;Jack 2 kN",
        "t;Напряжение, кПа",
        "Time..s.;Strain..um.m.",
        "t;Toe (counts)",
        "t;Toe (arb. units)",
        "t;Toe kNm",
        "t;Toe [mV/V]",
        "t;Toe (tons per sq in)",
        "t;Stress (tsi)",
        "t;Stress (Мпа)",
        "t;Stress/foo",
        "t;Stress in xyz",
        "t;STRESS PA",
        "t;Strain",
        "t;Stress (0.1 MPa)",
        "t;Stress x10 (MPa)",
        "t;Stress x 1000",
        "t;Stress (MPa) (ksi)",
        "t;Toe\ns;foo bar",
        "t;Toe\n;t/m²",
        "Units: SI\nt;Stress",
        "Unit;Volts\nt;Toe",
        "Yield 50 ksi\nt;Stress",
        "Gauge 1 in MPa\nGauge 2 in ksi\nt;Toe",
    ] {
        let text = format!("{above}\n{}", history_lines(|time, stress| format!("{time};{stress}")));
        assert_history(&answered(Target::History, text, "ksi"), KSI);
    }
    for headings in [
        "dK,da/dN (m/block)",
        "dK,da/dN (mm/s)",
        "dK (MPa m^0.4),da/dN",
        "dK (MPa),da/dN",
        "dK,da/dN x 10^6 (mm/cycle)",
    ] {
        assert_stops(
            Target::RateTable,
            format!("{headings}\n10,1e-8\n20,1e-7\n"),
            "Choose the unit",
        );
    }
}

#[test]
fn a_growth_curve_is_converted() {
    for headings in [
        "dK (MPa m^0.5),da/dN [m/cyc]",
        "dK (MPa sqrt(m)),da/dN m/cycle",
        "dK in MPa √m,da/dN in m/cycle",
        "ΔK / MPa√m,da/dN / m per cycle",
        "deltaK_MPa_sqrt_m,dadN_m_per_cycle",
        "ΔK [MPa√m],da/dN (m)",
    ] {
        let imported = import(Target::RateTable, format!("{headings}\n10,1e-8\n20,1e-7\n"));
        assert_rows(&imported, &[[316.2278, 1e-5], [632.4555, 1e-4]]);
    }
    let scaled = "Kmax,da/dN (×10⁻⁶ mm/cycle),ΔK (N/mm^1.5)\n400,2,300\n800,16,600\n";
    assert_rows(&import(Target::RateTable, scaled), &[[300.0, 2e-6], [600.0, 1.6e-5]]);
    assert_rows(&import(Target::Tests, "Range,Cycles\nkPa\n200000,150000\n"), &[[200.0, 15e4]]);
    assert_rows(
        &import(Target::YTable, "Y\tdepth in mm\n2\t0.1\n1\t5\n"),
        &[[0.1, 2.0], [5.0, 1.0]],
    );
}

#[test]
fn a_mean_stress_is_in_the_unit_of_its_range() {
    let bins = [[10.0 * KSI, 5.0, 20.0 * KSI], [12.0 * KSI, 1.0, 0.0]];
    let in_ksi = [Setting::Unit(Role::Range, "ksi".into())];
    assert_rows(
        &import_with(Target::Histogram, "Range,Count,Mean\n10,5,20\n12,1,0\n", &in_ksi),
        &bins,
    );
    for headings in ["Range (ksi),Count,Mean", "Range,Count,Mean (ksi)", "Δσ_ksi,n,σ_m"] {
        assert_rows(&import(Target::Histogram, format!("{headings}\n10,5,20\n12,1,0\n")), &bins);
    }
}

#[test]
fn a_strain_takes_the_users_modulus() {
    let text = format!("Strain (µε)\n{}", history_lines(|_, strain| strain.to_string()));
    for (modulus, factor) in [("70 GPa", 0.07), ("205000", 0.205), ("29000 ksi", 0.029 * KSI)] {
        assert_history(
            &import_with(Target::History, &text, &[Setting::Modulus(modulus.into())]),
            factor,
        );
    }
    let in_gpa = attempt(Target::History, &text, &[Setting::Modulus("205".into())]);
    assert!(message(&in_gpa.unwrap_err()).starts_with("Young's modulus: “205”"));
    let as_in_format_1 = [Setting::Unit(Role::Stress, "µε (E = 210 GPa)".into())];
    assert_history(&import_with(Target::History, &text, &as_in_format_1), 0.21);
}

#[test]
fn sizes_that_speak_against_the_usual_unit_are_warned_of() {
    let warnings = |factor: f64| {
        import(Target::History, history_lines(|_, stress| format!("{:e}", stress * factor)))
            .report
            .warnings
    };
    assert_among(&warnings(5e-6), "look like strains");
    assert_among(&warnings(1e6), "look like pascals");
    assert_eq!(warnings(1.0), [""; 0]);
    assert_among(
        &import(Target::RateTable, "dK (MPa√m),da/dN\n10,1e-8\n").report.warnings,
        "Only one column",
    );
    assert_among(
        &import(Target::History, "E = 70 GPa\nStrain (µε)\n0\n900\n").report.warnings,
        "was not applied",
    );
    assert_among(&import(Target::Lengths, "0.2\n-9999\n0.3\n").report.warnings, "-9999 in line 2");
    assert_among(
        &import(Target::Tests, "200,0.15\n160,0.42\n").report.warnings,
        "millions of cycles",
    );
}

#[test]
fn a_path_through_a_wall_is_read_in_its_own_units_and_keeps_its_signs() {
    let path = [[0.0, 250.0], [2.5, 100.0], [25.0, -80.0]];
    for listing in [
        "\tLength [m]\tValue [Pa]\n1\t0.\t2.5e+008\n2\t2.5e-003\t1.e+008\n3\t2.5e-002\t-8.e+007\n",
        "Spannung (N/mm²);Tiefe (mm)\n250;0\n100;2,5\n-80;25\n",
        "0 250\n2.5 100\n25 -80\n",
    ] {
        assert_rows(&import(Target::WallStress, listing), &path);
    }
    assert_stops(
        Target::WallStress,
        "x/t,Stress (MPa)\n0,250\n0.1,100\n1,-80\n",
        "not the depth itself",
    );
}
