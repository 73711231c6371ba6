//! The dialog of a Linux desktop without a portal. `rfd` would start `zenity` too, but with no
//! parent window and no way to close it.

use std::ffi::OsString;
use std::io::Read;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};

use raw_window_handle::{HasWindowHandle, RawWindowHandle};

use super::interface::DialogSpec;

#[derive(Clone, Copy, Debug)]
pub(super) struct X11Window(std::ffi::c_ulong);

impl X11Window {
    pub(super) fn of(window: &impl HasWindowHandle) -> Option<Self> {
        match window.window_handle().ok()?.as_raw() {
            RawWindowHandle::Xlib(handle) => Some(Self(handle.window)),
            RawWindowHandle::Xcb(handle) => Some(Self(handle.window.get().into())),
            _ => None,
        }
    }
}

/// Whether the desktop offers a file dialog of its own. It may have to start that, which is slow.
pub(super) fn has_portal() -> bool {
    let ask_version = async {
        let bus = zbus::Connection::session().await?;
        bus.call_method(
            Some("org.freedesktop.portal.Desktop"),
            "/org/freedesktop/portal/desktop",
            Some("org.freedesktop.DBus.Properties"),
            "Get",
            &("org.freedesktop.portal.FileChooser", "version"),
        )
        .await
    };
    pollster::block_on(ask_version).is_ok()
}

enum Process {
    NotStarted,
    Running(Child),
    Ended,
}

/// Dropping it closes the dialog, or keeps it from opening.
pub(super) struct Zenity(Arc<Mutex<Process>>);

impl Zenity {
    /// Also gives the function that shows the dialog and waits for its answer.
    pub(super) fn prepare(
        spec: &DialogSpec,
        parent: Option<X11Window>,
    ) -> (Self, impl FnOnce() -> Option<PathBuf> + Send + use<>) {
        let process = Arc::new(Mutex::new(Process::NotStarted));
        let command = command(spec, parent);
        (Self(Arc::clone(&process)), move || run(command, &process))
    }
}

impl Drop for Zenity {
    fn drop(&mut self) {
        if let Ok(mut process) = self.0.lock()
            && let Process::Running(mut child) = std::mem::replace(&mut *process, Process::Ended)
        {
            // Either fails only if the dialog has ended by itself.
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

fn command(spec: &DialogSpec, parent: Option<X11Window>) -> Command {
    let patterns: Vec<String> = spec.extensions.iter().map(|extension| format!("*.{extension}")).collect();
    let mut command = Command::new("zenity");
    command.args(["--file-selection", "--modal", "--title", spec.title]);
    command.arg(format!("--file-filter={} | {}", spec.filter_name, patterns.join(" ")));
    command.arg("--file-filter=All files | *");
    if spec.name_to_save.is_some() {
        command.args(["--save", "--confirm-overwrite"]);
    }
    // With no name this ends in a slash, which makes it the folder to start in.
    let start = spec.folder.clone().unwrap_or_default().join(spec.name_to_save.as_deref().unwrap_or_default());
    if !start.as_os_str().is_empty() {
        command.arg("--filename").arg(start);
    }
    if let Some(X11Window(id)) = parent {
        command.arg(format!("--attach={id}"));
    }
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    command
}

fn run(mut command: Command, process: &Mutex<Process>) -> Option<PathBuf> {
    let mut output = {
        let mut process = process.lock().ok()?;
        if !matches!(*process, Process::NotStarted) {
            return None;
        }
        let mut child = command.spawn().ok()?;
        let output = child.stdout.take();
        *process = Process::Running(child);
        output?
    };
    let mut path = Vec::new();
    output.read_to_end(&mut path).ok()?;
    path.pop_if(|last| *last == b'\n')?;
    Some(OsString::from_vec(path).into())
}
