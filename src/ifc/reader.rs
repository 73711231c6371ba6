//! Reads attributes as the types that they should have, and reports where they do not.

use glam::DVec3;

use super::edit::Edit;
use super::lineage::Lineages;
use super::schema::{attribute_name, entity_name, kind_of};
use super::{Basis, Code, CurveKey, Dim, Finding, Kind, Placement, Records, Units};
use crate::geometry::LARGEST;
use crate::step::{self, Ending, Id, MAX_NESTING, SyntaxError, Token, Value, text};

/// A parsed record and its kind.
pub(super) struct Instance<'a> {
    pub kind: Kind,
    record: step::Record<'a>,
}

impl<'a> std::ops::Deref for Instance<'a> {
    type Target = step::Record<'a>;

    fn deref(&self) -> &Self::Target {
        &self.record
    }
}

impl<'a> Instance<'a> {
    /// Parses without reporting anything.
    #[inline]
    pub(super) fn peek(records: &'a Records, id: Id) -> Option<Self> {
        let (class, text) = records.get(id)?;
        Some(Self { kind: class.kind, record: step::Record::parse(text).ok()? })
    }
}

/// The kinds that a reference may lead to, and how a message names them.
#[derive(Clone, Copy)]
pub(super) struct Expected(pub &'static str, pub fn(Kind) -> bool);

pub(super) const POINT: Expected = Expected("an IfcCartesianPoint", |kind| kind == Kind::CartesianPoint);
pub(super) const CURVE: Expected = Expected("a curve", Kind::is_curve);

/// A point, or the ratios of a direction. A 2D one has z = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Coordinates {
    pub id: Id,
    pub value: DVec3,
    pub dim: Dim,
}

/// The last few values that were read without a fault. Neighbouring records share a lot.
pub(super) struct Recent<T, const N: usize>([Option<(Id, T)>; N]);

impl<T: Copy, const N: usize> Recent<T, N> {
    fn new() -> Self {
        Self([None; N])
    }

    #[inline]
    pub(super) fn get(&self, id: Id) -> Option<T> {
        self.0[id.0 as usize % N].as_ref().filter(|(known, _)| *known == id).map(|(_, value)| *value)
    }

    #[inline]
    pub(super) fn put(&mut self, id: Id, value: T) {
        self.0[id.0 as usize % N] = Some((id, value));
    }
}

