//! The graph type, library and file formats behind the gpl crate.
