use std::fs;
use std::path::PathBuf;

use super::*;
use crate::app::samples::{self, START};

fn opened() -> (Window, PathBuf, tempfile::TempDir) {
    let (mut window, folder) = (Window::new(), tempfile::tempdir().unwrap());
    let path = folder.path().join("ring.ifc");
    fs::write(&path, START).unwrap();
    window.key(Modifiers::COMMAND, Key::O);
    assert!(window.has("No file dialog is available"));
    window.fill("Path", path.to_str().unwrap());
    assert_eq!(window.app().panels.title, "ring.ifc - ifc-conics");
    (window, path, folder)
}

fn with_radius(radius: &str) -> String {
    START.replace("(#3,2.)", &format!("(#3,{radius})"))
}

#[test]
fn refused_input_leaves_the_document() {
    let mut window = Window::new();
    for (text, cause) in [("Hello", "no record"), ("#1=IFCCARTESIANPOINT((0.,0.));", "no circle")] {
        window.paste(text);
        assert!(window.failure().contains(cause) && window.text() == START);
    }
}

#[test]
fn a_failed_save_loses_neither_the_file_nor_the_edits() {
    let (mut window, path, _folder) = opened();
    window.set("Radius", "1.25");
    let writable = fs::metadata(&path).unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    fs::set_permissions(&path, read_only).unwrap();
    window.key(Modifiers::COMMAND, Key::S);
    assert!(window.failure().contains("read-only") && window.app().panels.title.starts_with('*'));
    assert_eq!(fs::read_to_string(&path).unwrap(), START);
    fs::set_permissions(&path, writable).unwrap();
    window.key(Modifiers::COMMAND, Key::S);
    assert_eq!(fs::read_to_string(&path).unwrap(), with_radius("1.25"));
    assert!(!window.app().workspace.session.document.is_unsaved());
}

#[test]
fn a_replaced_file_reloads_under_the_same_camera() {
    let (mut window, path, folder) = opened();
    let camera = window.app().workspace.session.viewpoint.camera;
    fs::write(folder.path().join("new"), with_radius("1.5")).unwrap();
    fs::rename(folder.path().join("new"), path).unwrap();
    window.until(|window| window.text() != START);
    window.assert_draws(Layer::Curve, [2.5, 0.5, 0.0]);
    assert_eq!(window.app().workspace.session.viewpoint.camera, camera);
}

#[test]
fn unsaved_edits_are_never_dropped_without_asking() {
    let (mut window, path, _folder) = opened();
    window.set("Radius", "1");
    window.paste(START);
    window.click("Cancel");
    window.key(Modifiers::COMMAND, Key::Q);
    window.click("Cancel");
    fs::write(&path, with_radius("3.75")).unwrap();
    window.until(|window| window.has("Keep my edits"));
    window.click("Keep my edits");
    window.key(Modifiers::COMMAND, Key::S);
    assert!(window.has("has changed on disk") && fs::read_to_string(&path).unwrap() == with_radius("3.75"));
    window.click("Replace");
    assert_eq!(fs::read_to_string(&path).unwrap(), with_radius("1."));
}

#[test]
fn the_menu_exports_and_extracts() {
    let (mut window, _, folder) = opened();
    for (item, name, wanted) in
        [("Export SVG…", "view.svg", ">90°</text>"), ("Extract the curve…", "part.ifc", "IFCCIRCLE")]
    {
        window.click("File");
        window.click(item);
        window.fill("Path", folder.path().join(name).to_str().unwrap());
        assert!(fs::read_to_string(folder.path().join(name)).unwrap().contains(wanted));
    }
}

#[test]
fn every_sample_opens_on_a_curve() {
    for sample in samples::samples() {
        assert!(!Window::showing(sample.text).curve().is_empty(), "{}", sample.name);
    }
}

#[test]
fn settings_of_format_1_are_read_and_damage_costs_only_itself() {
    let stored = r#"{"format":1,"theme":"dark","is_presenting":true,"pane":null,"overlays":["grid"],"recent":["a.ifc"],"lessons":{"Trimming":[0]}}"#;
    assert_eq!(Settings::from_text(stored).to_text(), stored);
    assert_eq!(Settings::from_text(&stored.replace("\"dark\"", "7")).to_text(), stored.replace("dark", "system"));
    assert_eq!(Settings::from_text(&stored[..30]), Settings::from_text(""));
}
