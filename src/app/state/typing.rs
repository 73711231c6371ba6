//! A value that is being typed. It belongs to the curve that was selected when typing began, so
//! it is entered before any command can save, replace or leave that curve.

use super::entry;
use super::field::Field;
use crate::geometry::AngleUnit;
use crate::ifc::Units;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Typed {
    pub field: Field,
    pub text: String,
}

impl Typed {
    /// An angle that names no unit is in `angle_unit`.
    pub(super) fn value(&self, angle_unit: AngleUnit, units: &Units) -> Option<f64> {
        if self.field.is_angle() {
            entry::angle(&self.text, angle_unit).map(|angle| angle.0)
        } else if self.field.is_length() {
            entry::number(&self.text, &units.length_symbol())
        } else {
            entry::number(&self.text, "")
        }
    }
}

#[derive(Default)]
pub(crate) struct Typing {
    pub pending: Option<Typed>,
    /// What was typed last, if it was no number.
    pub refused: Option<Typed>,
}
