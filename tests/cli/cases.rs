//! Each input in `tests/cases` against the expected values beside it.

use std::path::Path;

use serde_json::Value;

use super::run;

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn same_points(found: &Value, wanted: &Value) -> bool {
    let [found, wanted] = [found, wanted].map(|points| {
        serde_json::from_value::<[[f64; 3]; 5]>(points.clone())
            .unwrap()
            .map(glam::DVec3::from)
    });
    let allowed = 1e-6 * wanted[0].distance(wanted[2]) + 1e-11 * (1.0 + wanted[0].length());
    found
        .iter()
        .zip(wanted)
        .all(|(found, wanted)| found.distance(wanted) <= allowed)
}

fn is_close(found: &Value, wanted: &Value) -> bool {
    (found.as_f64().unwrap() / wanted.as_f64().unwrap() - 1.0).abs() < 1e-6
}

/// Numbers, or lists of them to any depth, to 1e-7 and the rounding of a large one.
fn is_near(found: &Value, wanted: &Value) -> bool {
    match (found, wanted) {
        (Value::Array(found), Value::Array(wanted)) => {
            found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| is_near(a, b))
        }
        (Value::Number(_), Value::Number(_)) => {
            let [found, wanted] = [found, wanted].map(|number| number.as_f64().unwrap());
            (found - wanted).abs() < 1e-7 + 1e-11 * wanted.abs()
        }
        _ => found == wanted,
    }
}

fn conform(path: &Path) {
    let wanted: Value =
        serde_json::from_slice(&std::fs::read(path.with_extension("expected.json")).unwrap())
            .unwrap();
    let command = if wanted.get("placements").is_some() {
        "placements"
    } else {
        "list"
    };
    let outcome = run(&[command, "-", "--json"], std::fs::read(path).unwrap());
    if let Some(word) = wanted["refused"].as_str() {
        return assert!(
            outcome.status == 2 && outcome.err.contains(word),
            "{path:?}: {}",
            outcome.err
        );
    }
    let report = outcome.json();
    let (curves, findings) = (list(&report["curves"]), list(&report["findings"]));
    assert!(
        wanted["units"]
            .as_object()
            .into_iter()
            .flatten()
            .all(|(name, value)| is_close(&report["units"][name], value)),
        "{path:?}"
    );
    for curve in list(&wanted["curves"]) {
        let found = curves
            .iter()
            .find(|found| {
                ["id", "segment", "entity"]
                    .iter()
                    .all(|key| found[key] == curve[key])
            })
            .unwrap();
        assert!(
            same_points(&found["points"], &curve["points"])
                && is_close(&found["length"], &curve["length"]),
            "{path:?}: {found}"
        );
        if let Some(wanted) = curve.get("no_place") {
            assert_eq!(found["no_place"], *wanted, "{path:?}");
        }
        for wanted in list(&curve["occurrences"]) {
            let is_it = |found: &Value| {
                found["product"] == wanted["product"]
                    && same_points(&found["points"], &wanted["points"])
            };
            assert!(
                list(&found["occurrences"]).iter().any(is_it),
                "{path:?}: {found}"
            );
        }
    }
    for placement in list(&wanted["placements"]) {
        let mut all = list(&report["placements"]).iter();
        let found = all.find(|found| found["id"] == placement["id"]).unwrap();
        for (key, value) in placement.as_object().unwrap() {
            assert!(is_near(&found[key], value), "{path:?}: {key} of {found}");
        }
    }
    for finding in list(&wanted["findings"]) {
        assert!(
            findings.iter().any(|found| finding
                .as_object()
                .unwrap()
                .iter()
                .all(|(key, value)| found[key] == *value)),
            "{path:?}: {finding}"
        );
    }
    assert!(
        curves
            .iter()
            .all(|curve| !list(&wanted["not_drawn"]).contains(&curve["id"])),
        "{path:?}"
    );
    assert!(
        findings
            .iter()
            .all(|found| !list(&wanted["absent"]).contains(&found["code"])),
        "{path:?}"
    );
    assert!(
        wanted["clean"] != true || findings.iter().all(|finding| finding["severity"] == "note"),
        "{path:?}"
    );
}

#[test]
fn every_case_conforms() {
    for folder in [
        "shapes",
        "forms",
        "placed",
        "faults",
        "reports",
        "placements",
        "paths",
    ] {
        let entries = std::fs::read_dir(
            Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("tests/cases")
                .join(folder),
        )
        .unwrap();
        let inputs = entries.map(|entry| entry.unwrap().path()).filter(|path| {
            path.extension()
                .is_some_and(|extension| extension != "json")
        });
        assert!(inputs.inspect(|path| conform(path)).count() > 10);
    }
}
