//! The Entity pane: a card for the curve, and one for its basis conic.

use egui::{Grid, Ui};

use super::{inked, record_link, scrolling, strong};
use crate::app::Action;
use crate::app::session::Session;
use crate::figure::Ink;
use crate::ifc::schema::{Entity, entity_name, kind_of};
use crate::ifc::{Kind, Records, Study};
use crate::step::{Id, text};

const MAX_LINKS: usize = 12;

pub(super) fn show(ui: &mut Ui, session: &Session, actions: &mut Vec<Action>) {
    let Some(study) = &session.study else { return };
    scrolling(ui, "entity", |ui| {
        for id in std::iter::once(study.curve.key.id).chain(study.curve.basis) {
            card(ui, session.records(), study, id, actions);
            ui.add_space(6.0);
        }
    });
}

fn card(ui: &mut Ui, records: &Records, study: &Study, id: Id, actions: &mut Vec<Action>) {
    let Some(entity) = Entity::of(records, id) else { return };
    ui.horizontal_wrapped(|ui| {
        ui.label(strong(format!("{id} {}", entity.name())));
        let supertypes: String = entity.lineage().skip(1).map(|supertype| format!("◁ {} ", supertype.name())).collect();
        ui.label(inked(ui, supertypes.trim_end(), Ink::Muted).small());
    });
    let referrers: Vec<(Id, Option<Kind>)> =
        records.referrers(id).take(1000).map(|id| (id, kind_of(records, id))).collect();
    let with = |is_wanted: &dyn Fn(Kind) -> bool| {
        referrers.iter().filter(|(_, kind)| kind.is_some_and(is_wanted)).map(|(id, _)| *id).collect::<Vec<_>>()
    };
    Grid::new(("card", id)).num_columns(2).striped(true).spacing([14.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
        let mut line = |name: &str, value: &str, ids: &[Id]| {
            ui.weak(name);
            ui.horizontal_wrapped(|ui| {
                if !value.is_empty() {
                    ui.monospace(value);
                }
                for &id in ids.iter().take(MAX_LINKS) {
                    let is_layer = kind_of(records, id) == Some(Kind::PresentationLayerAssignment);
                    let name = records.parse(id).filter(|_| is_layer).and_then(|layer| layer.attribute(0).string());
                    record_link(
                        ui,
                        id,
                        format!(
                            "{id} {}",
                            name.map_or_else(|| entity_name(records, id), |name| text::printable(&name))
                        ),
                        actions,
                    );
                }
                if ids.len() > MAX_LINKS {
                    ui.weak("and more");
                } else if ids.is_empty() && value.is_empty() {
                    ui.weak("none");
                }
            });
            ui.end_row();
        };
        for (name, value) in
            records.parse(id).iter().flat_map(|record| entity.attributes().into_iter().zip(record.attributes().items()))
        {
            let written = if value.reference().is_some() {
                String::new()
            } else {
                text::shortened(&text::printable(&text::decode(value.raw())), 90)
            };
            line(name, &written, &value.references().take(MAX_LINKS + 1).collect::<Vec<_>>());
        }
        if kind_of(records, id).is_some_and(|kind| kind.is_curve() || kind == Kind::CurveSegment) {
            line(
                "Dim, derived",
                &study.definition.map(|definition| definition.dim().count().to_string()).unwrap_or_default(),
                &[],
            );
        }
        if kind_of(records, id).is_some_and(|kind| !kind.is_conic_profile()) {
            line("LayerAssignment", "", &with(&|kind| kind == Kind::PresentationLayerAssignment));
            line("StyledByItem", "", &with(&|kind| kind == Kind::StyledItem));
        }
        line("Used by", "", &with(&|kind| !kind.is_presentation()));
    });
}
