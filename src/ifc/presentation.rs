//! Curve styles and layers. They are read only for showing, never for checking.

use rustc_hash::FxHashMap;

use super::reader::Instance;
use super::{Kind, Records, Units};
use crate::step::{Id, text};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct CurveStyle {
    pub colour: Option<[u8; 3]>,
    pub width_metres: Option<f64>,
}

#[derive(Default)]
pub(crate) struct Presentation {
    styles: FxHashMap<Id, CurveStyle>,
    layers: FxHashMap<Id, usize>,
    pub layer_names: Vec<String>,
}

impl Presentation {
    pub(crate) fn read(records: &Records, units: &Units) -> Self {
        let [styled, layers, curve_styles] = records.grouped(|class| {
            [Kind::StyledItem, Kind::PresentationLayerAssignment, Kind::CurveStyle]
                .iter()
                .position(|&kind| kind == class.kind)
        });
        let known: FxHashMap<Id, CurveStyle> =
            curve_styles.iter().filter_map(|&id| Some((id, curve_style(records, units, id)?))).collect();
        // IFC2X3 puts an IfcPresentationStyleAssignment between an item and its styles.
        let style_in = |id: Id| {
            let assigned = || records.parse(id)?.attribute(0).references().find_map(|id| known.get(&id));
            known.get(&id).or_else(assigned).copied()
        };
        let mut presentation = Self::default();
        for layer in layers.iter().filter_map(|&id| records.parse(id)) {
            let style = layer.attribute(7).references().find_map(style_in);
            for item in layer.attribute(2).references() {
                presentation.layers.insert(item, presentation.layer_names.len());
                presentation.styles.extend(style.map(|style| (item, style)));
            }
            presentation.layer_names.push(text::printable(&layer.attribute(0).string().unwrap_or_default()));
        }
        for item in styled.iter().filter(|_| !known.is_empty()).filter_map(|&id| records.parse(id)) {
            presentation
                .styles
                .extend(item.attribute(0).reference().zip(item.attribute(1).references().find_map(style_in)));
        }
        presentation
    }

    /// The style of the curve, or of its nearest owner that has one.
    pub(crate) fn style(&self, curve: Id, owners: &[Id]) -> CurveStyle {
        nearest(&self.styles, curve, owners).unwrap_or_default()
    }

    /// As [`Self::style`], for a place in [`Self::layer_names`].
    pub(crate) fn layer(&self, curve: Id, owners: &[Id]) -> Option<usize> {
        nearest(&self.layers, curve, owners)
    }
}

fn nearest<T: Copy>(values: &FxHashMap<Id, T>, curve: Id, owners: &[Id]) -> Option<T> {
    std::iter::once(&curve)
        .chain(owners.iter().rev())
        .take_while(|_| !values.is_empty())
        .find_map(|id| values.get(id))
        .copied()
}

fn curve_style(records: &Records, units: &Units, id: Id) -> Option<CurveStyle> {
    let style = records.parse(id)?;
    let colour = style.attribute(3).reference().and_then(|id| Instance::peek(records, id)).and_then(|colour| {
        match colour.kind {
            Kind::ColourRgb => {
                Some([1, 2, 3].map(|channel| (colour.attribute(channel).number().unwrap_or(0.0) * 255.0).round() as u8))
            }
            Kind::DraughtingPreDefinedColour => {
                let names = ["black", "blue", "green", "cyan", "red", "magenta", "yellow", "white"];
                let name = colour.attribute(0).string()?;
                let bits = names.iter().position(|known| known.eq_ignore_ascii_case(&name))?;
                Some([4, 2, 1].map(|bit| if bits & bit == 0 { 0 } else { 255 }))
            }
            _ => None,
        }
    });
    let width = style.attribute(2);
    let is_length = width.is("IFCPOSITIVELENGTHMEASURE") || width.is("IFCLENGTHMEASURE");
    Some(CurveStyle {
        colour,
        width_metres: width.number().filter(|_| is_length).map(|width| width * units.metres_per_length),
    })
}
