//! The search of one node. `full_width` lists the steps in their order, and the other files hold them.
//!
//! - `draws_and_wins`: repetition (sennichite), the move limit and entering kings.
//! - `static_eval`: the static value and its correction history.
//! - `pruning`: reverse futility pruning, razoring, null move pruning, internal iterative reduction and ProbCut.
//! - `singular`: singular extensions and multi-cut.
//! - `move_loop`: the next move and its search, with late move pruning.
//! - `move_pruning`: futility, history and SEE pruning of one move.
//! - `lmr`: late move reductions. It shares `move_stats` with `move_pruning`.
//! - `history_updates`: the bonuses and maluses that a result gives to moves.
//! - `quiescence`: the quiescence search at the leaves.
//! - `plain`: alpha-beta with none of these, to check the parallel search against.
//!
//! Natively a node's steps are inlined into one function. In a browser the larger ones are not: a function that can
//! be suspended runs far slower, and the steps that search no child cannot be.

mod draws_and_wins;
mod full_width;
mod history_updates;
mod lmr;
mod move_loop;
mod move_pruning;
mod move_stats;
mod plain;
mod pruning;
mod quiescence;
mod singular;
mod static_eval;
