//! What an extract holds: the curve, its chain, its units and a stand-in product.

use std::hash::{Hash, Hasher};

use glam::DVec3;

use super::writer::{ExtractError, Writer};
use crate::geometry::AngleUnit;
use crate::ifc::model::{Link, Role, Study};
use crate::ifc::schema::{Kind, Records};
use crate::ifc::value::{Definition, Direction, Placement, Quantity, Units, si_unit_text};
use crate::step::{Id, text};

/// The file's text. It is IFC4, unless the source or the curve needs IFC4X3.
pub(crate) fn write(records: &Records, study: &Study) -> Result<String, ExtractError> {
    let mut out = Writer::new(records);
    let origin = out.add("IFCCARTESIANPOINT((0.,0.,0.))");
    let identity = out.add(&format!("IFCAXIS2PLACEMENT3D({origin},$,$)"));
    let precision = text::real(study.units.tolerance);
    let context = out.add(&format!(
        "IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision},{identity},$)"
    ));
    let units = write_units(&mut out, &study.units);
    let mut extract = Extract {
        out,
        context,
        origin,
        identity,
    };

    let chain = &study.links[..study.parent_depth()];
    let (placements, mut inner) = chain.split_at(
        chain
            .iter()
            .take_while(|link| link.is_object_placement())
            .count(),
    );
    let mut shape = extract.curve(study, &mut inner)?;
    while let [above @ .., link] = inner {
        (shape, inner) = match (above, link.role) {
            ([above @ .., target], Role::MappingOrigin) => {
                (extract.mapped(shape, Some(link), Some(target))?, above)
            }
            (_, Role::ProfileOperator) => (extract.mapped(shape, None, Some(link))?, above),
            _ => (extract.mapped(shape, Some(link), None)?, above),
        };
    }
    let mut parent = None;
    for link in placements {
        let relative = extract.placement(Some(link))?;
        let above = parent.map_or("$".to_owned(), |id: Id| id.to_string());
        parent = Some(
            extract
                .out
                .add(&format!("IFCLOCALPLACEMENT({above},{relative})")),
        );
    }
    let mut out = extract.out;
    let placement = parent.unwrap_or_else(|| out.add(&format!("IFCLOCALPLACEMENT($,{identity})")));
    let definition = out.add(&format!("IFCPRODUCTDEFINITIONSHAPE($,$,({shape}))"));
    let geometry = out.data();
    let guid = |role: u8| global_id(&geometry, role);
    let product = out.add(&format!(
        "IFCBUILDINGELEMENTPROXY('{}',$,'Stand-in',$,$,{placement},{definition},$,$)",
        guid(0)
    ));
    let project = out.add(&format!(
        "IFCPROJECT('{}',$,'Extract',$,$,$,$,({context}),{units})",
        guid(1)
    ));
    let site = out.add(&format!(
        "IFCSITE('{}',$,'Site',$,$,$,$,$,$,$,$,$,$,$)",
        guid(2)
    ));
    out.add(&format!(
        "IFCRELAGGREGATES('{}',$,$,$,{project},({site}))",
        guid(3)
    ));
    out.add(&format!(
        "IFCRELCONTAINEDINSPATIALSTRUCTURE('{}',$,$,$,({product}),{site})",
        guid(4)
    ));

    let schema = if is_4x3(records, study) {
        "IFC4X3_ADD2"
    } else {
        "IFC4"
    };
    let data = out.data();
    Ok(format!(
        "ISO-10303-21;\n\
         HEADER;\n\
         FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');\n\
         FILE_NAME('','1970-01-01T00:00:00',(''),(''),'ifc-conics','ifc-conics','');\n\
         FILE_SCHEMA(('{schema}'));\n\
         ENDSEC;\n\
         DATA;\n\
         {data}ENDSEC;\n\
         END-ISO-10303-21;\n"
    ))
}

struct Extract<'a> {
    out: Writer<'a>,
    context: Id,
    origin: Id,
    identity: Id,
}

