use std::io::Cursor;
use std::path::{Path, PathBuf};

use glam::DVec3;
use proptest::prelude::*;

use super::edit::{self, Change, Edit, Sharing};
use super::misreading::{Ghost, Misreading};
use super::*;
use crate::geometry::tests::{assert_near, seeded};
use crate::geometry::{AngleUnit, Radians};
use crate::step::Id;

pub(crate) const DOOR: &str = include_str!("../../assets/samples/mirrored-door.ifc");

pub(crate) fn inputs(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let nested = paths.into_iter().flat_map(|path| if path.is_dir() { inputs(&path) } else { vec![path] });
    nested.filter(|path| path.extension().is_some_and(|extension| extension != "json" && extension != "tsv")).collect()
}

pub(crate) fn cases() -> Vec<PathBuf> {
    inputs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"))
}

pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Option<(Records, Model)> {
    let records = records_of(bytes.as_ref()).ok()?;
    let model = Model::read(&records, None, &Progress::default()).ok()?;
    Some((records, model))
}

pub(crate) fn study_of(records: &Records, model: &Model, name: &str) -> Option<Study> {
    let (key, first) = model.find(records, name)?;
    Study::read(records, &model.units, key, first.and_then(|first| model.route(first)).as_ref())
}

pub(crate) fn study(text: &str, name: &str) -> Study {
    let (records, model) = read(text).unwrap();
    study_of(&records, &model, name).unwrap()
}

pub(crate) fn saved(records: &Records) -> Vec<u8> {
    let mut out = Cursor::new(Vec::new());
    records.write(&mut out, records.file().packing(), Path::new("saved"), &Progress::default()).unwrap();
    out.into_inner()
}

fn assert_saves_unchanged(paths: &[PathBuf]) {
    let opened = paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .filter_map(|bytes| Some((records_of(&bytes).ok()?, bytes)));
    assert!(opened.inspect(|(records, bytes)| assert!(saved(records) == *bytes)).count() > 50);
}

#[test]
fn saving_with_no_edit_gives_the_same_bytes() {
    assert_saves_unchanged(&cases());
}

#[test]
#[ignore = "needs IFC_CONICS_CORPUS, a folder of real files"]
fn saving_the_corpus_gives_the_same_bytes() {
    assert_saves_unchanged(&inputs(Path::new(&std::env::var("IFC_CONICS_CORPUS").unwrap())));
}

/// Two arcs on one conic, and a circle that shares its placement. Degrees are only guessed.
const SHARED: &str = "#1=IFCCARTESIANPOINT((1.,2.,0.));\n#2=IFCDIRECTION((0.,0.,1.));\n#3=IFCDIRECTION((1.,0.,0.));
#4=IFCAXIS2PLACEMENT3D(#1,#2,#3);\n#5=IFCELLIPSE(#4,4.,2.);\n#9=IFCCARTESIANPOINT((5.,2.,0.));
#6=IFCTRIMMEDCURVE(#5,(#9),(IFCPARAMETERVALUE(90.)),.T.,.CARTESIAN.);
#7=IFCTRIMMEDCURVE(#5,(#9),(IFCPARAMETERVALUE(5.)),.F.,.CARTESIAN.);\n#8=IFCCIRCLE(#4,1.);\n";

