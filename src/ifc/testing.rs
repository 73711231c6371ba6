//! Inputs and shortcuts for tests.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use super::{Analysis, Finding, Model, Records, Scope, Study};
use crate::step::Progress;

pub(crate) const DOOR: &str = include_str!("../../assets/samples/mirrored-door.ifc");

/// Two arcs on one conic, and a circle that shares its placement. Degrees are only guessed.
pub(crate) const SHARED: &str = "#1=IFCCARTESIANPOINT((1.,2.,0.));
#2=IFCDIRECTION((0.,0.,1.));
#3=IFCDIRECTION((1.,0.,0.));
#4=IFCAXIS2PLACEMENT3D(#1,#2,#3);
#5=IFCELLIPSE(#4,4.,2.);
#9=IFCCARTESIANPOINT((5.,2.,0.));
#6=IFCTRIMMEDCURVE(#5,(#9),(IFCPARAMETERVALUE(90.)),.T.,.CARTESIAN.);
#7=IFCTRIMMEDCURVE(#5,(#9),(IFCPARAMETERVALUE(5.)),.F.,.CARTESIAN.);
#8=IFCCIRCLE(#4,1.);
";

/// The conic #4 at the origin, with `x` for its RefDirection, and its arc #5.
pub(crate) fn trimmed(conic: &str, x: &str, trims: [f64; 2], sense: &str) -> String {
    let [first, second] = trims.map(|trim| format!("(IFCPARAMETERVALUE({trim:?}))"));
    format!(
        "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCDIRECTION(({x}));#3=IFCAXIS2PLACEMENT2D(#1,#2);
        #4={conic};#5=IFCTRIMMEDCURVE(#4,{first},{second},.{sense}.,.PARAMETER.);"
    )
}

/// The records under a header that declares `schema`.
pub(crate) fn in_edition(schema: &str, records: &str) -> String {
    format!("FILE_SCHEMA(('{schema}'));\n{records}")
}

/// The input files in a folder and under it, sorted.
pub(crate) fn inputs(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            paths.extend(inputs(&path));
        } else if path
            .extension()
            .is_some_and(|end| end != "json" && end != "tsv")
        {
            paths.push(path);
        }
    }
    paths.sort();
    paths
}

pub(crate) fn cases() -> Vec<PathBuf> {
    inputs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"))
}

pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Option<(Records, Analysis)> {
    let records = Records::from_bytes(bytes.as_ref()).ok()?;
    let analysis = Analysis::read(&records, Scope::Placements, None, &Progress::default()).ok()?;
    Some((records, analysis))
}

pub(crate) fn findings(text: &str) -> Vec<Finding> {
    read(text).unwrap().1.findings
}

pub(crate) fn codes(text: &str) -> Vec<&'static str> {
    findings(text)
        .iter()
        .map(|finding| finding.code.name())
        .collect()
}

pub(crate) fn study_of(records: &Records, model: &Model, name: &str) -> Option<Study> {
    let (key, first) = model.find(records, name)?;
    Study::read(
        records,
        &model.units,
        key,
        first.and_then(|first| model.route(first)).as_ref(),
    )
}

pub(crate) fn study(text: &str, name: &str) -> Study {
    let (records, analysis) = read(text).unwrap();
    study_of(&records, &analysis.model, name).unwrap()
}

pub(crate) fn saved(records: &Records) -> Vec<u8> {
    let mut out = Cursor::new(Vec::new());
    records
        .write(
            &mut out,
            records.file().packing(),
            Path::new("saved"),
            &Progress::default(),
        )
        .unwrap();
    out.into_inner()
}
