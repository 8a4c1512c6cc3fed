//! DOT, GraphML, GML and pictures.
#![cfg(feature = "formats")]

mod drawing;
