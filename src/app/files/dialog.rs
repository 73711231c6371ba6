//! The system's file dialog, and the path field that stands in where there is none.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::{Prompt, Source, Task};
use crate::app::App;
use crate::figure::export::Format;

/// A missing dialog answers just as Cancel does, but sooner than any person could.
const TOO_SOON: Duration = Duration::from_millis(300);

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Purpose {
    Open,
    OpenLesson,
    SaveAs,
    Extract,
    Export(Format),
}

impl Purpose {
    pub(in crate::app) fn title(self) -> &'static str {
        match self {
            Self::Open => "Open IFC",
            Self::OpenLesson => "Open a lesson",
            Self::SaveAs => "Save as",
            Self::Extract => "Extract the curve",
            Self::Export(_) => "Export the view",
        }
    }

    pub(in crate::app) fn writes(self) -> bool {
        !matches!(self, Self::Open | Self::OpenLesson)
    }

    /// The filters are case-sensitive on Linux, and exporters write `.IFC`.
    fn filter(self) -> (&'static str, Vec<&'static str>) {
        match self {
            Self::Open => (
                "IFC",
                vec![
                    "ifc", "IFC", "Ifc", "ifczip", "ifcZIP", "ifcZip", "IFCZIP", "zip", "ZIP", "txt", "TXT", "stp",
                    "step",
                ],
            ),
            Self::OpenLesson => ("Lessons", vec!["toml", "TOML"]),
            Self::SaveAs | Self::Extract => ("IFC", vec!["ifc", "IFC", "ifczip"]),
            Self::Export(format) => ("Pictures", vec![format.extension()]),
        }
    }
}

pub(super) struct Choice {
    purpose: Purpose,
    path: Option<PathBuf>,
    took: Duration,
}

impl App {
    fn folder(&self) -> Option<&Path> {
        self.session.document.path().or(self.settings.recent.first().map(PathBuf::as_path))?.parent()
    }

    fn suggested_name(&self, purpose: Purpose) -> String {
        let (document, curve) = (&self.session.document, self.session.selection().key.id.0);
        match purpose {
            Purpose::Open | Purpose::OpenLesson => String::new(),
            Purpose::SaveAs if document.path().is_some() => document.name(),
            Purpose::SaveAs => "curve.ifc".to_owned(),
            Purpose::Extract => format!("extract-{curve}.ifc"),
            Purpose::Export(format) => format!("curve-{curve}.{}", format.extension()),
        }
    }

    pub(in crate::app) fn choose(&mut self, ctx: &egui::Context, purpose: Purpose) {
        if self.files.dialog.is_some() {
            return;
        }
        let (name, extensions) = purpose.filter();
        let mut dialog = rfd::AsyncFileDialog::new()
            .set_title(purpose.title())
            .add_filter(name, &extensions)
            .add_filter("All files", &["*"]);
        if let Some(folder) = self.folder() {
            dialog = dialog.set_directory(folder);
        }
        let started = Instant::now();
        let answer: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match purpose.writes() {
            _ if self.files.lacks_dialog => {
                return self.take_choice(ctx, Choice { purpose, path: None, took: Duration::ZERO });
            }
            true => Box::pin(dialog.set_file_name(self.suggested_name(purpose)).save_file()),
            false => Box::pin(dialog.pick_file()),
        };
        self.files.dialog = Some(Task::spawn(ctx, move |_| {
            let path = pollster::block_on(answer).map(|file| file.path().to_owned());
            Choice { purpose, path, took: started.elapsed() }
        }));
    }

    pub(super) fn take_choice(&mut self, ctx: &egui::Context, Choice { purpose, path, took }: Choice) {
        match path {
            Some(path) => self.use_path(ctx, purpose, path, true),
            None if took < TOO_SOON => self.ask_for_path(purpose, true),
            None => self.files.after_saving = None,
        }
    }

    pub(in crate::app) fn ask_for_path(&mut self, purpose: Purpose, is_fallback: bool) {
        let suggestion = self.folder().unwrap_or(Path::new("")).join(self.suggested_name(purpose));
        let text = if purpose.writes() { suggestion.to_string_lossy().into_owned() } else { String::new() };
        self.files.prompt = Some(Prompt::Path { purpose, text, is_fallback });
    }

    /// `is_confirmed` says that the dialog has already asked about replacing this path.
    pub(super) fn use_path(&mut self, ctx: &egui::Context, purpose: Purpose, chosen: PathBuf, is_confirmed: bool) {
        if !purpose.writes() {
            return self.open(ctx, Source::Path(chosen), None, None);
        }
        let extension = purpose.filter().1.first().copied().unwrap_or_default();
        let path = if chosen.extension().is_none() && !chosen.exists() {
            chosen.with_extension(extension)
        } else {
            chosen.clone()
        };
        let has_changed = self.has_changed_on_disk(&path);
        if has_changed || (path.is_file() && !(is_confirmed && path == chosen)) {
            self.files.prompt = Some(Prompt::Replace { purpose, path, has_changed });
        } else {
            self.write(ctx, purpose, path);
        }
    }
}

/// A path as people paste it: quoted, as a `file://` address, or from their home folder.
pub(super) fn typed_path(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let text = text.strip_prefix("file://").map_or_else(|| text.to_owned(), |address| address.replace("%20", " "));
    match text.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => text.into(),
    }
}
