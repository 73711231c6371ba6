//! Keeps another program's dialog in front of our window.

use std::time::Duration;

use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{Atom, AtomEnum, ConnectionExt as _, PropMode, Window};
use x11rb::wrapper::ConnectionExt as _;

/// The dialog's window is looked for this often, for twenty seconds.
const TRIES: u32 = 400;
const PAUSE: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, Debug)]
pub(super) struct X11Window(Window);

impl X11Window {
    pub(super) fn of(window: &impl HasWindowHandle) -> Option<Self> {
        match window.window_handle().ok()?.as_raw() {
            RawWindowHandle::Xlib(handle) => Window::try_from(handle.window).ok().map(Self),
            RawWindowHandle::Xcb(handle) => Some(Self(handle.window.get())),
            _ => None,
        }
    }

    /// Waits, while the process `is_running`, for its window, and makes that a child of ours.
    pub(super) fn adopt_window_of(self, process: u32, is_running: impl Fn() -> bool) -> Option<()> {
        let (server, screen) = x11rb::connect(None).ok()?;
        let root = server.setup().roots.get(screen)?.root;
        let atom = |name: &[u8]| Some(server.intern_atom(false, name).ok()?.reply().ok()?.atom);
        let (client_list, process_id) = (atom(b"_NET_CLIENT_LIST")?, atom(b"_NET_WM_PID")?);
        for _ in (0..TRIES).take_while(|_| is_running()) {
            let windows = numbers(&server, root, client_list)?;
            let is_dialog = |window: &Window| {
                numbers(&server, *window, process_id).is_some_and(|id| id == [process])
            };
            if let Some(dialog) = windows.into_iter().find(is_dialog) {
                let (property, kind) = (AtomEnum::WM_TRANSIENT_FOR, AtomEnum::WINDOW);
                return server
                    .change_property32(PropMode::REPLACE, dialog, property, kind, &[self.0])
                    .ok()?
                    .check()
                    .ok();
            }
            std::thread::sleep(PAUSE);
        }
        None
    }
}

fn numbers(server: &impl Connection, window: Window, property: Atom) -> Option<Vec<u32>> {
    let reply = server
        .get_property(false, window, property, AtomEnum::ANY, 0, u32::MAX / 4)
        .ok()?
        .reply()
        .ok()?;
    Some(reply.value32()?.collect())
}
