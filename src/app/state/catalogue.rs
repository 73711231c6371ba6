//! The rows of the curve list, grouped by product, and their search.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::selection::Selection;
use crate::ifc::{Curve, CurveKey, Identity, Kind, NoPlace, Records};
use crate::step::Id;

/// What the rows of a group have in common.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heading {
    Product(Id),
    NoPlace(NoPlace),
}

pub(crate) struct Group {
    pub heading: Heading,
    /// It is empty for curves with no place.
    pub identity: Identity,
    pub rows: Range<usize>,
    words: String,
}

pub(crate) struct ListRow {
    /// A place among the model's curves.
    pub curve: usize,
    /// The first of the curve's uses in this product.
    pub selection: Selection,
    pub uses: usize,
    pub is_mirrored: bool,
    basis: Option<Id>,
    /// A place in the catalogue's phrases.
    phrase: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListLine {
    Group(usize),
    Row(usize),
}

#[derive(Default)]
pub(crate) struct Catalogue {
    pub groups: Vec<Group>,
    pub rows: Vec<ListRow>,
    /// The entity and layer words that many rows share, in lower case.
    phrases: Vec<String>,
}

#[derive(Default)]
pub(super) struct Builder<'a> {
    catalogue: Catalogue,
    phrases: FxHashMap<(&'static str, Kind, bool, &'a str), usize>,
    /// Each curve's row in the last group.
    row_of: FxHashMap<CurveKey, usize>,
}

impl<'a> Builder<'a> {
    /// Adds a use, and gives its group. A product's uses must come together.
    pub(super) fn add(
        &mut self,
        records: &Records,
        heading: Heading,
        (curve_place, curve): (usize, &Curve),
        selection: Selection,
        layer: &'a str,
    ) -> usize {
        let Catalogue {
            groups,
            rows,
            phrases,
        } = &mut self.catalogue;
        if groups.last().is_none_or(|group| group.heading != heading) {
            // Clearing it would cost the size of the largest group each time.
            self.row_of = FxHashMap::default();
            let identity = match heading {
                Heading::Product(id) => Identity::of(records, id),
                Heading::NoPlace(_) => Identity::default(),
            };
            let words = format!(
                "{} {} {}",
                identity.name, identity.entity, identity.global_id
            )
            .to_lowercase();
            groups.push(Group {
                heading,
                identity,
                rows: rows.len()..rows.len(),
                words,
            });
        }
        let place = groups.len() - 1;
        if let Some(row) = self.row_of.get(&curve.key) {
            rows[*row].uses += 1;
            return place;
        }
        let phrase = *self
            .phrases
            .entry((curve.title(), curve.kind, curve.is_ellipse, layer))
            .or_insert_with(|| {
                let conic = if curve.is_ellipse {
                    Kind::Ellipse
                } else {
                    Kind::Circle
                };
                let basis = if curve.kind == Kind::IndexedPolyCurve {
                    "IfcArcIndex".to_owned()
                } else if curve.kind.is_alignment_arc() {
                    String::new()
                } else {
                    conic.name()
                };
                phrases.push(
                    format!("{} {} {basis} {layer}", curve.title(), curve.kind.name())
                        .to_lowercase(),
                );
                phrases.len() - 1
            });
        self.row_of.insert(curve.key, rows.len());
        rows.push(ListRow {
            curve: curve_place,
            selection,
            uses: 1,
            is_mirrored: false,
            basis: curve.basis,
            phrase,
        });
        groups[place].rows.end = rows.len();
        place
    }

    pub(super) fn mark_mirrored(&mut self, key: CurveKey) {
        if let Some(&row) = self.row_of.get(&key) {
            self.catalogue.rows[row].is_mirrored = true;
        }
    }

    pub(super) fn finish(self) -> Catalogue {
        self.catalogue
    }
}

impl Catalogue {
    /// The rows that match every word of `query`, each group under its heading.
    pub(crate) fn search(&self, query: &str) -> Vec<ListLine> {
        let query = query.to_lowercase();
        let terms: Vec<Term> = query
            .split_whitespace()
            .map(|word| Term::new(word, &self.phrases))
            .collect();
        let mut lines = Vec::new();
        for (place, group) in self.groups.iter().enumerate() {
            let open: Vec<&Term> = terms
                .iter()
                .filter(|term| !term.matches_group(group))
                .collect();
            let mut rows = group
                .rows
                .clone()
                .filter(|&row| open.iter().all(|term| term.matches_row(&self.rows[row])))
                .peekable();
            if rows.peek().is_some()
                && (group.heading != Heading::NoPlace(NoPlace::Unused) || self.groups.len() > 1)
            {
                lines.push(ListLine::Group(place));
            }
            lines.extend(rows.map(ListLine::Row));
        }
        lines
    }
}

struct Term<'a> {
    word: &'a str,
    id: Option<Id>,
    in_phrase: Vec<bool>,
}

impl<'a> Term<'a> {
    fn new(word: &'a str, phrases: &[String]) -> Self {
        let id = word.parse::<CurveKey>().ok().map(|key| key.id);
        Self {
            word,
            id,
            in_phrase: phrases.iter().map(|phrase| phrase.contains(word)).collect(),
        }
    }

    fn matches_group(&self, group: &Group) -> bool {
        // A short number is in most GlobalIds by chance.
        let words = if self.word.len() < 6 {
            group.words.rsplit_once(' ').map_or("", |(named, _)| named)
        } else {
            &group.words
        };
        self.id
            .is_some_and(|id| group.heading == Heading::Product(id))
            || words.contains(self.word)
    }

    fn matches_row(&self, row: &ListRow) -> bool {
        self.in_phrase[row.phrase]
            || self
                .id
                .is_some_and(|id| row.selection.key.id == id || row.basis == Some(id))
    }
}
