//! The Placement pane: the chain from the map or the world down to the subject.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Grid, PopupCloseBehavior, RichText, Ui};
use glam::DAffine3;

use super::matrix;
use crate::app::state::{Fit, ModelIndex};
use crate::app::ui::action::Action;
use crate::app::ui::highlight::Highlight;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked, record_link};
use crate::figure::{Ink, Layer, Look};
use crate::geometry::AngleUnit;
use crate::geometry::frame;
use crate::geometry::notation::tuple;
use crate::ifc::{Earlier, Identity, Records, Study, System};
use crate::step::text::shortened;

/// A longer chain is shown from its lower end.
const MAX_SHOWN: usize = 64;

/// What the pane shows.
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

pub(super) fn show(
    ui: &mut Ui,
    chain: &Chain,
    highlight: &mut Highlight,
    actions: &mut Vec<Action>,
) {
    let Some(study) = chain.study else {
        return;
    };
    egui::ScrollArea::both()
        .id_salt("chain")
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show(ui, |ui| {
            ui.horizontal(|ui| occurrence(ui, chain, study, actions));
            let first = study.links.len().saturating_sub(MAX_SHOWN);
            if first > 0 {
                ui.weak(format!("{first} links above these are not listed."));
            }
            Grid::new("links")
                .striped(true)
                .spacing([12.0, 4.0])
                .min_col_width(10.0)
                .show(ui, |ui| {
                    for heading in [
                        "On",
                        "Link and owner",
                        "View in",
                        "",
                        "Its own origin and axes",
                        "Accumulated in the world",
                    ] {
                        ui.label(inked(ui, heading, Ink::Muted).small());
                    }
                    ui.end_row();
                    for (index, link) in study.links.iter().enumerate().skip(first) {
                        let accumulated = study.map(index + 1, System::World, &chain.look.off);
                        let (top, halo) = (ui.cursor().top(), ui.painter().add(egui::Shape::Noop));
                        let has_focus = row(ui, chain, study, index, actions);
                        origin_and_axes(ui, &link.placement.frame, study, chain.look.unit);
                        if study.route.is_some() || !study.is_body() {
                            origin_and_axes(ui, &accumulated, study, chain.look.unit);
                        }
                        ui.end_row();
                        let rect = egui::Rect::from_x_y_ranges(
                            ui.clip_rect().x_range(),
                            top..=ui.cursor().top() - 4.0,
                        );
                        if ui.rect_contains_pointer(rect) || has_focus {
                            highlight.from_pane = Some(Layer::Link(index));
                        } else if highlight.from_plot == Some(Layer::Link(index)) {
                            ui.painter().set(
                                halo,
                                egui::Shape::rect_filled(
                                    rect,
                                    3.0,
                                    style::colour(ui, Ink::Highlight.faded(0.25)),
                                ),
                            );
                        }
                    }
                });
        });
}

fn occurrence(ui: &mut Ui, chain: &Chain, study: &Study, actions: &mut Vec<Action>) {
    let model_index = chain.index;
    let Some(route) = &study.route else {
        ui.add(egui::Label::new(model_index.why_no_place(study.key)).wrap());
        return;
    };
    ui.button("Fit the chain")
        .on_hover_text("Frame every link's origin.")
        .asks(actions, Action::Fit(Fit::All));
    let count = model_index.uses_of(study.key).len();
    if count > 1 {
        ui.button("◀")
            .accessible_name("Previous occurrence")
            .asks(actions, Action::StepOccurrence(-1));
        ui.button("▶")
            .accessible_name("Next occurrence")
            .asks(actions, Action::StepOccurrence(1));
    }
    if !study.is_body() {
        ui.label(format!(
            "Occurrence {} of {}, in",
            chain.occurrence + 1,
            count.max(1)
        ));
    }
    let identity = Identity::of(chain.records, route.product);
    record_link(
        ui,
        route.product,
        format!(
            "{} {} {}",
            route.product,
            identity.entity,
            shortened(&identity.name, 48)
        ),
        actions,
    );
}

