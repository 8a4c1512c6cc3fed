//! Reading and writing GDL, edge lists, tables, Pajek, DIMACS, Matrix Market and graph6.

mod gdl;
mod round_trip;
#[cfg(feature = "formats")]
mod structured;
mod support;
