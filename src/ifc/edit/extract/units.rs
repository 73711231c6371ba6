//! The units of an extract.

use super::writer::Writer;
use crate::geometry::AngleUnit;
use crate::ifc::value::{Quantity, Units, si_unit_text};
use crate::step::{Id, text};

/// The units are written from their factors, since their names are the model's own text.
pub(super) fn write_units(out: &mut Writer, units: &Units) -> Id {
    let mut unit = |quantity: Quantity, measure: &str, factor: f64, name: &str| {
        if let Some(si) = si_unit_text(quantity, factor) {
            return out.add(&si);
        }
        let unit_type = quantity.unit_type();
        let si = out.add(&format!(
            "IFCSIUNIT(*,.{unit_type}.,$,.{}.)",
            quantity.si_name()
        ));
        let exponents = out.add(&format!(
            "IFCDIMENSIONALEXPONENTS({},0,0,0,0,0,0)",
            u8::from(quantity == Quantity::Length)
        ));
        let measure = out.add(&format!(
            "IFCMEASUREWITHUNIT({measure}({}),{si})",
            text::real(factor)
        ));
        out.add(&format!(
            "IFCCONVERSIONBASEDUNIT({exponents},.{unit_type}.,'{name}',{measure})"
        ))
    };
    let length_name = match units.length_symbol().as_str() {
        "in" => "INCH",
        "ft" => "FOOT",
        _ => "LENGTH",
    };
    let angle_name = if units.angle_unit() == Some(AngleUnit::Degrees) {
        "DEGREE"
    } else {
        "ANGLE"
    };
    let length = unit(
        Quantity::Length,
        "IFCLENGTHMEASURE",
        units.metres_per_length,
        length_name,
    );
    let angle = unit(
        Quantity::Angle,
        "IFCPLANEANGLEMEASURE",
        units.radians_per_angle,
        angle_name,
    );
    out.add(&format!("IFCUNITASSIGNMENT(({length},{angle}))"))
}
