//! Training NNUE nets.
//!
//! - `generate`: labelled positions from self-play.
//! - `fit`: the trainer, which fits a net to them.
//! - `distil`: positions labelled by other nets, made for the trainer as it goes.
//! - `sample`: one position in the PackedSfenValue format.
//! - `recipe`: the stored settings by which an interrupted run resumes.

pub mod distil;
pub mod fit;
pub mod generate;
mod recipe;
mod sample;