pub(super) struct Reader<'a> {
    pub records: &'a Records,
    pub units: &'a Units,
    pub findings: Vec<Finding>,
    /// The curve that new findings are attached to.
    pub curve: Option<CurveKey>,
    pub lineages: Lineages,
    pub last_basis: Recent<Basis, 1>,
    pub placements: Recent<Placement, 7>,
    /// The last point list, which many poly curves may share.
    pub point_list: Option<(Id, Dim, std::rc::Rc<[DVec3]>)>,
    coordinates: Recent<Coordinates, 61>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(records: &'a Records, units: &'a Units) -> Self {
        Self {
            records,
            units,
            findings: Vec::new(),
            curve: None,
            lineages: Lineages::default(),
            last_basis: Recent::new(),
            placements: Recent::new(),
            point_list: None,
            coordinates: Recent::new(),
        }
    }

    #[cold]
    pub(super) fn report(&mut self, code: Code, entity: Id, message: String) -> &mut Finding {
        self.findings.push_mut(Finding::new(code, entity, self.curve, message))
    }

    #[inline]
    pub(super) fn kind(&self, id: Id) -> Option<Kind> {
        kind_of(self.records, id)
    }

    /// Parses a record, and checks that it is the only one with its id and is complete.
    #[inline]
    pub(super) fn examine(&mut self, id: Id) -> Option<Instance<'a>> {
        let (class, text) = self.records.get(id)?;
        if self.records.file().duplicates().next().is_some() {
            self.report_duplicates(id);
        }
        let record = step::Record::parse(text).map_err(|error| self.report_syntax(id, &error)).ok()?;
        let wanted = usize::from(class.attribute_count);
        if wanted != 0 && record.attributes().items().count() != wanted {
            self.report_count(&record, record.attributes(), "attributes", wanted..=wanted);
            return None;
        }
        Some(Instance { kind: class.kind, record })
    }

    pub(super) fn report_duplicates(&mut self, id: Id) {
        let records = self.records;
        // A few say enough, and a file of one id must not cost quadratic time.
        for (line, _) in records.file().duplicates_of(id).take(8) {
            let first = records.line(id).map_or(0, |line| line.0);
            let message =
                format!("{id} is defined again here. An id must name one record. The first, on line {first}, counts.");
            self.report(Code::DuplicateId, id, message).line = Some(line);
        }
    }

    #[cold]
    fn report_syntax(&mut self, id: Id, error: &SyntaxError) {
        let is_cut = || self.records.file().ending() == Ending::InsideRecord(id) && !self.records.is_edited(id);
        if *error == SyntaxError::TooDeep {
            let message = format!("{id} nests lists deeper than the limit of {MAX_NESTING}. The record is left out.");
            self.report(Code::OverLimit, id, message);
        } else if !is_cut() {
            self.report(Code::Syntax, id, format!("{id} cannot be parsed: {error}. The record is left out."));
        }
    }

    /// Reports a list of the wrong length, and names a decimal comma where that explains it.
    #[cold]
    pub(super) fn report_count(
        &mut self,
        record: &step::Record,
        list: Value,
        what: &str,
        wanted: std::ops::RangeInclusive<usize>,
    ) {
        let (id, count) = (record.id, list.items().count());
        let commas = decimal_commas(list);
        let is_comma = count > *wanted.end() && !commas.is_empty();
        let amount = if wanted.start() == wanted.end() {
            wanted.end().to_string()
        } else {
            format!("{} or {}", wanted.start(), wanted.end())
        };
        let cause = if is_comma { " A decimal comma is the likely cause: a real is written 2.5, not 2,5." } else { "" };
        let name = entity_name(self.records, id);
        let message =
            format!("{id} ({name}) has {count} {what} where it must have {amount}.{cause} The record is left out.");
        let finding = self.report(Code::AttributeCount, id, message);
        // With a whole number left over, it is not plain which commas are decimal.
        let is_plain = list.items().filter(|item| is_whole_number(*item)).count() == 2 * commas.len();
        if is_comma && is_plain && wanted.contains(&(count - commas.len())) {
            let mut mended = record.text().to_vec();
            commas.into_iter().for_each(|comma| mended[comma] = b'.');
            finding.repaired_by("Write a decimal point", [Edit::Record(mended)]);
        }
    }

    /// The id that `value` refers to, if it is there and of the expected kind.
    #[inline]
    pub(super) fn target(&mut self, from: &Instance, attribute: usize, value: Value, expected: Expected) -> Option<Id> {
        match value.reference().map(|id| (id, self.kind(id))) {
            Some((id, Some(kind))) if expected.1(kind) => return Some(id),
            Some((id, None)) => self.report_missing(from.id, attribute, id),
            _ => self.report_type(from, attribute, value, expected.0),
        }
        None
    }

    #[inline]
    pub(super) fn reference(&mut self, from: &Instance, attribute: usize, expected: Expected) -> Option<Id> {
        self.target(from, attribute, from.attribute(attribute), expected)
    }

    #[inline]
    pub(super) fn follow(&mut self, from: &Instance, attribute: usize, expected: Expected) -> Option<Instance<'a>> {
        self.reference(from, attribute, expected).and_then(|id| self.examine(id))
    }

    #[cold]
    pub(super) fn report_missing(&mut self, from: Id, attribute: usize, missing: Id) {
        let name = attribute_name(self.records, from, attribute);
        let message = format!(
            "{from} has {name} {missing}, and there is no such record. Every reference must lead to one. What depends on it is left out or takes its default."
        );
        self.report(Code::MissingReference, from, message);
    }

    #[cold]
    pub(super) fn report_type(&mut self, from: &Instance, attribute: usize, value: Value, expected: &str) {
        let name = attribute_name(self.records, from.id, attribute);
        let written = text::shortened(&text::printable(&text::decode(value.raw())), 40);
        let found = value.reference().map(|id| format!(", an {}", entity_name(self.records, id))).unwrap_or_default();
        let message = format!(
            "{} has {name} {written}{found}. It must be {expected}. What depends on it is left out or takes its default.",
            from.id
        );
        self.report(Code::WrongType, from.id, message);
    }

    #[inline]
    pub(super) fn number_in(&mut self, from: &Instance, attribute: usize, value: Value) -> Option<f64> {
        match value.number() {
            Some(number) if number.abs() < LARGEST => return Some(number),
            Some(number) => {
                let message = format!(
                    "{} holds {number:e}, past the limit of {LARGEST:e} for a number. The record is left out.",
                    from.id
                );
                self.report(Code::OverLimit, from.id, message);
            }
            None if value.token() == Token::Typed && value.items().count() > 1 => {
                self.report_count(from, value, "numbers in one value", 1..=1);
            }
            None => self.report_type(from, attribute, value, "a number"),
        }
        None
    }

    #[inline]
    pub(super) fn number(&mut self, from: &Instance, attribute: usize) -> Option<f64> {
        self.number_in(from, attribute, from.attribute(attribute))
    }

    /// A flag that cannot be read counts as true.
    pub(super) fn flag(&mut self, from: &Instance, attribute: usize) -> bool {
        let value = from.attribute(attribute);
        value.boolean().unwrap_or_else(|| {
            self.report_type(from, attribute, value, ".T. or .F.");
            true
        })
    }

    /// The coordinates of a point, or the ratios of a direction.
    #[inline]
    pub(super) fn coordinates(&mut self, id: Id) -> Option<Coordinates> {
        let plain = || {
            let (value, count) = step::plain_vector(self.records.get(id)?.1)?;
            let is_sound =
                value.iter().all(|value| value.abs() < LARGEST) && self.records.file().duplicates().next().is_none();
            is_sound.then_some(Coordinates {
                id,
                value: value.into(),
                dim: if count == 2 { Dim::Two } else { Dim::Three },
            })
        };
        if let Some(coordinates) = self.coordinates.get(id).or_else(plain) {
            self.coordinates.put(id, coordinates);
            return Some(coordinates);
        }
        let record = self.examine(id)?;
        let (value, dim) = self.vector(&record, record.attribute(0))?;
        Some(Coordinates { id, value, dim })
    }

    #[inline]
    pub(super) fn point(&mut self, from: &Instance, attribute: usize) -> Option<Coordinates> {
        self.reference(from, attribute, POINT).and_then(|id| self.coordinates(id))
    }

    /// A list of two or three numbers in a record's first attribute.
    #[inline]
    pub(super) fn vector(&mut self, from: &Instance, list: Value) -> Option<(DVec3, Dim)> {
        let dim = match (list.token(), list.items().count()) {
            (Token::List, 2) => Dim::Two,
            (Token::List, 3) => Dim::Three,
            (Token::List, _) => {
                self.report_count(from, list, "coordinates", 2..=3);
                return None;
            }
            _ => {
                self.report_type(from, 0, list, "a list of numbers");
                return None;
            }
        };
        let mut vector = [0.0; 3];
        for (place, item) in vector.iter_mut().zip(list.items()) {
            *place = self.number_in(from, 0, item)?;
        }
        Some((vector.into(), dim))
    }
}

fn is_whole_number(value: Value) -> bool {
    matches!(value.token(), Token::Number(_)) && !value.raw().contains(&b'.')
}

/// Where a comma stands between a whole number and bare digits, as in `2,5`.
fn decimal_commas(list: Value) -> Vec<usize> {
    let mut commas = Vec::new();
    let mut items = list.items().peekable();
    while let Some(item) = items.next() {
        let is_fraction = |next: &Value| {
            is_whole_number(*next)
                && next.span().start == item.span().end + 1
                && next.raw().first().is_some_and(u8::is_ascii_digit)
        };
        if is_whole_number(item) && items.next_if(is_fraction).is_some() {
            commas.push(item.span().end);
        }
    }
    commas
}
