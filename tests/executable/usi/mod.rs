//! The engine as a host sees it.

mod bad_input;
mod hand_off;
mod inspection;
mod levels;
mod mate;
mod net_in_play;
mod parallel;
mod play;
mod protocol;
mod settings;
