//! File dialogs.

mod interface;
mod system;
#[cfg(target_os = "linux")]
mod x11;
#[cfg(target_os = "linux")]
mod zenity;

pub(crate) use interface::NoDialogs;
pub(crate) use interface::{Choice, DialogSpec, Dialogs, OpenDialog};
pub(crate) use system::SystemDialogs;
