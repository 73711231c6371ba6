//! Mathematics to be typeset, and the same in a line of plain text.

use crate::figure::canvas::Ink;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Text {
        text: String,
        ink: Ink,
        style: Style,
    },
    Row(Vec<Expr>),
    Fraction(Box<[Expr; 2]>),
    Root(Box<Expr>),
    /// An integral sign with its lower and upper limit.
    Integral(Box<[Expr; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Upright,
    Italic,
    /// A point or a vector.
    Bold,
}

impl Expr {
    /// Whether it takes more than one line's height.
    pub(crate) fn is_tall(&self) -> bool {
        match self {
            Self::Text { .. } | Self::Root(_) => false,
            Self::Row(parts) => parts.iter().any(Self::is_tall),
            Self::Fraction(_) | Self::Integral(_) => true,
        }
    }
}

impl From<&str> for Expr {
    fn from(text: &str) -> Self {
        upright(text, Ink::Text)
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

pub(super) fn upright(text: impl Into<String>, ink: Ink) -> Expr {
    Expr::Text {
        text: text.into(),
        ink,
        style: Style::Upright,
    }
}

pub(super) fn italic(text: &str, ink: Ink) -> Expr {
    Expr::Text {
        text: text.to_owned(),
        ink,
        style: Style::Italic,
    }
}

pub(super) fn bold(text: &str, ink: Ink) -> Expr {
    Expr::Text {
        text: text.to_owned(),
        ink,
        style: Style::Bold,
    }
}

pub(super) fn over(above: impl Into<Expr>, below: impl Into<Expr>) -> Expr {
    Expr::Fraction(Box::new([above.into(), below.into()]))
}

macro_rules! row {
    ($($part:expr),* $(,)?) => { Expr::Row(vec![$(Expr::from($part)),*]) };
}
pub(super) use row;

impl std::fmt::Display for Expr {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Text { text, .. } => f.write_str(text),
            Self::Row(parts) => parts.iter().try_for_each(|part| write!(f, "{part}")),
            Self::Fraction(parts) => write!(f, "{}/{}", parts[0], parts[1]),
            Self::Root(inside) => write!(f, "√({inside})"),
            Self::Integral(limits) => write!(f, "∫ from {} to {} of ", limits[0], limits[1]),
        }
    }
}
