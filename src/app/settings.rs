//! What is remembered between runs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::panels::Pane;
use crate::figure::{Overlay, overlay};

const MAX_RECENT: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum ThemeChoice {
    #[default]
    System,
    Light,
    Dark,
}

/// Stored as JSON. A later release may add keys, and must keep reading these.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Settings {
    format: u32,
    pub theme: ThemeChoice,
    pub is_presenting: bool,
    pub pane: Option<Pane>,
    pub overlays: BTreeSet<Overlay>,
    pub recent: Vec<PathBuf>,
    /// The steps that are done, by the lesson's title.
    pub lessons: BTreeMap<String, BTreeSet<usize>>,
}

impl Settings {
    /// A value that is missing or damaged takes its default, and costs no other.
    pub(super) fn from_text(text: &str) -> Self {
        fn value<T: serde::de::DeserializeOwned>(stored: &serde_json::Value, key: &str) -> Option<T> {
            T::deserialize(stored.get(key)?).ok()
        }
        let stored = serde_json::from_str(text).unwrap_or_default();
        Self {
            format: 1,
            theme: value(&stored, "theme").unwrap_or_default(),
            is_presenting: value(&stored, "is_presenting").unwrap_or_default(),
            pane: value(&stored, "pane").unwrap_or(Some(Pane::Formulas)),
            overlays: value(&stored, "overlays").unwrap_or_else(overlay::usual),
            recent: value(&stored, "recent").unwrap_or_default(),
            lessons: value(&stored, "lessons").unwrap_or_default(),
        }
    }

    pub(super) fn to_text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Takes over what one window has changed from `before` to `after`, and keeps the rest.
    pub(super) fn take_changes(&mut self, before: &Self, after: &Self) {
        fn take<T: Clone + PartialEq>(merged: &mut T, before: &T, after: &T) {
            if before != after {
                merged.clone_from(after);
            }
        }
        take(&mut self.theme, &before.theme, &after.theme);
        take(&mut self.is_presenting, &before.is_presenting, &after.is_presenting);
        take(&mut self.pane, &before.pane, &after.pane);
        take(&mut self.overlays, &before.overlays, &after.overlays);
        for path in newly_opened(&before.recent, &after.recent).iter().rev() {
            self.remember(path);
        }
        for (title, steps) in &after.lessons {
            self.lessons.entry(title.clone()).or_default().extend(steps);
        }
    }

    /// JSON cannot hold a path that is not Unicode, so such a path is not remembered.
    pub(super) fn remember(&mut self, path: &Path) {
        self.recent.retain(|known| known != path);
        self.recent.splice(0..0, path.to_str().map(PathBuf::from));
        self.recent.truncate(MAX_RECENT);
    }
}

/// The files at the front of `after`: those behind them are still in the order of `before`.
fn newly_opened<'a>(before: &[PathBuf], after: &'a [PathBuf]) -> &'a [PathBuf] {
    let mut older = before.iter().rev();
    let unmoved = after.iter().rev().take_while(|path| older.any(|known| known == *path)).count();
    &after[..after.len() - unmoved]
}