fn any_edit() -> impl Strategy<Value = Edit> {
    let placed = |change| Edit::Placement(Address::Attribute { holder: Id(6), via: Some(0), attribute: 0 }, change);
    let vector = || prop::array::uniform3(0.1..9.0).prop_map(DVec3::from);
    prop_oneof![
        (0.1..9.0).prop_map(|size| Edit::Size(0, size)),
        (prop::sample::select(&End::BOTH[..]), 0.0..0.2).prop_map(|(end, u)| Edit::Trim(end, Radians(u))),
        vector().prop_map(move |point| placed(Change::Location(point))),
        vector().prop_map(move |ratios| placed(Change::Direction(Direction::Z, Some(ratios)))),
        Just(Edit::Sense(crate::geometry::Sense::Reversed)),
    ]
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn edit_save_and_reopen_gives_the_edited_curve_and_moves_no_other(edits in prop::collection::vec(any_edit(), 1..5)) {
        let (records, before) = read(SHARED).unwrap();
        let edited = edit::apply(&records, &before.units, Id(6).into(), Sharing::Copy, &edits).unwrap();
        let (_, after) = read(saved(&edited.records)).unwrap();
        let arc = |model: &Model, id| model.curves[model.index_of(Id(id).into()).unwrap()].arc;
        prop_assert_eq!(arc(&after, 6), Study::read(&edited.records, &edited.units, edited.key, None).unwrap().curve.arc);
        prop_assert_eq!([5, 7, 8].map(|id| arc(&after, id)), [5, 7, 8].map(|id| arc(&before, id)));
        prop_assert!(after.findings.iter().all(|finding| finding.code != Code::TrimOffCurve));
    }

    #[test]
    fn the_unit_never_moves_the_curve(first in 7.0..180.0, second in 181.0..360.0) {
        let (records, before) = read(trimmed("IFCELLIPSE(#3,4.,2.)", "1.,0.", [first, second], "T")).unwrap();
        let edited = edit::apply(&records, &before.units, Id(5).into(), Sharing::Copy, &[Edit::ConvertUnit(AngleUnit::Radians)]).unwrap();
        let (_, after) = read(saved(&edited.records)).unwrap();
        prop_assert_eq!(after.units.radians_per_angle, 1.0);
        let points = |model: &Model| model.curves[1].arc.unwrap().points::<5>();
        points(&after).into_iter().zip(points(&before)).for_each(|(found, wanted)| assert_near(found, wanted));
    }
}

#[test]
fn changing_for_all_moves_those_that_share() {
    let (records, model) = read(SHARED).unwrap();
    let moved =
        Edit::Placement(Address::Attribute { holder: Id(8), via: None, attribute: 0 }, Change::Location(DVec3::ZERO));
    let edited = edit::apply(&records, &model.units, Id(8).into(), Sharing::ChangeForAll, &[moved]).unwrap();
    assert_near(read(saved(&edited.records)).unwrap().1.curves[0].arc.unwrap().conic.centre, DVec3::ZERO);
}

#[test]
fn every_repair_removes_its_finding() {
    let mut repaired = 0;
    for (records, model) in cases().iter().filter_map(|path| read(std::fs::read(path).unwrap())) {
        for (finding, repair) in model.findings.iter().filter_map(|finding| Some((finding, finding.repair.as_ref()?))) {
            let key = finding.curves.first().copied().unwrap_or(model.curves[0].key);
            let edited = edit::apply(&records, &model.units, key, Sharing::Copy, &repair.edits).unwrap();
            let (_, after) = read(saved(&edited.records)).unwrap();
            let errors =
                |model: &Model| model.findings.iter().filter(|found| found.severity() == Severity::Error).count();
            assert!(after.findings.iter().all(|left| left.message != finding.message), "{finding:?}");
            assert!(errors(&after) <= errors(&model) && after.findings.len() < model.findings.len(), "{finding:?}");
            repaired += 1;
        }
    }
    assert!(repaired >= 14);
}

#[test]
fn an_extract_keeps_the_world_points_and_none_of_the_names() {
    let (records, model) = read(DOOR).unwrap();
    let original = study_of(&records, &model, "117").unwrap();
    let text = extract::write(&records, &original).unwrap();
    assert!(
        ["Kitchen", "Corridor", "A-DOOR", "Sample", "mirrored-door", "2026"].iter().all(|word| !text.contains(word))
    );
    let world = |study: &Study| study.arc_in(System::World, &Default::default()).unwrap().points::<5>();
    assert_eq!(world(&study(&text, "73")), world(&original));
}

pub(crate) fn trimmed(conic: &str, x: &str, [first, second]: [f64; 2], sense: &str) -> String {
    format!(
        "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCDIRECTION(({x}));#3=IFCAXIS2PLACEMENT2D(#1,#2);#4={conic};
        #5=IFCTRIMMEDCURVE(#4,(IFCPARAMETERVALUE({first:?})),(IFCPARAMETERVALUE({second:?})),.{sense}.,.PARAMETER.);"
    )
}

#[track_caller]
fn assert_ghost(study: &Study, misreading: Misreading, fraction: f64, wanted: [f64; 3]) {
    let Some(Ghost::Arc(arc)) = misreading.ghost(study) else { panic!("{misreading:?} is not offered") };
    assert_near(arc.at(fraction), wanted);
}

