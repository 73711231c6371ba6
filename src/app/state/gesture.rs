//! What a run of edits comes from. Such a run is one step of undo.

use super::field::Field;
use crate::figure::Handle;
use crate::step::Id;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gesture {
    Slider(Field),
    Handle(Handle),
    Typing(Id),
}
