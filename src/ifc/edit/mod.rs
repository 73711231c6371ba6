//! What a user can change, and how each change is written into the records.

mod curve;
mod placement;
mod unit;

use glam::DVec3;

use super::chain::OBJECT_PLACEMENT_ATTRIBUTE;
use super::reader::Reader;
use super::schema::kind_of;
use super::{Address, CurveKey, Dim, Direction, End, Kind, Placement, Records, Units};
use crate::geometry::{AngleUnit, Radians, Sense};
use crate::step::{self, Id, Record, text};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    /// Makes the conic an ellipse, or else a circle.
    Ellipse(bool),
    /// Radius or SemiAxis1 at 0, and SemiAxis2 or WallThickness at 1.
    Size(usize, f64),
    Trimmed(bool),
    Trim(End, Radians),
    Sense(Sense),
    /// Of a curve segment.
    Sweep(Radians),
    ArcPoint(usize, DVec3),
    Placement(Address, Change),
    Attribute {
        id: Id,
        attribute: usize,
        text: String,
    },
    /// A whole record, in the file's encoding.
    Record(Vec<u8>),
    /// A whole record, as a person typed it.
    Typed(String),
    /// Changes the unit and keeps the numbers, so arcs move.
    DeclareUnit(AngleUnit),
    /// Changes the unit and the numbers, so nothing moves.
    ConvertUnit(AngleUnit),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Change {
    Dim(Dim),
    Location(DVec3),
    Direction(Direction, Option<DVec3>),
    Scale(usize, f64),
}

/// What to do with a record that others use too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Sharing {
    #[default]
    Copy,
    ChangeForAll,
}

/// The outcome of edits.
pub(crate) struct Edited {
    pub records: Records,
    pub units: Units,
    /// It changes when the curve is trimmed or untrimmed.
    pub key: CurveKey,
}

/// `None` if an edit does not apply to the curve, and then nothing has changed.
pub(crate) fn apply(
    records: &Records,
    units: &Units,
    key: CurveKey,
    sharing: Sharing,
    edits: &[Edit],
) -> Option<Edited> {
    let mut editor = Editor { records: records.clone(), units: *units, key, sharing };
    edits.iter().try_for_each(|edit| editor.apply(edit))?;
    Some(Edited { records: editor.records, units: editor.units, key: editor.key })
}

/// The placement that an address leads to. One that is not written reads as the default.
pub(crate) fn placement_at(records: &Records, units: &Units, address: Address) -> Option<Placement> {
    let referred = |holder: Id, attribute: usize| records.parse(holder)?.attribute(attribute).reference();
    let id = match address {
        Address::Record(id) => Some(id),
        Address::OfProduct { product, attribute } => {
            referred(referred(product, OBJECT_PLACEMENT_ATTRIBUTE)?, attribute)
        }
        Address::Attribute { holder, via, attribute } => {
            referred(via.map_or(Some(holder), |via| referred(holder, via))?, attribute)
        }
    };
    id.map_or(Some(Placement::identity(Dim::Three)), |id| Reader::new(records, units).placement_record(id))
}

/// The records that use this one's geometry, once for each use.
pub(crate) fn users(records: &Records, id: Id) -> impl Iterator<Item = Id> {
    records.referrers(id).filter(|&user| !kind_of(records, user).is_some_and(Kind::is_presentation))
}

/// The products whose ObjectPlacement this is.
pub(crate) fn placed_products(records: &Records, placement: Id) -> impl Iterator<Item = Id> {
    records.referrers(placement).filter(|&user| kind_of(records, user).is_some_and(Kind::can_be_product))
}

struct Editor {
    records: Records,
    units: Units,
    key: CurveKey,
    sharing: Sharing,
}

impl Editor {
    fn apply(&mut self, edit: &Edit) -> Option<()> {
        match *edit {
            Edit::Ellipse(is_ellipse) => self.keeping_trims(|editor| editor.set_shape(is_ellipse)),
            Edit::Size(place, size) => self.keeping_trims(|editor| editor.set_size(place, size)),
            Edit::Placement(address, change) => self.keeping_trims(|editor| editor.change_placement(address, change)),
            Edit::Trimmed(true) => self.trim(),
            Edit::Trimmed(false) => self.untrim(),
            Edit::Trim(end, u) => self.set_trim(end, u),
            Edit::Sense(sense) => self.set_sense(sense),
            Edit::Sweep(sweep) => self.set_sweep(sweep),
            Edit::ArcPoint(place, point) => self.set_arc_point(place, point),
            Edit::Attribute { id, attribute, ref text } => self.set(id, attribute, text),
            Edit::DeclareUnit(unit) => self.declare(unit),
            Edit::ConvertUnit(unit) => self.convert(unit),
            Edit::Record(ref record) => {
                self.records.put(record.clone());
                Some(())
            }
            Edit::Typed(ref record) => {
                self.records.put_typed(record);
                Some(())
            }
        }
    }

