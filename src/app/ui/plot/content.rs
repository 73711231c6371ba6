//! What the plot shows, and what a pointer can pick in it.

use crate::app::state::{ModelIndex, Part, Sliders};
use crate::figure::Scene;

pub(crate) struct PlotContent<'a> {
    pub scene: Scene<'a>,
    /// What a dragged handle edits.
    pub sliders: Option<Sliders<'a>>,
    pub parts: &'a [Part],
    pub index: &'a ModelIndex,
}
