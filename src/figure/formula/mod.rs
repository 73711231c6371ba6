//! The curve's formulas, ready to be typeset.

mod expr;
mod formulas;

pub(crate) use expr::{Expr, Style};
pub(crate) use formulas::{Formula, formulas};
