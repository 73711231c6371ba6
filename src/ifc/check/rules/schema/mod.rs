//! The schema's WHERE rules that bear on a curve's shape or place, and have no code of their own.

mod curves;
mod finding;
mod placing;
mod subject;
mod sweeps;
mod table;
#[cfg(test)]
mod tests;

pub(super) use finding::SCHEMA_RULE;
