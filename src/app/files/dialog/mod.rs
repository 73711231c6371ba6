//! File dialogs.

mod interface;
mod system;
#[cfg(target_os = "linux")]
mod x11;
#[cfg(target_os = "linux")]
mod zenity;

#[cfg(any(test, feature = "bench"))]
pub(in crate::app) use interface::NoDialogs;
pub(in crate::app) use interface::{Choice, DialogSpec, Dialogs, OpenDialog};
pub(in crate::app) use system::SystemDialogs;
