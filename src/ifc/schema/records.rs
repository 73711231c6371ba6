//! A file's records, seen as entities of its edition.

use std::ops::{Deref, DerefMut};

use super::attribute::Attribute;
use super::edition::Edition;
use super::entity::Entity;
use super::instance::Instance;
use super::kind::Kind;
use crate::step::{self, File, Id, Progress, Record, Refusal, SyntaxError, text};

/// A clone is cheap, and is a step of undo.
#[derive(Clone, PartialEq)]
pub(crate) struct Records {
    records: step::Records<Entity>,
    edition: Option<Edition>,
}

impl Deref for Records {
    type Target = step::Records<Entity>;

    fn deref(&self) -> &Self::Target {
        &self.records
    }
}

impl DerefMut for Records {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.records
    }
}

impl Records {
    pub(crate) fn new(file: File<Entity>) -> Self {
        Self {
            edition: file.schema().as_deref().and_then(Edition::in_header),
            records: step::Records::new(file),
        }
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Self, Refusal> {
        File::read(bytes, &Progress::default()).map(Self::new)
    }

    /// The header's. It is `None` for bare records.
    #[inline]
    pub(crate) fn edition(&self) -> Option<Edition> {
        self.edition
    }

    #[inline(always)]
    pub(crate) fn kind(&self, id: Id) -> Option<Kind> {
        self.class(id).map(Entity::kind)
    }

    #[inline]
    pub(crate) fn is(&self, id: Id, kind: Kind) -> bool {
        self.kind(id) == Some(kind)
    }

    /// `None` if there is no such record.
    #[inline(always)]
    pub(crate) fn try_instance(&self, id: Id) -> Option<Result<Instance<'_>, SyntaxError>> {
        let (entity, text) = self.get(id)?;
        Some(Record::parse(text).map(|record| Instance::new(entity, record, self.edition)))
    }

    /// The record, if it is there and can be parsed.
    #[inline]
    pub(crate) fn instance(&self, id: Id) -> Option<Instance<'_>> {
        self.try_instance(id)?.ok()
    }

    /// Text that is not among the records, read as if it were.
    pub(crate) fn instance_of_text<'a>(&self, text: &'a [u8]) -> Option<Instance<'a>> {
        let record = Record::parse(text).ok()?;
        Some(Instance::new(
            step::Class::of(record.name()),
            record,
            self.edition,
        ))
    }

    /// The first record that an attribute of `holder` refers to.
    pub(crate) fn referred(&self, holder: Id, attribute: Attribute) -> Option<Id> {
        self.instance(holder)?.get(attribute).references().next()
    }

    /// The curve that a trimmed curve, a surface curve, an edge or a curve segment lies on.
    pub(crate) fn underlying(&self, curve: Id) -> Option<Id> {
        self.referred(curve, self.kind(curve)?.underlying_attribute()?)
    }

    /// All that a record refers to. It is quicker than parsing, and works on damaged records too.
    #[inline]
    pub(crate) fn references(&self, id: Id) -> impl Iterator<Item = Id> {
        let text = self.get(id).map_or(&[][..], |(_, text)| text);
        step::references(text).map(|(id, _)| id)
    }

    /// The records that use this one's geometry, once for each use.
    pub(crate) fn users(&self, id: Id) -> impl Iterator<Item = Id> {
        self.referrers(id)
            .filter(|&user| !self.kind(user).is_some_and(Kind::is_presentation))
    }

    /// Whether a curve bounds the profile of an area, and so must close. This goes by its use, since
    /// exporters mark open curves as continuous too.
    pub(crate) fn must_close(&self, curve: Id) -> bool {
        let profiles = self
            .users(curve)
            .filter(|&user| self.is(user, Kind::ArbitraryClosedProfileDef));
        profiles
            .filter_map(|id| self.instance(id))
            .any(|profile| profile.bounds_an_area())
    }

    /// The products whose ObjectPlacement this is.
    pub(crate) fn placed_products(&self, placement: Id) -> impl Iterator<Item = Id> {
        self.referrers(placement)
            .filter(|&user| self.kind(user).is_some_and(Kind::can_be_product))
    }

    /// `IfcWallStandardCase`, or the file's own spelling of a name that is not known.
    pub(crate) fn entity_name(&self, id: Id) -> String {
        match self.class(id).and_then(Entity::name) {
            Some(name) => name.to_owned(),
            None => text::decode(self.name(id).unwrap_or(b"missing record")).into_owned(),
        }
    }
}
