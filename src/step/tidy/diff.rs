//! A diff, as the file that it leads to.

use rustc_hash::FxHashSet;

use crate::step::{Id, lex};

/// A line, as far as a diff is concerned.
struct Line {
    /// Where its text begins, after any indentation and quoting.
    column: usize,
    /// What stands before the record, such as `-`. It is `#` if nothing does.
    mark: u8,
    /// A bullet is followed by a space, and the mark of a diff need not be.
    is_spaced: bool,
    record: Option<Id>,
}

impl Line {
    fn of(text: &[u8]) -> Self {
        let column = text
            .iter()
            .take_while(|byte| b" \t>".contains(byte))
            .count();
        let mark = text.get(column).copied().unwrap_or(b' ');
        let start = if b"-+<".contains(&mark) {
            lex::skip_blank(text, column + 1)
        } else {
            column
        };
        Self {
            column,
            mark,
            is_spaced: start > column + 1,
            record: lex::head(text, start).map(|head| head.id),
        }
    }
}

/// What tells a diff's marks from bullets, where no header does.
struct Signs {
    /// Some record is given both with `- ` and with `+ `.
    has_replacement: bool,
    has_record_without_dash: bool,
}

impl Signs {
    fn of(text: &[u8]) -> Self {
        let (mut removed, mut added) = (FxHashSet::default(), FxHashSet::default());
        let mut has_record_without_dash = false;
        for line in text.split(is_line_end).map(Line::of) {
            let Some(id) = line.record else { continue };
            has_record_without_dash |= line.mark != b'-';
            if line.is_spaced && line.mark == b'-' {
                removed.insert(id);
            } else if line.is_spaced && line.mark == b'+' {
                added.insert(id);
            }
        }
        Self {
            has_replacement: !removed.is_disjoint(&added),
            has_record_without_dash,
        }
    }

    fn open_diff(&self, line: &Line, text: &[u8]) -> bool {
        let is_marked_record = line.record.is_some()
            && match (line.mark, line.is_spaced) {
                (b'+', false) => true,
                (b'-', false) => self.has_record_without_dash,
                _ => false,
            };
        let rest = &text[line.column..];
        is_marked_record || rest.starts_with(b"@@ ") || rest.starts_with(b"```diff")
    }

    /// Whether a record outside any hunk is an old one. Plain `diff` marks those with `<`.
    fn remove(&self, line: &Line) -> bool {
        line.record.is_some()
            && line.is_spaced
            && (line.mark == b'<' || (line.mark == b'-' && self.has_replacement))
    }
}

/// Tells, line by line, what lies inside a comment, where a dash is no mark.
struct Comments {
    is_open: bool,
    /// How many comment ends are still to come. A `/*` with none is prose.
    ends_left: usize,
}

impl Comments {
    fn of(text: &[u8]) -> Self {
        Self {
            is_open: false,
            ends_left: memchr::memmem::find_iter(text, b"*/").count(),
        }
    }

    fn covers_start_of(&mut self, line: &[u8]) -> bool {
        let was_open = self.is_open;
        if self.ends_left > 0 {
            for pair in line.array_windows() {
                match pair {
                    b"/*" => self.is_open = self.ends_left > 0,
                    b"*/" => {
                        (self.is_open, self.ends_left) = (false, self.ends_left.saturating_sub(1))
                    }
                    _ => {}
                }
            }
        }
        was_open
    }
}

fn is_line_end(byte: &u8) -> bool {
    *byte == b'\n'
}

/// Blanks the lines that a diff removes, and the marks of those that it adds.
pub(super) fn keep_new_side(text: &mut [u8]) {
    let signs = Signs::of(text);
    // Where the marks stand, while a diff lasts.
    let mut mark_column = None;
    let mut comments = Comments::of(text);
    let mut is_old_half = false;
    for text in text.split_mut(is_line_end) {
        let line = Line::of(text);
        // A context diff gives each hunk twice, and marks what differs.
        if text.starts_with(b"*** ") || text.starts_with(b"--- ") {
            is_old_half = text.trim_ascii_end().ends_with(b" ****");
        } else if is_old_half && (text.starts_with(b"! ") || text.starts_with(b"- ")) {
            blank(text);
        }
        if comments.covers_start_of(text) && mark_column.is_none() {
            continue;
        }
        if signs.open_diff(&line, text) {
            mark_column = Some(line.column);
        }
        match mark_column.filter(|&column| column <= line.column) {
            Some(column) => match text.get(column) {
                Some(b'-') => blank(text),
                Some(b'+') => text[column] = b' ',
                Some(b' ' | b'\t' | b'#' | b'@' | b'\\') => {}
                _ if text[column..].starts_with(b"```diff") => {}
                _ => mark_column = None,
            },
            None if signs.remove(&line) => blank(text),
            None => mark_column = None,
        }
    }
}

fn blank(line: &mut [u8]) {
    for byte in line.iter_mut().filter(|byte| **byte != b'\r') {
        *byte = b' ';
    }
}
