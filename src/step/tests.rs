use std::io::{Cursor, Write};

use proptest::prelude::*;

use super::scan::Scanner;
use super::*;
use crate::geometry::testing::seeded;

#[derive(Clone, Copy, Debug, PartialEq)]
struct NameLength(usize);

impl Class for NameLength {
    fn of(name: &[u8]) -> Self {
        Self(name.len())
    }
}

fn records(bytes: &[u8]) -> Records<NameLength> {
    Records::new(File::read(bytes, &Progress::default()).unwrap())
}

fn saved_as(records: &Records<NameLength>, packing: Packing, name: &str) -> Vec<u8> {
    let mut out = Cursor::new(Vec::new());
    records.write(&mut out, packing, name.as_ref(), &Progress::default()).unwrap();
    out.into_inner()
}

fn saved(records: &Records<NameLength>) -> Vec<u8> {
    saved_as(records, records.file().packing(), "saved")
}

const FRAGMENTS: &[&str] = &[
    "#1=A(1.);\n",
    "#22 = BB('x;\n#3=C(2);',(#1))\n",
    "/* #4=D(); it's */",
    "/*",
    "*/",
    "'",
    "#5=E(",
    ");",
    "see #6, ",
    "FILE_NAME('#7=G(')",
    "\r\n> ",
];

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_split_anywhere_gives_the_plain_scan(parts in prop::collection::vec(prop::sample::select(FRAGMENTS), 1..14)) {
        let text = parts.concat();
        let scan = |piece| Scanner::new(text.as_bytes()).scan::<NameLength>(piece, &Progress::default()).unwrap().concat();
        for piece in 1..text.len().min(40) {
            prop_assert_eq!(scan(piece), scan(text.len()));
        }
    }

    #[test]
    fn a_real_is_valid_and_reads_back_exactly(value in prop::num::f64::NORMAL) {
        let written = format!("#1=A({});", text::real(value));
        prop_assert!(written.contains('.') && !written.contains('e'));
        prop_assert_eq!(Record::parse(written.as_bytes()).unwrap().attributes().item(0).number(), Some(value));
    }
}

#[test]
fn strings_decode_every_escape() {
    let record = Record::parse(br"#1=A('it''s \\ \S\d \X\E9 \X2\00FB\X0\ \X4\0001F600\X0\');").unwrap();
    assert_eq!(record.attributes().item(0).string().unwrap(), "it's \\ ä é û 😀");
}

#[test]
fn a_stray_quote_costs_only_its_record() {
    let records = records(b"#1=A('it's',$);\n#2=B('open,$);\n#3=C('fine');");
    assert_eq!([1, 2, 3].map(|id| records.parse(Id(id)).is_some()), [false, false, true]);
}

#[test]
fn an_edit_keeps_every_other_byte_in_each_encoding() {
    let text = |radius: &str, added: &str| {
        format!("\u{FEFF}/* é😀 */\r\n#1 = A( {radius} ); /* x */\r\n#2=B('ü');{added}\r\n")
    };
    let encodings: [fn(&str) -> Vec<u8>; 2] =
        [|text| text.into(), |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()];
    for encode in encodings {
        let mut records = records(&encode(&text("2.", "")));
        records.put_typed("#1 = A( 3.5 );");
        records.add("C()");
        assert_eq!(saved(&records), encode(&text("3.5", "\r\n#3=C();")));
    }
}

/// An archive from 1980, whose second entry is the model.
fn edited_archive() -> Records<NameLength> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [("notes.txt", "keep me"), ("model.IFC", "#1=A(2.);")] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    let mut records = records(&zip.finish().unwrap().into_inner());
    records.put_typed("#1=A(3.);");
    records
}

#[test]
fn an_edit_keeps_the_other_entries_of_an_archive() {
    let mut archive = zip::ZipArchive::new(Cursor::new(saved(&edited_archive()))).unwrap();
    let contents = [0, 1].map(|index| std::io::read_to_string(archive.by_index(index).unwrap()).unwrap());
    assert_eq!(contents, ["keep me", "#1=A(3.);"]);
}

#[test]
fn only_the_edited_entry_of_an_archive_gets_a_new_date() {
    let mut archive = zip::ZipArchive::new(Cursor::new(saved(&edited_archive()))).unwrap();
    let [notes, model] = [0, 1].map(|index| archive.by_index(index).unwrap().last_modified().unwrap().year());
    assert_eq!(notes, 1980);
    assert!(model > 2020);
}

#[test]
fn an_archive_can_be_saved_as_plain_text() {
    assert_eq!(saved_as(&edited_archive(), Packing::Plain, "model.stp"), b"#1=A(3.);");
}

#[test]
fn plain_text_can_be_saved_as_an_archive() {
    let packed = saved_as(&records(b"#1=A(2.);"), Packing::Zip, "house v1.2.ifczip");
    let mut archive = zip::ZipArchive::new(Cursor::new(packed)).unwrap();
    assert_eq!(std::io::read_to_string(archive.by_name("house v1.2.ifc").unwrap()).unwrap(), "#1=A(2.);");
}

#[test]
fn saving_reports_its_progress() {
    let progress = Progress::default();
    records(b"#1=A(2.);").write_text(&mut Vec::new(), &progress).unwrap();
    assert_eq!(progress.fraction(), 1.0);
}

#[test]
fn cancelling_stops_a_load() {
    let progress = Progress::default();
    progress.cancel();
    assert!(matches!(File::<NameLength>::read(&b"#1=A();"[..], &progress), Err(Refusal::Cancelled)));
}
