//! Notices when an exporter rewrites or replaces the open file.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::Source;
use crate::app::App;

/// A file is read only after it has been left alone for this long, since it is written in parts.
const QUIET: Duration = Duration::from_millis(300);

pub(super) struct Watch {
    path: PathBuf,
    events: mpsc::Receiver<()>,
    last_event: Option<Instant>,
    watcher: Option<RecommendedWatcher>,
}

impl Watch {
    /// The folder is watched, since a file that is replaced is no longer the same file.
    fn new(ctx: &egui::Context, path: &Path) -> Self {
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let (sender, events) = mpsc::channel();
        let (ctx, name) = (ctx.clone(), target.file_name().map(ToOwned::to_owned));
        let on_event = move |event: notify::Result<notify::Event>| {
            let is_change = |event: notify::Event| {
                !event.kind.is_access() && event.paths.iter().any(|path| path.file_name() == name.as_deref())
            };
            if event.is_ok_and(is_change) && sender.send(()).is_ok() {
                ctx.request_repaint();
            }
        };
        let watcher = notify::recommended_watcher(on_event).ok().and_then(|mut watcher| {
            watcher.watch(target.parent()?, RecursiveMode::NonRecursive).ok()?;
            Some(watcher)
        });
        // The file may have changed between its reading and now.
        Self { path: path.to_owned(), events, last_event: Some(Instant::now()), watcher }
    }
}

impl App {
    pub(super) fn watch_file(&mut self, ctx: &egui::Context) {
        let path = self.own_session().document.path();
        if path != self.files.watch.as_ref().map(|watch| watch.path.as_path()) {
            self.files.watch = path.map(|path| Watch::new(ctx, path));
            if self.files.watch.as_ref().is_some_and(|watch| watch.watcher.is_none()) {
                self.fail("This file's folder cannot be watched, so changes on disk will not be reloaded.");
            }
        }
        let is_busy = self.files.loading.is_some() || self.files.prompt.is_some();
        let Some(watch) = &mut self.files.watch else { return };
        if watch.events.try_iter().count() > 0 {
            watch.last_event = Some(Instant::now());
        }
        match watch.last_event.filter(|_| !is_busy).map(|last| QUIET.checked_sub(last.elapsed())) {
            None => {}
            Some(Some(wait)) => ctx.request_repaint_after(wait),
            Some(None) => {
                watch.last_event = None;
                let path = watch.path.clone();
                if self.has_changed_on_disk(&path) {
                    self.open(ctx, Source::Reload(path), None, self.own_session().document.angle_unit);
                }
            }
        }
    }
}
