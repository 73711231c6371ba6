//! Which use of which curve is selected, or which product or placement.

use crate::ifc::CurveKey;
use crate::step::Id;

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

impl From<Id> for Selection {
    fn from(body: Id) -> Self {
        CurveKey::from(body).into()
    }
}
