//! Gaps between the segments of a composite curve that has an arc.

use std::sync::OnceLock;

use glam::DVec3;
use rustc_hash::FxHashSet;

use super::edit::Edit;
use super::path::Tracer;
use super::reader::{Expected, Instance, Reader};
use super::usage::{Node, Part};
use super::{Code, Curve, CurveKey, End, Evidence, Kind, Piece, Records};
use crate::geometry::notation::{number, tuple};
use crate::step::Id;

const SEGMENT: Expected =
    Expected("a curve segment", |kind| matches!(kind, Kind::CompositeCurveSegment | Kind::CurveSegment));

/// How many records one segment may take to trace.
const SEGMENT_BUDGET: usize = 256;

#[derive(Clone, Copy)]
struct Span {
    id: Id,
    ends: [Option<DVec3>; 2],
    arc: Option<CurveKey>,
    /// Whether it is one known piece, right under the segment.
    is_plain: bool,
}

pub(super) struct GapCheck<'a> {
    pub curves: &'a [Curve],
    /// The curves that must close because a profile needs it. Few files make it worth finding.
    pub closed: OnceLock<FxHashSet<Id>>,
}

impl GapCheck<'_> {
    /// Also gives the node of each composite that is plain and sound, which spares the walk
    /// over the products from reading its segments again.
    pub(super) fn run(&self, reader: &mut Reader, composites: &[Id]) -> Vec<Node> {
        let mut nodes = Vec::new();
        let mut tracer = Tracer { reader, known: Some(self.curves), pieces: Vec::new(), budget: 0 };
        let mut spans = Vec::new();
        for &id in composites {
            let known = tracer.reader.findings.len();
            let Some(composite) = self.composite_with_arc(tracer.reader, id) else { continue };
            spans.clear();
            spans.extend(composite.attribute(0).items().map(|item| span(&mut tracer, &composite, item)));
            let reader = &mut *tracer.reader;
            if reader.findings.len() == known && spans.iter().all(|span| span.is_plain) {
                let arcs = spans
                    .iter()
                    .filter_map(|span| span.arc)
                    .map(|key| Part::Curves(Curve::range_of(self.curves, key.id)));
                nodes.push(Node::new(id, None, arcs.collect()));
            }
            let is_closed = || self.closed.get_or_init(|| closed_curves(reader.records)).contains(&id);
            let closing = spans.last().zip(spans.first()).map(|(last, first)| [*last, *first]);
            let closing = closing.filter(|pair| gap(reader, pair).is_some() && is_closed());
            for (place, pair) in spans.array_windows().copied().chain(closing).enumerate() {
                let around = [place.checked_sub(1), Some(place + 2)].map(|place| spans.get(place?));
                report_gap(reader, pair, around);
            }
        }
        nodes.retain(|node| node.count > 0);
        nodes
    }

    /// Examines the composite, unless no segment of it is an arc.
    fn composite_with_arc<'a>(&self, reader: &mut Reader<'a>, id: Id) -> Option<Instance<'a>> {
        let records = reader.records;
        let referenced =
            |id: Id| crate::step::references(records.get(id).map_or(&[], |(_, text)| text)).map(|(id, _)| id);
        let listed = |id: Id| {
            let can_be = super::schema::kind_of(records, id).is_some_and(Kind::can_be_listed);
            can_be.then(|| self.curves[Curve::range_of(self.curves, id)].first()).flatten().map(|curve| curve.key)
        };
        let arc = referenced(id).find_map(|segment| listed(segment).or_else(|| referenced(segment).find_map(listed)));
        reader.curve = Some(arc?);
        reader.examine(id)
    }
}

fn span(tracer: &mut Tracer, composite: &Instance, item: crate::step::Value) -> Span {
    tracer.pieces.clear();
    tracer.budget = SEGMENT_BUDGET;
    let id = tracer.reader.target(composite, 0, item, SEGMENT);
    id.into_iter().for_each(|id| tracer.trace(id, 0));
    let pieces = &tracer.pieces;
    let last = pieces.last().filter(|_| tracer.budget > 0);
    Span {
        id: id.unwrap_or(composite.id),
        is_plain: tracer.budget + 2 == SEGMENT_BUDGET && matches!(pieces[..], [Piece::Line(_) | Piece::Arc(..)]),
        ends: [pieces.first().and_then(|piece| piece.end(End::First)), last.and_then(|piece| piece.end(End::Second))],
        arc: pieces.iter().find_map(|piece| if let Piece::Arc(key, _) = piece { Some(*key) } else { None }),
    }
}

fn gap(reader: &Reader, [earlier, later]: &[Span; 2]) -> Option<[DVec3; 2]> {
    let (end, start) = (earlier.ends[1]?, later.ends[0]?);
    (end.distance(start) > reader.units.tolerance_at(end)).then_some([end, start])
}

fn report_gap(reader: &mut Reader, pair: [Span; 2], [before, after]: [Option<&Span>; 2]) {
    let Some([end, start]) = gap(reader, &pair) else { return };
    let (units, size, [earlier, later]) = (reader.units, end.distance(start), pair);
    let dim = if end.z == 0.0 && start.z == 0.0 { 2 } else { 3 };
    let message = format!(
        "{} ends at {}, and the next segment, {}, begins at {}: a gap of {} {}. They must meet to within {}. Each is drawn where it lies.",
        earlier.id,
        tuple(end, dim, size),
        later.id,
        tuple(start, dim, size),
        number(size),
        units.length_symbol(),
        number(units.tolerance),
    );
    let reversed = |span: Span| Span { ends: [span.ends[1], span.ends[0]], ..span };
    let meet = |a: Option<&Span>, b: Option<&Span>| a.zip(b).is_none_or(|(a, b)| gap(reader, &[*a, *b]).is_none());
    let fits = |span: Span, before: Option<&Span>, after: Option<&Span>| {
        let turned = reversed(span);
        (span.ends.iter().all(Option::is_some) && meet(before, Some(&turned)) && meet(Some(&turned), after))
            .then_some(span.id)
    };
    let backwards = fits(later, Some(&earlier), after).or_else(|| fits(earlier, before, Some(&later)));
    let flag = backwards.and_then(|id| Some((id, reader.records.parse(id)?.attribute(1).boolean()?)));
    let finding = reader.report(Code::SegmentGap, earlier.id, message);
    finding.shown_by(Evidence::Apart([(end, "ends here"), (start, "next begins here")]));
    if let Some(arc) = earlier.arc.or(later.arc) {
        finding.curves = vec![arc];
    }
    if let Some((id, same_sense)) = flag {
        let text = if same_sense { ".F." } else { ".T." }.to_owned();
        finding.repaired_by(format!("Flip SameSense of {id}"), [Edit::Attribute { id, attribute: 1, text }]);
    }
}

/// A closing gap is judged by use, since exporters mark open curves as continuous too.
fn closed_curves(records: &Records) -> FxHashSet<Id> {
    let profiles = records.ids_where(|class| class.kind == Kind::ArbitraryClosedProfileDef);
    let mut closed = FxHashSet::default();
    for profile in profiles.filter_map(|id| records.parse(id)) {
        closed.extend(profile.attributes().references());
    }
    closed
}