impl Extract<'_> {
    fn representation(&mut self, identifier: &str, kind: &str, item: Id) -> Id {
        let entity = if kind == "Edge" {
            "IFCTOPOLOGYREPRESENTATION"
        } else {
            "IFCSHAPEREPRESENTATION"
        };
        self.out.add(&format!(
            "{entity}({},'{identifier}','{kind}',({item}))",
            self.context
        ))
    }

    /// The representation that holds the curve. A profile takes its solid's links from `links`.
    fn curve(&mut self, study: &Study, links: &mut &[Link]) -> Result<Id, ExtractError> {
        let (id, kind) = (study.curve.key.id, study.curve.kind);
        let definition = study.definition.ok_or(ExtractError::Unreadable(id))?;
        let item = match definition {
            Definition::ThreePoints { points, dim, .. } => {
                let points = points
                    .map(|point| text::reals(&point.to_array()[..dim.count()]))
                    .join(",");
                let list = self.out.add(&format!(
                    "IFCCARTESIANPOINTLIST{}D(({points}){})",
                    dim.count(),
                    if is_4x3(self.out.records, study) {
                        ",$"
                    } else {
                        ""
                    }
                ));
                self.out.put(
                    id,
                    &format!("IFCINDEXEDPOLYCURVE({list},(IFCARCINDEX((1,2,3))),$)"),
                )
            }
            Definition::OnConic { .. } => self.out.copy(id)?,
        };
        Ok(match kind {
            Kind::EdgeCurve => self.representation("Reference", "Edge", item),
            Kind::CurveSegment => {
                // A segment is valid only inside a curve.
                let curve = self.out.add(&format!("IFCCOMPOSITECURVE(({item}),.F.)"));
                self.representation("Axis", "Curve", curve)
            }
            _ if kind.is_conic_profile() => {
                let solid = self.solid(
                    item,
                    definition.basis().map_or(1.0, |basis| basis.radii[0].abs()),
                    links,
                )?;
                self.representation("Body", "SweptSolid", solid)
            }
            _ => self.representation("Axis", &format!("Curve{}D", definition.dim().count()), item),
        })
    }

    fn solid(
        &mut self,
        mut profile: Id,
        depth: f64,
        links: &mut &[Link],
    ) -> Result<Id, ExtractError> {
        while let [
            above @ ..,
            link @ Link {
                role: Role::ProfileOperator,
                ..
            },
        ] = *links
        {
            profile = match link.placement.id {
                Some(operator) => {
                    let operator = self.out.copy(operator)?;
                    self.out.add(&format!(
                        "IFCDERIVEDPROFILEDEF(.AREA.,$,{profile},{operator},$)"
                    ))
                }
                None => self
                    .out
                    .add(&format!("IFCMIRROREDPROFILEDEF(.AREA.,$,{profile},*,$)")),
            };
            *links = above;
        }
        let position = links.last().filter(|link| link.role == Role::Position);
        *links = &links[..links.len() - usize::from(position.is_some())];
        let (position, up) = (
            self.placement(position)?,
            self.out.add("IFCDIRECTION((0.,0.,1.))"),
        );
        Ok(self.out.add(&format!(
            "IFCEXTRUDEDAREASOLID({profile},{position},{up},{})",
            text::real(depth)
        )))
    }

    fn placement(&mut self, link: Option<&Link>) -> Result<Id, ExtractError> {
        link.and_then(|link| link.placement.id)
            .map_or(Ok(self.identity), |id| self.out.copy(id))
    }

    /// A lone arc makes no solid, so a solid's position and a profile's operator become maps too.
    fn mapped(
        &mut self,
        shape: Id,
        origin: Option<&Link>,
        target: Option<&Link>,
    ) -> Result<Id, ExtractError> {
        let origin = self.placement(origin)?;
        let map = self
            .out
            .add(&format!("IFCREPRESENTATIONMAP({origin},{shape})"));
        let operator = match target.map(|link| (link.role, link.placement)) {
            None => self.out.add(&format!(
                "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{},$,$)",
                self.origin
            )),
            Some((Role::MappingTarget, Placement { id: Some(id), .. })) => self.out.copy(id)?,
            Some((_, flat)) => {
                let mut add = |entity: &str, value: DVec3| {
                    self.out
                        .add(&format!("{entity}({})", text::reals(&value.to_array())))
                };
                let [x, y] =
                    [Direction::X, Direction::Y].map(|axis| add("IFCDIRECTION", flat.axis(axis)));
                let origin = add("IFCCARTESIANPOINT", flat.location);
                let [first, second, _] = flat.scales.map(text::real);
                let entity = "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM";
                self.out
                    .add(&format!("{entity}({x},{y},{origin},{first},$,{second},1.)"))
            }
        };
        let item = self.out.add(&format!("IFCMAPPEDITEM({map},{operator})"));
        Ok(self.representation("Body", "MappedRepresentation", item))
    }
}

fn is_4x3(records: &Records, study: &Study) -> bool {
    study.curve.kind == Kind::CurveSegment
        || records
            .file()
            .schema()
            .is_some_and(|name| name.starts_with("IFC4X3"))
}

/// The units are written from their factors, since their names are the model's own text.
fn write_units(out: &mut Writer, units: &Units) -> Id {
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

/// A GlobalId made from the geometry, so that one curve always gives the same extract.
fn global_id(geometry: &str, role: u8) -> String {
    const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    let half = |part: u8| {
        let mut hasher = std::hash::DefaultHasher::new();
        (geometry, role, part).hash(&mut hasher);
        u128::from(hasher.finish())
    };
    let bits = half(0) << 64 | half(1);
    (0..22)
        .rev()
        .map(|place| char::from(DIGITS[(bits >> (6 * place)) as usize & 63]))
        .collect()
}

#[cfg(test)]
mod tests {
    use crate::ifc::System;
    use crate::ifc::testing::{DOOR, read, study};

    use super::*;

    fn kitchen_door() -> (Study, String) {
        let (records, _) = read(DOOR).unwrap();
        let original = study(DOOR, "117");
        let text = write(&records, &original).unwrap();
        (original, text)
    }

    #[test]
    fn an_extract_keeps_the_world_points() {
        let (original, text) = kitchen_door();
        let world = |study: &Study| {
            study
                .arc_in(System::World, &Default::default())
                .unwrap()
                .points::<5>()
        };
        assert_eq!(world(&study(&text, "73")), world(&original));
    }

    #[test]
    fn an_extract_keeps_none_of_the_names() {
        let (_, text) = kitchen_door();
        for word in [
            "Kitchen",
            "Corridor",
            "A-DOOR",
            "Sample",
            "mirrored-door",
            "2026",
        ] {
            assert!(!text.contains(word), "{word}");
        }
    }
}
