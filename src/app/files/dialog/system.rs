//! The system's own file dialog, modal to the window.

use std::path::PathBuf;
use std::pin::Pin;
use std::time::{Duration, Instant};

use super::interface::{Choice, DialogSpec, Dialogs, OpenDialog};
#[cfg(target_os = "linux")]
use super::{
    x11::X11Window,
    zenity::{self, Zenity},
};
use crate::app::task::{Poll, Task, Workers};

/// A dialog that is missing or fails answers just as Cancel does, but sooner than any person could.
const TOO_SOON: Duration = Duration::from_millis(300);

type Answer = Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>>;

pub(crate) struct SystemDialogs {
    /// It holds the parent window.
    template: rfd::AsyncFileDialog,
    #[cfg(target_os = "linux")]
    x11_window: Option<X11Window>,
}

impl SystemDialogs {
    pub(crate) fn over(window: &eframe::CreationContext) -> Self {
        Self {
            template: rfd::AsyncFileDialog::new().set_parent(window),
            #[cfg(target_os = "linux")]
            x11_window: X11Window::of(window),
        }
    }

    /// Some systems want this called on the window's thread. On Linux nothing opens until the
    /// answer is awaited.
    fn ask_rfd(&self, spec: &DialogSpec) -> Answer {
        let mut dialog = self.template.clone().set_title(spec.title);
        // macOS has no choice of filters. It merges them, and takes `*` for an extension.
        if !cfg!(target_os = "macos") {
            dialog = dialog
                .add_filter(spec.filter_name, &spec.extensions)
                .add_filter("All files", &["*"]);
        }
        if let Some(folder) = &spec.folder {
            dialog = dialog.set_directory(folder);
        }
        match &spec.name_to_save {
            Some(name) => Box::pin(dialog.set_file_name(name).save_file()),
            None => Box::pin(dialog.pick_file()),
        }
    }
}

impl Dialogs for SystemDialogs {
    fn show(&self, spec: DialogSpec, workers: &Workers) -> Option<Box<dyn OpenDialog>> {
        let answer = self.ask_rfd(&spec);
        #[cfg(target_os = "linux")]
        let (zenity, run_zenity) = Zenity::prepare(&spec, self.x11_window);
        let task = workers.spawn(move |_| {
            #[cfg(target_os = "linux")]
            if !zenity::has_portal() {
                return timed(run_zenity);
            }
            timed(|| pollster::block_on(answer).map(|file| file.path().to_owned()))
        });
        Some(Box::new(SystemDialog {
            task,
            #[cfg(target_os = "linux")]
            _zenity: zenity,
        }))
    }
}

fn timed(choose: impl FnOnce() -> Option<PathBuf>) -> Choice {
    let started = Instant::now();
    match choose() {
        Some(path) => Choice::of(path),
        None if started.elapsed() < TOO_SOON => Choice::Unavailable,
        None => Choice::Cancelled,
    }
}

struct SystemDialog {
    task: Task<Choice>,
    #[cfg(target_os = "linux")]
    _zenity: Zenity,
}

impl OpenDialog for SystemDialog {
    fn choice(&self) -> Option<Choice> {
        match self.task.poll() {
            Poll::Running => None,
            Poll::Done(choice) => Some(choice),
            Poll::Lost => Some(Choice::Unavailable),
        }
    }
}
