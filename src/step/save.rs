//! Edits back to bytes: a splice that keeps every other byte.

use std::io::{self, Seek, Write};
use std::ops::Range;

use super::encoding::Utf16;
use super::{Class, Record, Records};

type Splice = (Range<usize>, Vec<u8>);

impl<C: Class> Records<C> {
    /// Writes the file in the form that it came in, archive and all.
    pub(crate) fn write(&self, mut out: impl Write + Seek) -> io::Result<()> {
        match &self.file.archive {
            Some(archive) if self.edits.is_empty() => out.write_all(&archive.bytes),
            Some(archive) => archive.repack(out, |entry| self.write_text(entry)),
            None => self.write_text(&mut out),
        }
    }

    /// Writes the text alone, in its own encoding.
    pub(crate) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let text = &*self.file.text;
        let utf16 = self.file.utf16.as_ref();
        let mut unwritten = utf16.map_or(text, |(_, bytes)| bytes);
        let width = |range: Range<usize>| if utf16.is_some() { Utf16::width(&text[range]) } else { range.len() };
        let mut at = 0;
        for (span, replacement) in self.splices() {
            let (kept, rest) = unwritten.split_at(width(at..span.start).min(unwritten.len()));
            out.write_all(kept)?;
            out.write_all(&utf16.map(|(form, _)| form.encode(&replacement)).unwrap_or(replacement))?;
            at = span.end;
            unwritten = rest.get(width(span)..).unwrap_or_default();
        }
        out.write_all(unwritten)
    }

    fn splices(&self) -> Vec<Splice> {
        let (file, line_end) = (&self.file, self.line_end());
        let mut splices = Vec::new();
        let mut added = Vec::new();
        for (&id, change) in self.edits.iter() {
            match (file.index.get(id), change) {
                (Some(entry), Some((_, text))) => splices.push((file.exact_span(entry), text.to_vec())),
                (Some(entry), None) => splices.push((file.exact_span(entry), Vec::new())),
                (None, Some((_, text))) => added.push(&**text),
                (None, None) => {}
            }
        }
        if let Some(last) = file.last_entry().filter(|_| !added.is_empty()) {
            let (span, added) = (file.exact_span(last), added.join(line_end));
            // What follows a broken last record could be read as part of it.
            splices.push(if Record::parse(&file.text[span.clone()]).is_ok() {
                (span.end..span.end, [line_end, &added].concat())
            } else {
                (span.start..span.start, [&added, line_end].concat())
            });
        }
        splices.sort_by_key(|(span, _)| (span.start, span.end));
        splices
    }

    fn line_end(&self) -> &'static [u8] {
        let text = &*self.file.text;
        match memchr::memchr2(b'\r', b'\n', text).map(|at| &text[at..]) {
            Some([b'\r', b'\n', ..]) => b"\r\n",
            Some([b'\r', ..]) => b"\r",
            _ => b"\n",
        }
    }
}
