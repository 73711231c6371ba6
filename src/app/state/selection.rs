//! Which use of which curve is selected.

use crate::ifc::CurveKey;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Selection {
    pub key: CurveKey,
    /// Which of the curve's uses, from 0.
    pub occurrence: usize,
}

impl From<CurveKey> for Selection {
    fn from(key: CurveKey) -> Self {
        Self { key, occurrence: 0 }
    }
}
