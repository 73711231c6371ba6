//! What the edits have broken that was sound when the file was opened.

use super::{Control, Session};
use crate::ifc::Severity;
use crate::ifc::edit::cautions;

/// It is shown beside the control that was used last.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Harm {
    pub control: Control,
    pub messages: Vec<(Severity, String)>,
}

impl Session {
    pub(super) fn assess_harm(&mut self) {
        let last_control = self.last_controls.get(&self.selection().key);
        let (Some(&control), Some(study)) = (last_control, &self.study) else {
            self.harm = None;
            return;
        };
        // Taking the messages from another control would move the slider that is being dragged.
        let is_elsewhere = |harm: &Harm| harm.control != control && !harm.messages.is_empty();
        if self.document.is_in_gesture() && self.harm.as_ref().is_some_and(is_elsewhere) {
            return;
        }
        let document = &self.document;
        let on_others = cautions(document.opened(), &document.now.records, study);
        let new_findings = self.faults.iter().chain(document.findings_on_other_records(study, &self.faults));
        let new_findings = new_findings.filter(|finding| document.is_new_fault(finding));
        let mut messages: Vec<_> = on_others.into_iter().map(|caution| (Severity::Warning, caution)).collect();
        messages.extend(new_findings.map(|finding| (finding.severity(), finding.message.clone())));
        messages.sort_by_key(|(severity, _)| *severity);
        self.harm = Some(Harm { control, messages });
    }
}
