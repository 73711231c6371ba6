//! From a record to the curves that it defines.

use std::num::NonZeroU32;
use std::ops::Range;

use super::definition::Measure;
use super::edit::Edit;
use super::lineage::Lineage;
use super::placement::AXIS_PLACEMENT;
use super::reader::{CURVE, Instance, Reader};
use super::{Basis, Code, Definition, Dim, Extent, Kind, Placement};
use crate::geometry::notation::number;
use crate::geometry::{Arc, LARGEST};
use crate::step::{Id, text};

/// Names a curve: a record, and for a poly curve or a hollow profile which part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CurveKey {
    pub id: Id,
    /// The place of an IfcArcIndex in Segments, from 1; or 2 for an inner circle.
    pub segment: Option<NonZeroU32>,
}

impl From<Id> for CurveKey {
    fn from(id: Id) -> Self {
        Self { id, segment: None }
    }
}

impl std::fmt::Display for CurveKey {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}", self.id)?;
        self.segment.map_or(Ok(()), |segment| write!(f, ":{segment}"))
    }
}

impl std::str::FromStr for CurveKey {
    type Err = std::num::ParseIntError;

    /// `6`, `#6` or `6:2`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim().trim_start_matches('#');
        let (id, segment) = text.split_once(':').map_or((text, None), |(id, segment)| (id, Some(segment)));
        Ok(Self { id: Id(id.parse()?), segment: segment.map(str::parse).transpose()? })
    }
}

/// What the whole model keeps of each curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve {
    pub key: CurveKey,
    pub kind: Kind,
    /// The conic that it is a part of, where that is another record.
    pub basis: Option<Id>,
    pub is_ellipse: bool,
    /// False where it is drawn at the default placement, for want of its own.
    pub has_position: bool,
    /// In its parent's system. `None` if a fault leaves nothing to draw.
    pub arc: Option<Arc>,
}

impl Curve {
    /// `Arc`, `Ellipse` or `Circle profile`.
    pub(crate) fn title(&self) -> &'static str {
        match (self.kind, self.is_ellipse) {
            (Kind::Circle, _) => "Circle",
            (Kind::Ellipse, _) => "Ellipse",
            (Kind::CircleProfileDef, _) => "Circle profile",
            (Kind::CircleHollowProfileDef, _) if self.key.segment.is_some() => "Inner circle",
            (Kind::CircleHollowProfileDef, _) => "Hollow profile",
            (Kind::EllipseProfileDef, _) => "Ellipse profile",
            (Kind::IndexedPolyCurve, _) => "Three-point arc",
            (Kind::CurveSegment, _) => "Curve segment",
            (Kind::EdgeCurve, true) => "Elliptical edge",
            (Kind::EdgeCurve, false) => "Circular edge",
            (_, true) => "Elliptical arc",
            (_, false) => "Arc",
        }
    }

    /// Where the curves of one record lie in a list that is sorted by key.
    pub(super) fn range_of(curves: &[Self], id: Id) -> Range<usize> {
        let start = curves.partition_point(|curve| curve.key.id < id);
        start..start + curves[start..].iter().take_while(|curve| curve.key.id == id).count()
    }
}

/// The curve at the bottom of a chain of trimmed and surface curves.
const UNDERLYING: Lineage<Id> = Lineage {
    resolved: |lineages| &mut lineages.bases,
    link: |reader, id| match reader.kind(id)? {
        Kind::TrimmedCurve | Kind::SurfaceCurve => {
            let record = reader.examine(id)?;
            Some((id, Some(reader.reference(&record, 0, CURVE)?)))
        }
        _ => Some((id, None)),
    },
    combine: |bottom, _| bottom,
};

