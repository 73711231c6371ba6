//! The frame of each link of the placement chain, joined origin to origin.

use glam::{DAffine3, DVec2};

use super::spec::{Input, Spec};
use crate::figure::canvas::{Ink, Layer, Overlay, Sheet, dashed};
use crate::figure::drawing::draw_axis;
use crate::figure::look::Look;
use crate::ifc::Study;

pub(crate) const CHAIN: Overlay = Overlay("chain");

pub(super) const SPEC: Spec = Spec {
    overlay: CHAIN,
    title: "Placement chain",
    explanation: "The frame of each link from the world down to the curve.",
    draw,
};

/// A longer chain is drawn from its lower end.
const MAX_DRAWN: usize = 64;

/// The world's frame and then each link's, in the system that is viewed in.
pub(crate) fn link_frames(study: &Study, look: &Look) -> Vec<DAffine3> {
    let first = study.links.len().saturating_sub(MAX_DRAWN);
    (first..=study.links.len())
        .map(|depth| study.map(depth, look.system, &look.off))
        .collect()
}

fn draw(sheet: &mut Sheet, input: &Input) {
    let Some(subject) = input.subject else { return };
    let (study, frames) = (subject.study, link_frames(subject.study, subject.look));
    let first = study.links.len() + 1 - frames.len();
    // Frames at one place share a label.
    let mut names: Vec<(DVec2, Vec<String>)> = Vec::new();
    let top = if study.route.is_some() {
        "World"
    } else {
        "Parent"
    };
    names.extend(frames.first().filter(|_| first == 0).map(|world| {
        (
            sheet.projection.point(world.translation),
            vec![top.to_owned()],
        )
    }));
    for ((index, link), [above, frame]) in study
        .links
        .iter()
        .enumerate()
        .skip(first)
        .zip(frames.array_windows())
    {
        if subject.look.off.contains(&index) {
            continue;
        }
        sheet.layer = Layer::Link(index);
        let origin = sheet.projection.point(frame.translation);
        sheet.segment(
            [above.translation, frame.translation],
            dashed(Ink::Construction, 1.3),
        );
        for axis in [2, 1, 0] {
            draw_axis(sheet, frame, axis, 32.0, 1.3);
        }
        sheet.dot(origin, 2.5, Ink::Construction);
        match names
            .iter_mut()
            .find(|(place, _)| place.distance(origin) < 6.0)
        {
            Some((_, shared)) => shared.push(link.holder.to_string()),
            None => names.push((
                origin,
                vec![format!("{} {}", link.holder, link.role_name())],
            )),
        }
    }
    sheet.layer = Layer::Caption;
    for (place, shared) in names {
        let ids = || {
            shared
                .iter()
                .filter_map(|name| name.split(' ').next())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let text = if let [only] = &shared[..] {
            only.clone()
        } else {
            crate::step::text::shortened(&ids(), 32)
        };
        sheet.label(text, place, DVec2::new(-0.4, 1.0), Ink::Construction);
    }
}
