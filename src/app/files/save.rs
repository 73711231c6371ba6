//! Saving the document, and extracting a curve from it.

use std::path::{Path, PathBuf};

use super::{Prompt, Purpose};
use crate::app::session::Origin;
use crate::app::{App, Notice};
use crate::ifc::extract;
use crate::step::disk::{self, Expected, Stamp, WriteError};
use crate::step::{Packing, Progress, text};

pub(super) fn write_bytes(path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
    disk::write(path, Expected::Anything, &Progress::default(), |out| std::io::Write::write_all(out, bytes)).map(drop)
}

pub(super) fn outcome(path: &Path, written: Result<(), String>) -> Notice {
    let name = text::printable(&path.to_string_lossy());
    match written {
        Ok(()) => Notice::Done(format!("Saved {name}")),
        Err(cause) => Notice::Failed(format!(
            "{name} was not written: {}. Nothing is lost: try another place.",
            cause.trim_end_matches('.')
        )),
    }
}

impl App {
    /// Whether `path` is the open file, and no longer what was opened or last saved.
    pub(super) fn has_changed_on_disk(&self, path: &Path) -> bool {
        let Origin::File { path: open, stamp, .. } = &self.own_session().document.origin else { return false };
        let is_open_file = path.canonicalize().is_ok_and(|path| open.canonicalize().is_ok_and(|open| open == path));
        is_open_file && Stamp::of(path) != *stamp
    }

    pub(in crate::app) fn save_document(&mut self, ctx: &egui::Context) {
        match self.session.document.path().map(Path::to_owned) {
            None => self.choose(ctx, Purpose::SaveAs),
            Some(path) if self.has_changed_on_disk(&path) => {
                self.files.prompt = Some(Prompt::Replace { purpose: Purpose::SaveAs, path, has_changed: true });
            }
            Some(path) => self.write(ctx, Purpose::SaveAs, path),
        }
    }

    pub(super) fn write(&mut self, ctx: &egui::Context, purpose: Purpose, path: PathBuf) {
        let written = match purpose {
            Purpose::Export(format) => return self.export(ctx, format, path),
            Purpose::Extract => self.write_extract(&path),
            _ => self.write_document(&path),
        };
        let next = self.files.after_saving.take().filter(|_| written.is_ok());
        self.notice = Some(outcome(&path, written));
        next.into_iter().for_each(|next| self.proceed(ctx, next));
    }

    fn write_document(&mut self, path: &Path) -> Result<(), String> {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let document = &mut self.session.document;
        let records = &document.now.records;
        let is_unpacked = match &document.origin {
            Origin::File { path: open, is_unpacked, .. } if *open == path => *is_unpacked,
            _ => {
                records.file().packing() == Packing::Zip
                    && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ifc"))
            }
        };
        let (packing, progress) =
            (if is_unpacked { Packing::Plain } else { records.file().packing() }, Progress::default());
        disk::write(&path, Expected::Anything, &progress, |out| records.write(out, packing, &path, &progress))
            .map_err(|error| error.to_string())?;
        self.settings.remember(&path);
        if self.course.is_none() {
            document.mark_saved(Origin::File { stamp: Stamp::of(&path), path, is_unpacked });
        }
        Ok(())
    }

    fn write_extract(&self, path: &Path) -> Result<(), String> {
        let study = self.session.study.as_ref().ok_or("no curve is selected")?;
        let text = extract::write(self.session.records(), study).map_err(|error| error.to_string())?;
        write_bytes(path, text.as_bytes()).map_err(|error| error.to_string())
    }
}
