//! A document with what is selected in it and how that is looked at. No part changes another:
//! each command here says which of them it moves.

mod editing;
mod reading;
mod selecting;
mod values;

pub(crate) use reading::Session;