#[test]
fn ghosts_of_a_trimmed_circle() {
    let long_way = study(&trimmed("IFCCIRCLE(#3,2.)", "0.,1.", [0.0, 90.0], "F"), "5");
    let root = 2f64.sqrt();
    assert_ghost(&long_way, Misreading::IgnoredSense, 0.5, [-root, root, 0.0]);
    assert_ghost(&long_way, Misreading::ShorterArc, 0.5, [-root, root, 0.0]);
    assert_ghost(&long_way, Misreading::IgnoredRefDirection, 0.0, [2.0, 0.0, 0.0]);
    assert_ghost(&long_way, Misreading::OtherUnit, 1.0, [-2.0 * 90f64.sin(), 2.0 * 90f64.cos(), 0.0]);
    assert_eq!(Misreading::ALL.iter().filter(|misreading| misreading.ghost(&long_way).is_some()).count(), 4);
}

#[test]
fn ghosts_of_a_trimmed_ellipse() {
    let arc = study(&trimmed("IFCELLIPSE(#3,4.,3.)", "1.,0.", [0.0, 45.0], "T"), "5");
    // On y = x, x²/16 + x²/9 = 1 gives x = 12/5.
    assert_ghost(&arc, Misreading::PolarAngle, 1.0, [2.4, 2.4, 0.0]);
    assert_ghost(&arc, Misreading::SwappedSemiAxes, 0.0, [3.0, 0.0, 0.0]);
}

#[test]
fn ghost_of_an_unprojected_ref_direction() {
    let circle = study(&SHARED.replace("((1.,0.,0.))", "((3.,0.,4.))"), "8");
    assert_ghost(&circle, Misreading::UnprojectedRefDirection, 0.0, [1.6, 2.0, 0.8]);
}

#[test]
fn ghosts_of_a_mapped_door() {
    let level = DOOR.replace("24.,7.", "1.,0.").replace("#79=IFCAXIS2PLACEMENT3D(#13", "#79=IFCAXIS2PLACEMENT3D(#30");
    // The hinge is at (4000, 1075), and the map's origin lifts the swing by a second 3000.
    assert_ghost(&study(&level, "117"), Misreading::LostMirror, 1.0, [4000.0, 1975.0, 6000.0]);
    assert_ghost(&study(&level, "117"), Misreading::DroppedMappingOrigin, 1.0, [4000.0, 175.0, 3000.0]);
}

#[test]
fn ghost_in_single_precision_falls_on_multiples_of_eight() {
    let far = trimmed("IFCCIRCLE(#3,21.)", "1.,0.", [0.0, 90.0], "T").replace("((0.,0.))", "((100000000.,0.))");
    let Some(Ghost::Points(points)) = Misreading::SinglePrecision.ghost(&study(&far, "5")) else {
        panic!("not offered")
    };
    assert_near(points[0], [100_000_024.0, 0.0, 0.0]);
}

#[test]
fn a_line_trimmed_against_its_sense_proves_no_gap() {
    let path = trimmed("IFCCIRCLE(#3,2.)", "1.,0.", [90.0, 0.0], "F")
        + "#6=IFCVECTOR(#2,1.);#7=IFCLINE(#1,#6);#8=IFCTRIMMEDCURVE(#7,(0.),(2.),.F.,.PARAMETER.);#11=IFCCOMPOSITECURVE((#9,#10),.F.);
        #9=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#5);#10=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#8);";
    let has_gap = |text: &str| read(text).unwrap().1.findings.iter().any(|finding| finding.code == Code::SegmentGap);
    assert!(!has_gap(&path));
    assert!(has_gap(&path.replace("(2.),.F.", "(2.),.T.")));
}

#[test]
fn a_composite_that_holds_itself_is_a_cycle_even_in_a_snippet() {
    let text = trimmed("IFCCIRCLE(#3,2.)", "1.,0.", [0.0, 90.0], "T")
        + "#6=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#5);#7=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#8);#8=IFCCOMPOSITECURVE((#6,#7),.F.);";
    let first = read(text).unwrap().1.findings.remove(0);
    assert_eq!((first.code, first.entity), (Code::ReferenceCycle, Id(8)));
}

#[test]
fn every_code_is_in_the_manual() {
    let manual = include_str!("../../docs/findings.md");
    assert!(Code::ALL.iter().all(|code| manual.contains(&format!("`{}`", code.name()))));
}
