//! Tests of what the rules say together.

mod causes;
mod gaps;
mod plate;
mod repairs;
mod silence;
