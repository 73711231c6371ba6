//! The present view as a file, or on the clipboard.

use std::path::PathBuf;

use super::{Task, save};
use crate::app::{App, Notice, style};
use crate::figure::Scene;
use crate::figure::export::{Format, Picture};

/// Pixels to each point of the plot, so that a picture stays sharp on a slide.
const DENSITY: f32 = 2.0;

impl App {
    pub(super) fn export(&mut self, ctx: &egui::Context, format: Format, path: PathBuf) {
        let (look, theme) = (self.shown_look(), style::theme_of(ctx));
        let scene = Scene { look: &look, ..self.session.scene() };
        let figures = if format == Format::Gif { self.session.animation(scene) } else { vec![scene.figure()] };
        self.files.exporting = Some(Task::spawn(ctx, move |_| {
            let bytes = format.encode(&figures, theme, DENSITY).map_err(|error| error.to_string());
            save::outcome(
                &path,
                bytes.and_then(|bytes| save::write_bytes(&path, &bytes).map_err(|error| error.to_string())),
            )
        }));
    }

    pub(in crate::app) fn copy_image(&mut self, ctx: &egui::Context) {
        let figure = Scene { look: &self.shown_look(), ..self.session.scene() }.figure();
        self.notice = Some(match Picture::of_figure(&figure, style::theme_of(ctx), DENSITY) {
            Ok(picture) => {
                ctx.copy_image(egui::ColorImage::from_rgba_premultiplied(picture.size(), picture.rgba()));
                Notice::Done("The view is on the clipboard.".to_owned())
            }
            Err(error) => Notice::Failed(format!("Nothing was copied: {error}")),
        });
    }
}
