//! A value that is being typed. It belongs to the curve that was selected when typing began, so
//! it is entered before any command can save, replace or leave that curve.

use super::{Field, Session};
use crate::app::entry;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Typed {
    pub field: Field,
    pub text: String,
}

impl Session {
    pub(in crate::app) fn type_value(&mut self, typed: Typed) {
        if self.typing.as_ref().is_some_and(|earlier| earlier.field != typed.field) {
            self.finish_typing();
        } else {
            self.refused = None;
        }
        self.typing = Some(typed);
    }

    /// Enters what is typed. Says false if that is no number, and keeps it as `refused`.
    pub(in crate::app) fn finish_typing(&mut self) -> bool {
        let Some(typed) = self.typing.take() else { return true };
        let Some(value) = self.typed_value(&typed) else {
            self.refused = Some(typed);
            return false;
        };
        self.set(typed.field, value);
        self.end_gesture();
        true
    }

    fn typed_value(&self, Typed { field, text }: &Typed) -> Option<f64> {
        if field.is_angle() {
            entry::angle(text, self.look.unit).map(|angle| angle.0)
        } else if field.is_length() {
            entry::number(text, &self.document.now.units.length_symbol())
        } else {
            entry::number(text, "")
        }
    }
}
