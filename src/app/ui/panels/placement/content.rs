//! What the pane shows.

use crate::app::state::ModelIndex;
use crate::figure::Look;
use crate::ifc::{Earlier, Records, Study};

pub(crate) struct Chain<'a> {
    pub records: &'a Records,
    pub index: &'a ModelIndex,
    pub study: Option<&'a Study>,
    /// Which of the curve's uses is selected, from 0.
    pub occurrence: usize,
    pub look: &'a Look,
    pub edited_link: Option<usize>,
    pub earlier: Option<&'a Earlier>,
}
