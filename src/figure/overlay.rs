//! The parts of a figure that can be turned on and off.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Overlay {
    Grid,
    ParentAxes,
    Axes,
    Tangents,
    Ticks,
    Point,
    Basis,
    Neighbours,
    Handles,
    Chain,
    Steps,
    Distances,
    AuxiliaryCircles,
    Sign,
    BuildAxes,
    FourArcs,
    ThreePoints,
}

use Overlay::*;

impl Overlay {
    /// These are on at first.
    pub(crate) const USUAL: [Self; 9] = [Grid, ParentAxes, Axes, Tangents, Ticks, Point, Basis, Neighbours, Handles];
    pub(crate) const CONSTRUCTIONS: [Self; 8] =
        [Steps, Distances, AuxiliaryCircles, Sign, BuildAxes, FourArcs, ThreePoints, Chain];

    pub(crate) fn title(self) -> &'static str {
        self.words().0
    }

    pub(crate) fn explanation(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Grid => ("Grid", "A grid, with coordinates in the Top, Front and Side views."),
            ParentAxes => ("Parent axes", "X, Y and Z of the system that you are viewing in."),
            Axes => ("Placement axes", "The x, y and z that the curve's placement sets up."),
            Tangents => ("Tangent arrows", "The positive sense T, or a trimmed curve's own sense."),
            Ticks => ("Parameter ticks", "Values of u along the curve, finer as you zoom in."),
            Point => ("Point at u", "The point λ(u), with its coordinates."),
            Basis => ("Basis conic", "The rest of the conic that an arc is cut from."),
            Neighbours => ("Rest of the shape", "The other segments of the curve's profile or path."),
            Handles => ("Handles", "Marks that you can drag to edit the curve."),
            Chain => ("Placement chain", "The frame of each link from the world down to the curve."),
            Steps => ("Two steps to the point", "R₁·cos(u) along x, then R₂·sin(u) along y."),
            Distances => ("Distances and foci", "Equal distance from the centre, or a constant sum from two foci."),
            AuxiliaryCircles => ("Auxiliary circles", "Where u is measured on an ellipse, beside the polar angle."),
            Sign => ("Sign of C", "C is negative inside and positive outside. Its gradient turns into T."),
            BuildAxes => ("IfcBuildAxes steps", "RefDirection as given, its projection, and y = z × x."),
            FourArcs => ("The four arcs", "What two trims give in either order and either sense."),
            ThreePoints => ("As three points", "The start, a middle point and the end, as in an IfcArcIndex."),
        }
    }
}
