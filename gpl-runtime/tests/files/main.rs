//! Reading and writing GDL, edge lists, tables, Pajek, DIMACS, Matrix Market and graph6.

mod disk;
mod edge_list;
mod encodings;
mod fixture;
mod gdl;
mod get;
mod limits;
mod mutation;
mod numbered;
mod pajek;
mod round_trip;
mod structured;
mod support;
mod tables;
