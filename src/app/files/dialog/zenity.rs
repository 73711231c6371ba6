//! The dialog of a Linux desktop without a portal. `rfd` would start `zenity` too, but with no
//! parent window and no way to close it.

use std::ffi::OsString;
use std::io::Read;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};

use super::interface::DialogSpec;
use super::x11::X11Window;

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
        let command = command(spec);
        (Self(Arc::clone(&process)), move || {
            run(command, parent, &process)
        })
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

fn command(spec: &DialogSpec) -> Command {
    let patterns: Vec<String> = spec
        .extensions
        .iter()
        .map(|extension| format!("*.{extension}"))
        .collect();
    let mut command = Command::new("zenity");
    command.args(["--file-selection", "--modal", "--title", spec.title]);
    command.arg(format!(
        "--file-filter={} | {}",
        spec.filter_name,
        patterns.join(" ")
    ));
    command.arg("--file-filter=All files | *");
    if spec.name_to_save.is_some() {
        command.args(["--save", "--confirm-overwrite"]);
    }
    // With no name this ends in a slash, which makes it the folder to start in.
    let start = spec
        .folder
        .clone()
        .unwrap_or_default()
        .join(spec.name_to_save.as_deref().unwrap_or_default());
    if !start.as_os_str().is_empty() {
        command.arg("--filename").arg(start);
    }
    command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    command
}

fn run(
    mut command: Command,
    parent: Option<X11Window>,
    process: &Mutex<Process>,
) -> Option<PathBuf> {
    let (id, mut output) = {
        let mut process = process.lock().ok()?;
        if !matches!(*process, Process::NotStarted) {
            return None;
        }
        let mut child = command.spawn().ok()?;
        let (id, output) = (child.id(), child.stdout.take());
        *process = Process::Running(child);
        (id, output?)
    };
    // Its own `--attach` has no effect on a file dialog.
    if let Some(parent) = parent {
        parent.adopt_window_of(id, || is_running(process));
    }
    let mut path = Vec::new();
    output.read_to_end(&mut path).ok()?;
    path.pop_if(|last| *last == b'\n')?;
    Some(OsString::from_vec(path).into())
}

fn is_running(process: &Mutex<Process>) -> bool {
    match process.lock().as_deref_mut() {
        Ok(Process::Running(child)) => matches!(child.try_wait(), Ok(None)),
        _ => false,
    }
}
