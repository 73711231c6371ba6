//! The recovery record: JSON that holds the edits, and names what they were made to.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use crate::app::state::Document;
use crate::geometry::AngleUnit;
use crate::ifc::{CurveKey, Records, excerpt_of};
use crate::step::disk::Fingerprint;
use crate::step::{Id, Progress};

/// A later release may add keys, and must keep reading these.
pub(super) const FORMAT: u32 = 1;

/// Text that has no file is kept whole up to this size. Of more, only the excerpt is kept.
const MAX_TEXT_BYTES: usize = 4 << 20;
const MAX_EXCERPT_RECORDS: usize = 1000;
const MAX_EXCERPT_RECORD_BYTES: usize = 4096;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct RecoveryRecord {
    pub format: u32,
    /// In seconds since 1970.
    pub written: u64,
    pub name: String,
    pub base: Base,
    pub angle_unit: Option<AngleUnit>,
    pub select: String,
    pub edits: Vec<EditedRecord>,
    /// The unedited records of the edited curves and their units. With the edits they make a
    /// snippet, for when the base is lost.
    pub excerpt: Vec<Bytes>,
}

/// What the edits were made to.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Base {
    File {
        path: StoredPath,
        fingerprint: Fingerprint,
    },
    Text(Bytes),
    TooLarge,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct EditedRecord {
    pub id: Id,
    /// Of the record's text in the base. `None` for an added record.
    pub before: Option<Fingerprint>,
    /// `None` for a removed record.
    pub after: Option<Bytes>,
    /// How often the base refers to it.
    pub uses: usize,
}

/// A string where the bytes are UTF-8, and else a list of numbers.
#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum Bytes {
    Utf8(String),
    Other(Vec<u8>),
}

impl Bytes {
    fn new(bytes: &[u8]) -> Self {
        std::str::from_utf8(bytes).map_or_else(
            |_| Self::Other(bytes.to_vec()),
            |text| Self::Utf8(text.to_owned()),
        )
    }

    pub(super) fn as_slice(&self) -> &[u8] {
        match self {
            Self::Utf8(text) => text.as_bytes(),
            Self::Other(bytes) => bytes,
        }
    }
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum StoredPath {
    Unicode(String),
    Other(OsString),
}

impl StoredPath {
    fn new(path: &Path) -> Self {
        path.to_str().map_or_else(
            || Self::Other(path.into()),
            |text| Self::Unicode(text.to_owned()),
        )
    }

    pub(super) fn to_path_buf(&self) -> PathBuf {
        match self {
            Self::Unicode(text) => text.into(),
            Self::Other(name) => name.into(),
        }
    }
}

/// What a record is made from. It is cheap to take, so the making can be left to another thread.
#[derive(Clone, PartialEq)]
pub(super) struct Snapshot {
    name: String,
    file: Option<(PathBuf, Fingerprint)>,
    saved: Records,
    now: Records,
    angle_unit: Option<AngleUnit>,
    /// The last one edited comes first.
    edited_curves: Vec<CurveKey>,
    unit_records: [Option<Id>; 2],
}

impl Snapshot {
    /// `None` if the document has no edits to lose.
    pub(super) fn of(document: &Document) -> Option<Self> {
        let now = &document.now;
        document.has_edits().then(|| Self {
            name: document.name(),
            file: document
                .file()
                .map(|file| (file.path.clone(), file.fingerprint)),
            saved: document.saved().unwrap_or(&now.records).clone(),
            now: now.records.clone(),
            angle_unit: document.angle_unit,
            edited_curves: document.recent_curves(),
            unit_records: [now.units.length_record, now.units.angle_record],
        })
    }

    pub(super) fn to_record(&self) -> std::io::Result<RecoveryRecord> {
        let changed = self.now.changes_since(&self.saved);
        let edit = |&id: &Id| EditedRecord {
            id,
            before: self.saved.record_text(id).map(Fingerprint::of_bytes),
            after: self.now.record_text(id).map(Bytes::new),
            uses: self.saved.referrers(id).count(),
        };
        Ok(RecoveryRecord {
            format: FORMAT,
            written: SystemTime::UNIX_EPOCH
                .elapsed()
                .unwrap_or_default()
                .as_secs(),
            name: self.name.clone(),
            base: self.base()?,
            angle_unit: self.angle_unit,
            select: self
                .edited_curves
                .first()
                .map(CurveKey::to_string)
                .unwrap_or_default(),
            edits: changed.iter().map(edit).collect(),
            excerpt: self.excerpt(&changed),
        })
    }

    fn base(&self) -> std::io::Result<Base> {
        if let Some((path, fingerprint)) = &self.file {
            return Ok(Base::File {
                path: StoredPath::new(path),
                fingerprint: *fingerprint,
            });
        }
        if self.saved.file().size() > MAX_TEXT_BYTES {
            return Ok(Base::TooLarge);
        }
        let mut text = Vec::new();
        self.saved.write_text(&mut text, &Progress::default())?;
        Ok(Base::Text(Bytes::new(&text)))
    }

    fn excerpt(&self, changed: &[Id]) -> Vec<Bytes> {
        let units = self.unit_records.into_iter().flatten();
        let roots = units.chain(self.edited_curves.iter().map(|key| key.id));
        excerpt_of(&self.now, roots, MAX_EXCERPT_RECORDS)
            .into_iter()
            .filter(|id| !changed.contains(id))
            .filter_map(|id| self.now.record_text(id))
            .filter(|text| text.len() <= MAX_EXCERPT_RECORD_BYTES)
            .map(Bytes::new)
            .collect()
    }
}
