//! The part of the text that the Source pane is about.

use crate::app::state::Inspection;
use crate::ifc::{CurveKey, Records, Units};

#[derive(Clone, Copy)]
pub(crate) struct Excerpt<'a> {
    pub records: &'a Records,
    pub units: &'a Units,
    pub key: CurveKey,
    pub inspection: &'a Inspection,
}
