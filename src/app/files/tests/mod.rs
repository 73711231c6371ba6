//! The state machine against a real folder, with no window.

mod desk;
mod disk;
mod losing_work;
mod names;
mod random;
mod recovery;
