//! Colours a record's text, and says what lies at a place in it.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{Stroke, TextFormat, TextStyle, Ui};

use crate::app::session::Session;
use crate::app::style;
use crate::figure::Ink;
use crate::ifc::Kind;
use crate::ifc::schema::{Entity, kind_of};
use crate::step::{Id, Record, Token, references};

/// The ink that the numbers in an attribute have in the plot and the formulas.
fn ink_of(session: &Session, id: Id, attribute: usize) -> Ink {
    match (kind_of(session.records(), id), attribute) {
        (Some(Kind::Circle | Kind::Ellipse), 1)
        | (Some(Kind::CircleProfileDef | Kind::CircleHollowProfileDef | Kind::EllipseProfileDef), 3) => Ink::X,
        (Some(Kind::Ellipse), 2) | (Some(Kind::EllipseProfileDef), 4) => Ink::Y,
        (Some(Kind::TrimmedCurve | Kind::CurveSegment), _) => Ink::Trim,
        (Some(Kind::Direction | Kind::CartesianPoint | Kind::CartesianPointList), _) => {
            session.parts.iter().find(|part| part.id == id).map_or(Ink::Text, |part| part.ink)
        }
        _ => Ink::Text,
    }
}

pub(super) fn job(ui: &Ui, session: &Session, text: &str) -> LayoutJob {
    let format = |ink: Ink| TextFormat::simple(TextStyle::Monospace.resolve(ui.style()), style::colour(ui, ink));
    let mut spans: Vec<(Range<usize>, TextFormat)> = Vec::new();
    for (id, span) in references(text.as_bytes()) {
        let color = if session.records().class(id).is_some() {
            ui.visuals().hyperlink_color
        } else {
            style::colour(ui, Ink::Error)
        };
        spans.push((
            span,
            TextFormat { color, underline: Stroke::new(1.0, color.gamma_multiply(0.5)), ..format(Ink::Text) },
        ));
    }
    let record = Record::parse(text.as_bytes());
    if let Ok(record) = &record {
        spans.push((0..record.name_span().end, format(Ink::Text)));
        for (attribute, value) in record.attributes().items().enumerate() {
            spans.extend(value.flattened().filter_map(|part| match part.token() {
                Token::Number(_) => Some((part.span(), format(ink_of(session, record.id, attribute)))),
                Token::Enumeration => Some((part.span(), format(Ink::Tangent))),
                Token::Text => Some((part.span(), format(Ink::Warning))),
                _ => None,
            }));
        }
    }
    spans.sort_by_key(|(span, _)| span.start);
    let (mut job, mut at) = (LayoutJob::default(), 0);
    let rest = format(if record.is_ok() { Ink::Muted } else { Ink::Error });
    for (span, format) in spans {
        if let Some((before, inside)) = text.get(at..span.start).zip(text.get(span.clone())) {
            job.append(before, 0.0, rest.clone());
            job.append(inside, 0.0, format);
            at = span.end;
        }
    }
    job.append(text.get(at..).unwrap_or_default(), 0.0, rest);
    job
}

pub(super) fn reference_at(text: &str, offset: usize) -> Option<Id> {
    references(text.as_bytes()).find(|(_, span)| span.contains(&offset)).map(|(id, _)| id)
}

/// `IfcCircle.Radius`, or the entity's name alone outside its attributes.
pub(super) fn name_at(text: &str, offset: usize) -> Option<String> {
    let record = Record::parse(text.as_bytes()).ok()?;
    let entity = Entity::named(record.name())?;
    let index = record.attributes().items().position(|value| value.span().contains(&offset));
    let attribute = index.and_then(|index| entity.attributes().get(index).copied());
    Some(attribute.map_or_else(|| entity.name(), |attribute| format!("{}.{attribute}", entity.name())))
}
