//! What counts as a gap.

use super::plate::Plate;
use crate::ifc::Severity;
use crate::ifc::testing::{codes, findings, trimmed};

/// A quarter circle that ends at (2, 0), then a line from 0 to 2 along x with this sense.
fn arc_then_line(sense: &str) -> String {
    trimmed("IFCCIRCLE(#3,2.)", "1.,0.", [90.0, 0.0], "F")
        + &format!(
            "#6=IFCVECTOR(#2,1.);#7=IFCLINE(#1,#6);
                #8=IFCTRIMMEDCURVE(#7,(0.),(2.),.{sense}.,.PARAMETER.);
                #9=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#5);
                #10=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#8);
                #11=IFCCOMPOSITECURVE((#9,#10),.F.);"
        )
}

#[test]
fn a_line_that_starts_elsewhere_leaves_a_gap() {
    assert!(codes(&arc_then_line("T")).contains(&"segment-gap"));
}

#[test]
fn a_line_trimmed_against_its_sense_proves_no_gap() {
    assert!(!codes(&arc_then_line("F")).contains(&"segment-gap"));
}

fn gaps(text: &str) -> Vec<(u64, Severity)> {
    let gaps = findings(text)
        .into_iter()
        .filter(|finding| finding.code.name() == "segment-gap");
    gaps.map(|gap| (gap.entity.0, gap.severity())).collect()
}

#[test]
fn a_gap_below_half_a_micrometre_is_a_note() {
    let moved = |by: &str| {
        Plate::sound().text().replace(
            "#108=IFCCARTESIANPOINT((600.,",
            &format!("#108=IFCCARTESIANPOINT((600.{by},"),
        )
    };
    assert_eq!(gaps(&moved("0004")), [(407, Severity::Note)]);
    assert_eq!(gaps(&moved("0006")), [(407, Severity::Warning)]);
}

fn poly_curve(lines: &str, profile_type: &str) -> String {
    format!(
        "#1=IFCCARTESIANPOINTLIST2D(((2.,0.),(0.,2.),(-2.,0.),(0.,-1.),(2.,0.)));
        #2=IFCINDEXEDPOLYCURVE(#1,(IFCARCINDEX((1,2,3)),IFCLINEINDEX(({lines}))),$);
        #3=IFCARBITRARYCLOSEDPROFILEDEF(.{profile_type}.,$,#2);"
    )
}

#[test]
fn a_poly_curve_must_not_jump() {
    assert_eq!(gaps(&poly_curve("4,1", "AREA")), [(2, Severity::Warning)]);
}

#[test]
fn a_poly_curve_must_close_around_an_area_only() {
    assert_eq!(gaps(&poly_curve("3,4", "AREA")), [(2, Severity::Warning)]);
    assert_eq!(gaps(&poly_curve("3,4", "CURVE")), []);
}

#[test]
fn a_poly_curve_may_close_at_a_copy_of_its_first_point() {
    assert_eq!(gaps(&poly_curve("3,4,5", "AREA")), []);
}

#[test]
fn a_lone_arc_does_not_close_an_area() {
    let text = trimmed("IFCCIRCLE(#3,2.)", "1.,0.", [0.0, 180.0], "T")
        + "#6=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#5);";
    assert_eq!(gaps(&text), [(5, Severity::Warning)]);
}

#[test]
fn the_segments_of_an_alignment_must_meet() {
    let alignment = |x: &str| {
        format!(
            "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCLINESEGMENT2D(#1,0.,10.);
            #3=IFCCARTESIANPOINT(({x},0.));#4=IFCCIRCULARARCSEGMENT2D(#3,0.,5.,20.,.T.);
            #5=IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,#2);
            #6=IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,#4);
            #7=IFCALIGNMENT2DHORIZONTAL($,(#5,#6));"
        )
    };
    assert_eq!(gaps(&alignment("10.")), []);
    assert_eq!(gaps(&alignment("11.")), [(5, Severity::Warning)]);
}

#[test]
fn gaps_are_measured_where_the_arcs_lie_in_a_nested_curve() {
    let text = arc_then_line("T").replace(
        "#11=IFCCOMPOSITECURVE((#9,#10)",
        "#12=IFCCOMPOSITECURVE((#9),.F.);
        #13=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#12);#11=IFCCOMPOSITECURVE((#13,#10)",
    );
    assert_eq!(gaps(&text), [(13, Severity::Warning)]);
}

#[test]
fn a_trimmed_polyline_has_ends() {
    let from = |start: &str| {
        arc_then_line("T")
            .replace(
                "#7=IFCLINE(#1,#6)",
                "#20=IFCCARTESIANPOINT((4.,0.));#7=IFCPOLYLINE((#1,#20))",
            )
            .replace("(0.),(2.)", &format!("({start}),(1.)"))
    };
    assert_eq!(gaps(&from("0.5")), []);
    assert_eq!(gaps(&from("0.7")), [(9, Severity::Warning)]);
}
