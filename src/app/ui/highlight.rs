//! How the plot and the panes point at each other.

use crate::figure::Layer;

#[derive(Default)]
pub(crate) struct Highlight {
    /// The part of the plot that a pane points at in this frame.
    pub from_pane: Option<Layer>,
    /// The part of the plot that the pointer is on.
    pub from_plot: Option<Layer>,
}
