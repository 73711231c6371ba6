//! Edits back to bytes: a splice that keeps every other byte.

use std::io::{self, Seek, Write};
use std::ops::Range;
use std::path::Path;

use super::archive::Archive;
use super::encoding::Utf16;
use super::{Class, Packing, Progress, Record, Records};

/// How much is written between two looks at whether the user has cancelled.
const PIECE_BYTES: usize = 1 << 20;

type Splice = (Range<usize>, Vec<u8>);

impl<C: Class> Records<C> {
    /// Writes the file as `packing` says. An archive keeps its other entries, and a new one names
    /// its entry after `path`.
    pub(crate) fn write(
        &self,
        mut out: impl Write + Seek,
        packing: Packing,
        path: &Path,
        progress: &Progress,
    ) -> io::Result<()> {
        let write_text = |out: &mut dyn Write| self.write_text(out, progress);
        match (packing, &self.file.archive) {
            (Packing::Plain, _) => write_text(&mut out),
            (Packing::Zip, Some(archive)) if self.edits.is_empty() => out.write_all(&archive.bytes),
            (Packing::Zip, Some(archive)) => archive.repack(out, write_text),
            (Packing::Zip, None) => Archive::pack(out, &entry_name(path), self.file.size(), write_text),
        }
    }

    /// Writes the text alone, in its own encoding.
    pub(crate) fn write_text(&self, out: &mut dyn Write, progress: &Progress) -> io::Result<()> {
        let text = &*self.file.text;
        let utf16 = self.file.utf16.as_ref();
        let mut unwritten = utf16.map_or(text, |(_, bytes)| bytes);
        let width = |range: Range<usize>| if utf16.is_some() { Utf16::width(&text[range]) } else { range.len() };
        progress.begin_stage(unwritten.len());
        let mut at = 0;
        for (span, replacement) in self.splices() {
            let (kept, rest) = unwritten.split_at(width(at..span.start).min(unwritten.len()));
            write_in_pieces(out, kept, progress)?;
            out.write_all(&utf16.map(|(form, _)| form.encode(&replacement)).unwrap_or(replacement))?;
            at = span.end;
            unwritten = rest.get(width(span)..).unwrap_or_default();
        }
        write_in_pieces(out, unwritten, progress)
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
        if let Some(last) = file.last_entry()
            && !added.is_empty()
        {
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

fn write_in_pieces(out: &mut dyn Write, bytes: &[u8], progress: &Progress) -> io::Result<()> {
    for piece in bytes.chunks(PIECE_BYTES) {
        progress.check().map_err(io::Error::other)?;
        out.write_all(piece)?;
        progress.advance(piece.len());
    }
    Ok(())
}

/// Both `house.ifczip` and `house.ifc.zip` hold `house.ifc`.
fn entry_name(archive: &Path) -> String {
    let stem = archive.file_stem().unwrap_or_default().to_string_lossy();
    format!("{}.ifc", stem.strip_suffix(".ifc").unwrap_or(&stem))
}
