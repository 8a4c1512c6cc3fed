//! The graph! macro of the gpl crate.
