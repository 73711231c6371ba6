//! The findings, grouped for scanning: by code, and by the product that they were met in.

use rustc_hash::FxHashMap;

use crate::ifc::Finding;
use crate::step::Id;

/// Each group holds places among the findings. The one with the gravest comes first.
#[derive(Default)]
pub(crate) struct FindingGroups {
    /// For each finding. One about the whole file, or an unused curve, has none.
    pub products: Vec<Option<Id>>,
    pub by_code: Vec<Vec<usize>>,
    pub by_product: Vec<Vec<usize>>,
}

impl FindingGroups {
    /// `findings` are sorted by code.
    pub(super) fn of(findings: &[Finding], product_of: impl Fn(&Finding) -> Option<Id>) -> Self {
        let products: Vec<Option<Id>> = findings.iter().map(product_of).collect();
        Self {
            by_code: grouped(findings.iter().map(|finding| finding.code)),
            by_product: grouped(products.iter()),
            products,
        }
    }
}

/// The places of like keys, in the order that each key first comes.
fn grouped<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut known = FxHashMap::default();
    for (place, key) in keys.enumerate() {
        let group = *known.entry(key).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[group].push(place);
    }
    groups
}
