//! The checks of a proof and of a line.
//!
//! - `checker`: an independent check of a proof, to which `proof_check` supplies the attacker's moves.
//! - `line_check`: whether a line from elsewhere is a mate.

pub mod checker;
#[cfg(any(test, feature = "cluster"))]
pub mod line_check;
mod proof_check;
