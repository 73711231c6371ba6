//! The formats of a picture file.

use std::path::Path;

use super::error::ExportError;
use super::raster::Picture;
use super::{gif, svg};
use crate::figure::canvas::{Figure, Theme};
use crate::step::Progress;

/// Pixels to each point of the plot, so that a picture of the window stays sharp on a slide.
pub(crate) const DENSITY: f32 = 2.0;

/// The frames in one sweep of an animated slider.
pub(crate) const FRAMES: u16 = 72;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    Png,
    Gif,
}

impl Format {
    pub(crate) fn extension(self) -> &'static str {
        ["svg", "png", "gif"][self as usize]
    }

    pub(crate) fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Svg, Self::Png, Self::Gif]
            .into_iter()
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    /// A GIF takes every figure as a frame, and the others the first. A PNG has `density`
    /// pixels to each of the figure's.
    pub(crate) fn encode(
        self,
        figures: &[Figure],
        theme: Theme,
        density: f32,
        progress: &Progress,
    ) -> Result<Vec<u8>, ExportError> {
        let first = figures
            .first()
            .ok_or_else(|| ExportError::from("there is no frame"))?;
        match self {
            Self::Svg => Ok(svg::write(first, theme).into_bytes()),
            Self::Png => Picture::of_figure(first, theme, density)?.png(),
            Self::Gif => gif::encode(figures, theme, progress),
        }
    }
}
