//! `Serialize` and `Deserialize`, for formats that describe themselves and for those that do not.

mod elements;
mod functions;
mod graph;
