//! Every routine of the library against petgraph, brute force or a certificate.

mod centrality;
mod convention;
mod flows;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod isomorphism;
mod making;
mod matchings;
mod paths;
mod samples;
mod scale;
mod searches;
#[cfg(feature = "serde")]
mod serialized;
mod structure;
mod trees;
