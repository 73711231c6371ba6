//! The editions of IFC.

/// Oldest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Edition {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

impl Edition {
    /// By its name in a header, such as `IFC4X3_ADD2`, or in the schema table.
    pub(super) fn named(name: &str) -> Option<Self> {
        let prefixes = [
            ("IFC4X", Self::Ifc4x3),
            ("IFC4", Self::Ifc4),
            ("IFC2X", Self::Ifc2x3),
        ];
        let (_, edition) = prefixes
            .into_iter()
            .find(|(prefix, _)| name.starts_with(prefix))?;
        Some(edition)
    }
}
