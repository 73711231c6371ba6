//! Edits to the angle unit.

use super::Editor;
use crate::geometry::AngleUnit;
use crate::ifc::reader::Instance;
use crate::ifc::{AngleSource, End, Kind};
use crate::step::{Id, text};

const RADIAN: &str = "IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)";

impl Editor {
    pub(super) fn declare(&mut self, unit: AngleUnit) -> Option<()> {
        let old = self.units.angle_record;
        let id = old
            .filter(|&old| self.is_only_used_by(old, self.units.assignment))
            .unwrap_or_else(|| self.records.free_id());
        let parts: Vec<Id> = self.records.parse(id).iter().flat_map(|unit| unit.attributes().references()).collect();
        self.records.put_typed(&format!("{id}={RADIAN};"));
        parts.into_iter().for_each(|part| self.release(part));
        if unit == AngleUnit::Degrees {
            let radian = self.records.add(RADIAN);
            let factor = text::real(unit.factor());
            let measure = self.records.add(&format!("IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE({factor}),{radian})"));
            let exponents = self.records.add("IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0)");
            self.records
                .put_typed(&format!("{id}=IFCCONVERSIONBASEDUNIT({exponents},.PLANEANGLEUNIT.,'DEGREE',{measure});"));
        }
        match (self.units.assignment, self.units.project, old) {
            (Some(assignment), _, Some(old)) => self.repoint(assignment, old, id),
            (Some(assignment), _, None) => {
                let units = self
                    .records
                    .parse(assignment)?
                    .attribute(0)
                    .references()
                    .chain([id])
                    .map(|id| id.to_string())
                    .collect::<Vec<_>>();
                self.set(assignment, 0, &format!("({})", units.join(",")))?;
            }
            (None, Some(project), _) => {
                let units: Vec<_> = self.units.length_record.into_iter().chain([id]).map(|id| id.to_string()).collect();
                let assignment = self.records.add(&format!("IFCUNITASSIGNMENT(({}))", units.join(",")));
                self.set(project, 8, &assignment.to_string())?;
                self.units.assignment = Some(assignment);
            }
            (None, None, _) => {}
        }
        self.units.angle_record = Some(id);
        self.units.angle_source = AngleSource::Declared;
        self.units.radians_per_angle = unit.factor();
        Some(())
    }

    pub(super) fn convert(&mut self, unit: AngleUnit) -> Option<()> {
        let mut reader = self.reader();
        let mut angles = Vec::new();
        for id in self.records.ids_where(|class| class.kind == Kind::TrimmedCurve) {
            let Some(curve) = Instance::peek(&self.records, id).filter(|curve| reader.is_on_conic(curve)) else {
                continue;
            };
            for end in End::BOTH {
                angles.extend(
                    reader.trim(&curve, end).parameter.map(|value| (id, 1 + end as usize, self.units.angle(value))),
                );
            }
        }
        self.declare(unit)?;
        angles.into_iter().try_for_each(|(id, attribute, angle)| self.set_parameter(id, attribute, angle))
    }
}