impl Reader<'_> {
    /// Gives `found` each curve of the record, with its definition where that can be read.
    pub(super) fn curves(&mut self, id: Id, mut found: impl FnMut(Curve, Option<&Definition>)) {
        let Some(kind) = self.kind(id).filter(|kind| kind.can_be_listed()) else { return };
        let units = self.units;
        let mut emit = |key: CurveKey, definition: Option<&Definition>, arc: Option<Arc>| {
            let curve = Curve {
                key,
                kind,
                basis: definition.and_then(Definition::basis).map(|basis| basis.id).filter(|&basis| basis != id),
                is_ellipse: definition.is_some_and(Definition::is_ellipse),
                has_position: definition.and_then(Definition::placement).is_none_or(|placement| placement.is_known),
                arc,
            };
            found(curve, definition);
        };
        self.curve = Some(id.into());
        if kind == Kind::IndexedPolyCurve {
            return self.poly_arcs(id, emit);
        }
        let is_whole = kind.is_conic() || kind.is_conic_profile();
        let known = self.findings.len();
        let definition = if is_whole {
            self.basis(id).map(|basis| Definition::OnConic { basis, extent: Extent::Whole })
        } else {
            match self.part_of_conic(id, kind) {
                Some(definition) => definition,
                None => return self.findings.truncate(known),
            }
        };
        let arc = definition.as_ref().and_then(|definition| definition.arc(units));
        if let Some((definition, arc)) = definition.as_ref().zip(arc.as_ref()) {
            self.check_trims(id, definition, arc);
        } else if self.findings.len() == known {
            self.report_incomputable(id);
        }
        emit(id.into(), definition.as_ref(), arc);
        if let Some(&basis) =
            definition.as_ref().and_then(Definition::basis).filter(|basis| basis.wall_thickness.is_some())
        {
            let inner = Definition::OnConic { basis, extent: Extent::Inner };
            emit(CurveKey { id, segment: NonZeroU32::new(2) }, Some(&inner), inner.arc(units));
        }
    }

    /// One curve, read afresh.
    pub(super) fn curve(&mut self, key: CurveKey) -> Option<(Curve, Option<Definition>)> {
        let mut wanted = None;
        self.curves(key.id, |curve, definition| {
            if curve.key == key {
                wanted = Some((curve, definition.copied()));
            }
        });
        wanted
    }

    pub(super) fn report_incomputable(&mut self, id: Id) {
        let message = format!(
            "{id} has a size or a sweep past the limits of {:e} and {LARGEST:e}. It is not drawn.",
            1.0 / LARGEST
        );
        self.report(Code::OverLimit, id, message);
    }

    /// The outer `None` is a curve on something other than a conic, and the inner a broken one.
    fn part_of_conic(&mut self, id: Id, kind: Kind) -> Option<Option<Definition>> {
        let Some(record) = self.examine(id) else {
            let text = self.records.get(id)?.1;
            let kinds: Vec<_> = crate::step::references(text).filter_map(|(id, _)| self.kind(id)).collect();
            return kinds.iter().all(|kind| kind.is_conic() || !kind.is_curve()).then_some(None);
        };
        let attribute = match kind {
            Kind::EdgeCurve => 2,
            Kind::CurveSegment => 4,
            _ => 0,
        };
        let Some(parent) = self.reference(&record, attribute, CURVE) else { return Some(None) };
        let parent = match (kind, self.kind(parent)?) {
            (Kind::TrimmedCurve, Kind::TrimmedCurve) | (Kind::EdgeCurve, Kind::SurfaceCurve | Kind::TrimmedCurve) => {
                match UNDERLYING.resolve(self, parent) {
                    Some(bottom) => bottom,
                    None => return Some(None),
                }
            }
            _ => parent,
        };
        self.kind(parent)
            .filter(|&parent| parent == Kind::Circle || (parent == Kind::Ellipse && kind != Kind::CurveSegment))?;
        let basis = self.basis(parent);
        let extent = if kind == Kind::CurveSegment { self.segment(&record) } else { Some(self.trimmed(&record)) };
        Some(basis.zip(extent).map(|(basis, extent)| Definition::OnConic { basis, extent }))
    }

    /// Whether a trimmed curve lies on a conic. Nothing is reported.
    pub(super) fn is_on_conic(&mut self, record: &Instance) -> bool {
        let known = self.findings.len();
        let bottom = record.attribute(0).reference().and_then(|id| UNDERLYING.resolve(self, id));
        self.findings.truncate(known);
        bottom.and_then(|id| self.kind(id)).is_some_and(Kind::is_conic)
    }

    fn basis(&mut self, id: Id) -> Option<Basis> {
        if let Some(basis) = self.last_basis.get(id) {
            return Some(basis);
        }
        let known = self.findings.len();
        let record = self.examine(id)?;
        let (first, optional) = if record.kind.is_conic() { (0, None) } else { (2, Some(Dim::Two)) };
        let position = self.placement(&record, first, AXIS_PLACEMENT, optional);
        let r1 = self.size(&record, first + 1);
        let r2 = if matches!(record.kind, Kind::Ellipse | Kind::EllipseProfileDef) {
            self.size(&record, first + 2)
        } else {
            r1
        };
        let wall_thickness =
            (record.kind == Kind::CircleHollowProfileDef).then(|| self.size(&record, first + 2)).flatten();
        if let Some((radius, wall)) = r1.zip(wall_thickness).filter(|&(radius, wall)| radius > 0.0 && wall >= radius) {
            let message = format!(
                "{id} has Radius {} and WallThickness {}. The wall must be thinner than the radius. The inner circle is not drawn.",
                number(radius),
                number(wall)
            );
            self.report(Code::SizeNotPositive, id, message);
        }
        let basis = Basis { id, kind: record.kind, position, radii: [r1?, r2?], wall_thickness };
        if self.findings.len() == known {
            self.last_basis.put(id, basis);
        }
        Some(basis)
    }

    fn size(&mut self, record: &Instance, attribute: usize) -> Option<f64> {
        let (id, size) = (record.id, self.number(record, attribute)?);
        if size <= 0.0 {
            let name = super::schema::attribute_name(self.records, id, attribute);
            let message =
                format!("{id} has {name} {}. It must be more than zero. The curve is not drawn.", number(size));
            let finding = self.report(Code::SizeNotPositive, id, message);
            if size < 0.0 {
                finding
                    .repaired_by("Drop the minus sign", [Edit::Attribute { id, attribute, text: text::real(-size) }]);
            }
        }
        Some(size)
    }

    pub(super) fn segment(&mut self, record: &Instance) -> Option<Extent> {
        let is_linear =
            record.attribute(1).reference().and_then(|id| self.kind(id)) == Some(Kind::Axis2PlacementLinear);
        let placement =
            if is_linear { Placement::unknown(Dim::Two) } else { self.placement(record, 1, AXIS_PLACEMENT, None) };
        let [start, length] = [2, 3].map(|attribute| {
            let form =
                if record.attribute(attribute).is("IFCPARAMETERVALUE") { Measure::Parameter } else { Measure::Length };
            self.number(record, attribute).map(form)
        });
        Some(Extent::Segment { placement, start: start?, length: length? })
    }
}
