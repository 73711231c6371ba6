//! One record's text to its values.

use memchr::memmem;

use super::record::Node;
use super::{Record, Token, lex, text};
use crate::limits::answer;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum SyntaxError {
    #[error("it does not begin like #5=IFCCIRCLE(")]
    NoHead,
    #[error("it ends before its brackets are closed")]
    Unclosed,
    #[error("a string in it has no closing quote")]
    UnclosedString,
    #[error("\"{0}\" is not a value")]
    NotAValue(String),
    #[error("\"{0}\" stands where a comma or a closing bracket belongs")]
    NoSeparator(String),
    #[error("{0} is not a finite number")]
    NotFinite(String),
    #[error("it goes on after its closing bracket")]
    Trailing,
    #[error("its lists nest deeper than the limit of {}", answer::LIST_DEPTH)]
    TooDeep,
}

impl<'a> Record<'a> {
    /// Parses the record that `text` starts with.
    pub(crate) fn parse(text: &'a [u8]) -> Result<Self, SyntaxError> {
        let head = lex::head(text, 0).ok_or(SyntaxError::NoHead)?;
        let mut parser = Parser {
            text,
            nodes: Vec::with_capacity(16),
        };
        let closed = parser
            .list(Token::List, head.body, head.body, 0)
            .map_err(|error| *error)?;
        let next = lex::skip_blank(text, closed);
        let end = match text.get(next) {
            Some(b';') => next + 1,
            Some(b',' | b')') if lex::is_overrun(text, next) => return Err(SyntaxError::Trailing),
            _ => closed,
        };
        Ok(Self {
            id: head.id,
            text: &text[..end],
            name: head.name,
            nodes: parser.nodes,
        })
    }
}

/// The two or three numbers of a record written exactly like `#1=NAME((1.,2.));`, and their count.
/// Most records that are read are such points, and this takes them without building any values.
#[inline]
pub(crate) fn plain_vector(record: &[u8]) -> Option<([f64; 3], usize)> {
    let open = record
        .iter()
        .position(|&byte| byte == b'(' || byte == b'/')?;
    let mut rest = record[open..].strip_prefix(b"((")?;
    let mut vector = [0.0; 3];
    for (count, place) in (1..).zip(&mut vector) {
        let (number, length) = fast_float2::parse_partial::<f64, _>(rest)
            .ok()
            .filter(|(number, _)| number.is_finite())?;
        *place = number;
        match rest.get(length..)? {
            [b',', after @ ..] => rest = after,
            b"));" if count > 1 => return Some((vector, count)),
            _ => break,
        }
    }
    None
}

struct Parser<'a> {
    text: &'a [u8],
    nodes: Vec<Node>,
}

/// The position after what was read. The error is boxed to keep this in registers.
type Parsed = Result<usize, Box<SyntaxError>>;

impl Parser<'_> {
    fn list(&mut self, token: Token, start: usize, bracket: usize, depth: usize) -> Parsed {
        if depth > answer::LIST_DEPTH {
            return Err(SyntaxError::TooDeep.into());
        } else if self.text.get(bracket) != Some(&b'(') {
            return Err(self.fault(start, SyntaxError::NotAValue));
        }
        let index = self.nodes.len();
        self.push(token, start, start);
        let mut at = lex::skip_blank(self.text, bracket + 1);
        if self.text.get(at) != Some(&b')') {
            loop {
                let value = at;
                let end = self.value(value, depth)?;
                at = lex::skip_blank(self.text, end);
                match self.text.get(at) {
                    Some(b',') => at = lex::skip_blank(self.text, at + 1),
                    Some(b')') => break,
                    None | Some(b';') => return Err(SyntaxError::Unclosed.into()),
                    _ if at == end => return Err(self.fault(value, SyntaxError::NotAValue)),
                    _ => return Err(self.fault(at, SyntaxError::NoSeparator)),
                }
            }
        }
        let descendants = (self.nodes.len() - index - 1) as u32;
        self.nodes[index] = Node {
            token,
            start: start as u32,
            end: (at + 1) as u32,
            descendants,
        };
        Ok(at + 1)
    }

    #[inline(always)]
    fn value(&mut self, at: usize, depth: usize) -> Parsed {
        let text = self.text;
        let rest = text.get(at..).unwrap_or_default();
        let found = match rest {
            [b'#', ..] => lex::id(text, at).map(|(id, end)| (Token::Reference(id), end)),
            [b'$', ..] => Some((Token::Null, at + 1)),
            [b'*', ..] => Some((Token::Derived, at + 1)),
            [b'(', ..] => return self.list(Token::List, at, at, depth + 1),
            [b'.', b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => {
                let end = lex::name_end(text, at + 1);
                (text.get(end) == Some(&b'.')).then_some((Token::Enumeration, end + 1))
            }
            [b'0'..=b'9' | b'-' | b'+' | b'.', ..] => {
                match fast_float2::parse_partial::<f64, _>(rest) {
                    Ok((number, length)) if number.is_finite() => {
                        Some((Token::Number(number), at + length))
                    }
                    Ok(_) => return Err(self.fault(at, SyntaxError::NotFinite)),
                    Err(_) => None,
                }
            }
            [b'\'', ..] => Some((
                Token::Text,
                lex::string_end(text, at).ok_or(SyntaxError::UnclosedString)?,
            )),
            [b'A'..=b'Z' | b'a'..=b'z', ..] => {
                let bracket = lex::skip_blank(text, lex::name_end(text, at));
                return self.list(Token::Typed, at, bracket, depth + 1);
            }
            [b'"', inside @ ..] => {
                memchr::memchr(b'"', inside).map(|length| (Token::Binary, at + length + 2))
            }
            // A word processor curls the quotes of text that is pasted through it.
            [0xE2, 0x80, 0x98 | 0x99, inside @ ..] => {
                memmem::find(inside, "’".as_bytes()).map(|length| (Token::Text, at + length + 6))
            }
            _ => None,
        };
        let (token, end) = found.ok_or_else(|| self.fault(at, SyntaxError::NotAValue))?;
        self.push(token, at, end);
        Ok(end)
    }

    #[inline(always)]
    fn push(&mut self, token: Token, start: usize, end: usize) {
        self.nodes.push(Node {
            token,
            start: start as u32,
            end: end as u32,
            descendants: 0,
        });
    }

    /// An error that quotes the word at `at`.
    #[cold]
    fn fault(&self, at: usize, error: fn(String) -> SyntaxError) -> Box<SyntaxError> {
        let rest = self.text.get(at..).unwrap_or_default();
        if matches!(rest, [] | [b';', ..]) {
            return SyntaxError::Unclosed.into();
        }
        let length = rest
            .iter()
            .take(32)
            .take_while(|byte| !b",);\r\n".contains(byte))
            .count();
        error(text::printable(&text::decode(&rest[..length.max(1)]))).into()
    }
}