    fn reader(&self) -> Reader<'_> {
        Reader::new(&self.records, &self.units)
    }

    /// Replaces a span of a record's text, and keeps every other byte of it.
    fn splice(
        &mut self,
        id: Id,
        span: impl FnOnce(&Record) -> Option<std::ops::Range<usize>>,
        text: &str,
    ) -> Option<()> {
        let record = self.records.parse(id)?;
        let changed = record.splice(span(&record)?, text);
        self.records.put(changed);
        Some(())
    }

    fn set(&mut self, id: Id, attribute: usize, text: &str) -> Option<()> {
        self.splice(id, |record| Some(record.attributes().items().nth(attribute)?.span()), text)
    }

    fn written(&self, id: Id, attribute: usize) -> Option<String> {
        Some(text::decode(self.records.parse(id)?.attribute(attribute).raw()).into_owned())
    }

    fn reference(&self, id: Id, attribute: usize) -> Option<Id> {
        self.records.parse(id)?.attribute(attribute).references().next()
    }

    /// The record that an attribute refers to, made the holder's own by a copy if it is shared.
    fn own(&mut self, holder: Id, attribute: usize) -> Option<Id> {
        let id = self.reference(holder, attribute)?;
        if self.sharing == Sharing::ChangeForAll || users(&self.records, id).nth(1).is_none() {
            return Some(id);
        }
        self.copy_for(holder, attribute)
    }

    /// Makes the attribute refer to a new copy of its record.
    fn copy_for(&mut self, holder: Id, attribute: usize) -> Option<Id> {
        let id = self.reference(holder, attribute)?;
        let (copy, record) = (self.records.free_id(), self.records.parse(id)?);
        let copied = record.splice(0..record.name_span().start, &format!("{copy}="));
        self.records.put(copied);
        let span = |holder: &Record| {
            Some(holder.attribute(attribute).flattened().find(|value| value.reference() == Some(id))?.span())
        };
        self.splice(holder, span, &copy.to_string())?;
        Some(copy)
    }

    /// Writes the point or direction that an attribute refers to, and makes one if there is none.
    fn set_coordinates(&mut self, holder: Id, attribute: usize, kind: Kind, value: DVec3, dim: Dim) -> Option<()> {
        let list = coordinates(value, dim)?;
        let current = self.reference(holder, attribute).filter(|&id| kind_of(&self.records, id) == Some(kind));
        match current.and_then(|id| self.reader().coordinates(id)) {
            Some(old) if old.value == value && old.dim == dim => Some(()),
            Some(_) => self.own(holder, attribute).and_then(|id| self.set(id, 0, &list)),
            None => {
                let id = self.records.add(&format!("{}({list})", kind.name().to_uppercase()));
                self.set(holder, attribute, &id.to_string())
            }
        }
    }

    /// Makes every reference to `old` in `holder` lead to `new`.
    fn repoint(&mut self, holder: Id, old: Id, new: Id) {
        let Some(record) = self.records.parse(holder) else { return };
        let mut text = record.text().to_vec();
        let spans: Vec<_> = step::references(&text).filter(|(id, _)| *id == old).map(|(_, span)| span).collect();
        spans.into_iter().rev().for_each(|span| drop(text.splice(span, new.to_string().into_bytes())));
        self.records.put(text);
    }

    /// Removes a record that nothing refers to any more, and so on with what it referred to.
    fn release(&mut self, id: Id) {
        let mut waiting = vec![id];
        while let Some(id) = waiting.pop() {
            let Some((class, text)) = self.records.get(id) else { continue };
            if !class.kind.is_curve() && self.records.referrers(id).next().is_none() {
                waiting.extend(step::references(text).map(|(id, _)| id));
                self.records.remove(id);
            }
        }
    }
}

fn real(value: f64) -> Option<String> {
    value.is_finite().then(|| text::real(value))
}

fn coordinates(value: DVec3, dim: Dim) -> Option<String> {
    value.is_finite().then(|| text::reals(&value.to_array()[..dim.count()]))
}

fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}
