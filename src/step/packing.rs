//! Whether IFC text is stored plain or in an archive, and which file names say so.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packing {
    Plain,
    Zip,
}

impl Packing {
    /// The usual one comes first.
    pub(crate) fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Plain => &["ifc", "stp", "step", "p21", "spf", "txt"],
            Self::Zip => &["ifczip", "zip"],
        }
    }

    /// What the name's extension asks for, if it is a known one.
    pub(crate) fn named_by(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let is_named = |packing: &Self| {
            packing
                .extensions()
                .iter()
                .any(|known| extension.eq_ignore_ascii_case(known))
        };
        [Self::Plain, Self::Zip].into_iter().find(is_named)
    }
}
