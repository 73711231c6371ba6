//! Which lines the list has: those that match the search, less the groups that are folded.

use std::sync::{Arc, Weak};

use rustc_hash::FxHashMap;

use crate::app::state::{ListLine, ModelIndex, ProductLine, Selection};

/// A list of up to this many lines starts with every group open.
const SHORT: usize = 30;

#[derive(Clone, Copy)]
pub(super) enum Line {
    Curves(ListLine),
    Products(ProductLine),
}

impl Line {
    /// The group that it is the heading of.
    pub(super) fn group(self) -> Option<usize> {
        match self {
            Self::Curves(ListLine::Group(group)) | Self::Products(ProductLine::Group(group)) => {
                Some(group)
            }
            _ => None,
        }
    }

    pub(super) fn selection(self, index: &ModelIndex) -> Option<Selection> {
        match self {
            Self::Curves(ListLine::Row(row)) => Some(index.catalogue.rows[row].selection),
            Self::Products(ProductLine::Row(row)) => Some(index.products.rows[row].id.into()),
            _ => None,
        }
    }

    fn stands_for(self, index: &ModelIndex, selection: Selection) -> bool {
        match self {
            Self::Curves(ListLine::Row(row)) => {
                let row = &index.catalogue.rows[row];
                let uses = row.selection.occurrence..row.selection.occurrence + row.uses;
                row.selection.key == selection.key && uses.contains(&selection.occurrence)
            }
            Self::Products(ProductLine::Row(row)) => {
                index.products.rows[row].id == selection.key.id
            }
            _ => false,
        }
    }
}

#[derive(Default)]
pub(super) struct Lines {
    /// The search's result, and what it was run on.
    pub matches: Vec<Line>,
    query: String,
    searched: Weak<ModelIndex>,
    pub are_products: bool,
    /// The places among `matches` that no fold hides.
    pub unfolded: Vec<usize>,
    /// Whether a group is open, where the user or the selection has decided that.
    decided: FxHashMap<usize, bool>,
    /// The selection that was last followed, and its place among `matches`.
    followed: Option<Selection>,
    pub selected: Option<usize>,
}

impl Lines {
    /// Brings the lines up to date, and says whether the selection has moved.
    pub(super) fn update(
        &mut self,
        index: &Arc<ModelIndex>,
        query: &str,
        selection: Selection,
    ) -> bool {
        let are_products = index.is_body(selection.key);
        let is_another_list = self.query != query || self.are_products != are_products;
        let is_stale = is_another_list || self.searched.as_ptr() != Arc::as_ptr(index);
        if is_stale {
            self.matches = if are_products {
                index
                    .products
                    .search(query)
                    .into_iter()
                    .map(Line::Products)
                    .collect()
            } else {
                index
                    .catalogue
                    .search(query)
                    .into_iter()
                    .map(Line::Curves)
                    .collect()
            };
            query.clone_into(&mut self.query);
            self.searched = Arc::downgrade(index);
            self.are_products = are_products;
        }
        if is_another_list {
            self.decided.clear();
        }
        let has_moved = self.followed.replace(selection) != Some(selection);
        if is_stale || has_moved {
            self.selected = self
                .matches
                .iter()
                .position(|line| line.stands_for(index, selection));
            if has_moved || is_another_list {
                self.decided
                    .extend(self.selected_group().map(|group| (group, true)));
            }
            self.fold();
        }
        has_moved
    }

    pub(super) fn selected_group(&self) -> Option<usize> {
        self.matches[..self.selected?]
            .iter()
            .rev()
            .find_map(|line| line.group())
    }

    pub(super) fn is_open(&self, group: usize) -> bool {
        let usual = self.matches.len() <= SHORT || !self.query.trim().is_empty();
        self.decided.get(&group).copied().unwrap_or(usual)
    }

    pub(super) fn toggle(&mut self, group: usize) {
        self.decided.insert(group, !self.is_open(group));
        self.fold();
    }

    fn fold(&mut self) {
        let mut is_open = true;
        let is_shown = |&place: &usize| match self.matches[place].group() {
            Some(group) => {
                is_open = self.is_open(group);
                true
            }
            None => is_open,
        };
        self.unfolded = (0..self.matches.len()).filter(is_shown).collect();
    }

    /// The first row from `place` on, in the direction of `step`. Folds hide none from it.
    pub(super) fn row_from(
        &self,
        index: &ModelIndex,
        place: usize,
        step: isize,
    ) -> Option<Selection> {
        std::iter::successors(Some(place), |place| place.checked_add_signed(step))
            .take(2)
            .find_map(|place| self.matches.get(place)?.selection(index))
    }
}
