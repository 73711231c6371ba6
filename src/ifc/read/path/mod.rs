//! Reads any curve as a [`Path`](crate::ifc::value::Path). What cannot be evaluated becomes an
//! unknown segment, so reading always gives a path.

mod alignment;
mod descent;
mod plain;

pub(in crate::ifc) use descent::{admit_to_search, read, read_if_it_has_an_arc};
