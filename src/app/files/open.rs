//! Loading off the UI thread. The open document is touched only once the new one is good.

use std::path::PathBuf;

use super::prompt::Next;
use super::{Prompt, Task, dialog};
use crate::app::lesson::Lesson;
use crate::app::samples::Asset;
use crate::app::session::{Document, OpenError, Origin, Session};
use crate::app::{App, Notice};
use crate::geometry::AngleUnit;
use crate::ifc::Records;
use crate::step::disk::Stamp;
use crate::step::{File, Progress, text};

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum Source {
    BuiltIn,
    Path(PathBuf),
    /// The open file again, after it has changed on disk.
    Reload(PathBuf),
    Sample(Asset),
    Pasted(String),
    StandardInput,
}

pub(in crate::app) struct Loaded {
    content: Result<Content, OpenError>,
    select: Option<String>,
    is_reload: bool,
}

enum Content {
    Document(Box<Document>),
    Lesson(Lesson),
}

impl Source {
    fn name(&self) -> String {
        match self {
            Self::BuiltIn => "The built-in circle".to_owned(),
            Self::Path(path) | Self::Reload(path) => {
                text::printable(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
            }
            Self::Sample(sample) => sample.name.to_owned(),
            Self::Pasted(_) => "Pasted text".to_owned(),
            Self::StandardInput => "Standard input".to_owned(),
        }
    }

    fn load(self, angle_unit: Option<AngleUnit>, progress: &Progress) -> Result<Content, OpenError> {
        let named = Origin::Named(self.name());
        let (file, origin) = match self {
            Self::Path(path) if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) => {
                return Lesson::open(&path).map(Content::Lesson);
            }
            Self::Path(path) | Self::Reload(path) => {
                // Taken first, so that a change during the read is seen as a change.
                let stamp = Stamp::of(&path);
                (
                    File::open(&path, progress)?,
                    Origin::File { path: std::path::absolute(&path).unwrap_or(path), stamp, is_unpacked: false },
                )
            }
            Self::BuiltIn => (File::read(crate::app::samples::START.as_bytes(), progress)?, Origin::BuiltIn),
            Self::Sample(sample) => (File::read(sample.text.as_bytes(), progress)?, named),
            Self::Pasted(text) => (File::read(text.as_bytes(), progress)?, named),
            Self::StandardInput => (File::read(std::io::stdin(), progress)?, named),
        };
        Document::new(Records::new(file), origin, angle_unit, progress)
            .map(|document| Content::Document(Box::new(document)))
    }
}

impl App {
    pub(in crate::app) fn open(
        &mut self,
        ctx: &egui::Context,
        source: Source,
        select: Option<String>,
        angle_unit: Option<AngleUnit>,
    ) {
        // A file that is copied in a file manager is pasted as its path.
        let source = match source {
            Source::Pasted(text) if text.len() < 4096 && dialog::typed_path(&text).is_file() => {
                Source::Path(dialog::typed_path(&text))
            }
            other => other,
        };
        let is_reload = matches!(source, Source::Reload(_));
        self.files.loading_name = source.name();
        self.files.loading = Some(Task::spawn(ctx, move |progress| Loaded {
            content: source.load(angle_unit, progress),
            select,
            is_reload,
        }));
    }

    pub(super) fn take_loaded(&mut self, ctx: &egui::Context, Loaded { content, select, is_reload }: Loaded) {
        match content {
            Err(error) => self.fail(format!(
                "{} was not {}: {error}",
                self.files.loading_name,
                if is_reload { "reloaded" } else { "opened" }
            )),
            Ok(Content::Lesson(lesson)) => self.start_lesson(lesson),
            Ok(Content::Document(document)) if !is_reload => self.proceed_or_ask(ctx, Next::Open(document, select)),
            Ok(Content::Document(document)) if self.own_session().document.is_unsaved() => {
                self.files.prompt = Some(Prompt::Reload(document))
            }
            Ok(Content::Document(document)) => self.reload(*document),
        }
    }

    pub(super) fn reload(&mut self, document: Document) {
        self.notice = Some(Notice::Done(format!("{} changed on disk, and was reloaded.", document.name())));
        self.course.as_mut().map_or(&mut self.session, |course| &mut course.own).reload(document);
    }

    pub(super) fn adopt(&mut self, document: Document, select: Option<String>) {
        self.leave_lesson();
        document.path().into_iter().for_each(|path| self.settings.remember(path));
        self.session = Session::new(document);
        self.session.look.overlays.clone_from(&self.settings.overlays);
        self.panels.forget_document();
        self.notice = None;
        if let Some(name) = select.filter(|name| !self.session.go_to_named(name)) {
            self.fail(format!(
                "{} is not a curve, nor a product with one. The first curve is selected instead.",
                text::printable(&name)
            ));
        }
    }
}