/// The cells that name and control a link. Says whether one has the keyboard's focus.
fn row(ui: &mut Ui, chain: &Chain, study: &Study, index: usize, actions: &mut Vec<Action>) -> bool {
    let (link, records) = (&study.links[index], chain.records);
    let name = format!("{} {}", link.role_name(), link.holder);
    let on = ui
        .checkbox(&mut !chain.look.off.contains(&index), "")
        .accessible_name(format!("Apply {name}"));
    let on = on.on_hover_text("Untick to see where it would lie without this link.");
    on.asks(actions, Action::ToggleLink(index));
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().interact_size.y = 14.0;
        let mut unusual = link.oddities();
        if chain
            .earlier
            .is_some_and(|earlier| earlier.links.contains(&index))
        {
            unusual.insert(0, "changed".to_owned());
        }
        let defaulted: Vec<&str> = link
            .placement
            .defaulted()
            .into_iter()
            .map(|attribute| attribute.name())
            .collect();
        let defaults = (!defaulted.is_empty()).then(|| format!("default {}", defaulted.join(", ")));
        ui.horizontal(|ui| {
            record_link(ui, link.holder, &name, actions);
            for mark in unusual {
                ui.label(inked(ui, mark, Ink::Warning).font(style::bold(11.0)));
            }
        });
        let owner = study.owner(records, link);
        let label = Identity::of(records, owner).label().to_owned();
        let owner = if owner == link.holder {
            records.entity_name(owner)
        } else {
            format!("{owner} {}", shortened(&label, 22))
        };
        let line = std::iter::once(shortened(&owner, 34))
            .chain(defaults)
            .collect::<Vec<_>>()
            .join(" · ");
        ui.label(inked(ui, line, Ink::Muted).small());
    });
    let view = ui
        .radio(study.depth(chain.look.system) == index + 1, "")
        .accessible_name(format!("View in {name}"));
    let view = view.on_hover_text("View it in the system that this link sets up.");
    view.asks(actions, Action::ViewIn(System::Link(index)));
    let is_edited = chain.edited_link.unwrap_or(study.parent_depth()) == index;
    let edit = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let button = egui::Button::new("Edit").selected(is_edited);
        let edit = ui
            .add_enabled(link.address.is_some(), button)
            .accessible_name(format!("Edit {name}"));
        edit.asks(actions, Action::EditLink(Some(index)));
        matrices(ui, chain, study, index).accessible_name(format!("Matrices of {name}"));
        edit
    });
    [on, view, edit.inner].iter().any(egui::Response::has_focus)
}

/// A button that shows the link's own matrix, and what the chain has come to with it.
fn matrices(ui: &mut Ui, chain: &Chain, study: &Study, index: usize) -> egui::Response {
    let (look, stays_open) = (
        chain.look,
        MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside),
    );
    let (button, _) = MenuButton::new("4×4").config(stays_open).ui(ui, |ui| {
        matrix::show(ui, "Own", &study.links[index].placement.frame, look.unit);
        if study.route.is_none() {
            return;
        }
        ui.separator();
        matrix::show(
            ui,
            "World",
            &study.map(index + 1, System::World, &look.off),
            look.unit,
        );
        if study.map_conversion().is_some() {
            ui.separator();
            matrix::show(
                ui,
                "Map",
                &study.map(index + 1, System::Map, &look.off),
                look.unit,
            );
        }
    });
    button
}

fn origin_and_axes(ui: &mut Ui, frame: &DAffine3, study: &Study, unit: AngleUnit) {
    let size = study.size();
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(6.0, 0.0);
        ui.spacing_mut().interact_size.y = 14.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.horizontal(|ui| {
            ui.label(RichText::new(tuple(frame.translation, 3, size)).size(11.5));
            ui.label(inked(ui, matrix::turn(frame, unit), Ink::Muted).small());
        });
        ui.horizontal(|ui| {
            for ((name, axis), ink) in ["x", "y", "z"]
                .into_iter()
                .zip(frame::axes(frame))
                .zip(Ink::AXES)
            {
                ui.label(
                    inked(
                        ui,
                        format!("{name}{}", tuple(axis, 3, axis.length()).replace(' ', "")),
                        ink,
                    )
                    .small(),
                );
            }
        });
    });
}
