//! A follower that takes turns with the other workers on one thread, and so must never wait for them.

use super::follower::Follower;
use super::shared::{BATCH, SharedState};
use std::sync::atomic::Ordering::Relaxed;

impl SharedState<'_> {
    /// As [`SharedState::follow_current_query`]. It holds no lock when it calls `end_turn` with the nodes of a turn.
    pub fn follow_in_turns(&self, number: usize, end_turn: impl Fn(u64)) {
        let mut follower = None;
        while self.has_query.load(Relaxed) {
            let follower = follower.get_or_insert_with(|| Follower::new(self, number));
            let before = follower.nodes();
            // The leader's turn may have ended while it was rebuilding the table.
            if self.table_lock.try_read().is_ok() {
                follower.advance(BATCH);
            }
            end_turn(follower.nodes() - before);
        }
    }

    /// Moves made so far by all workers but the leader.
    pub fn followers_nodes(&self) -> u64 {
        self.followers_nodes.load(Relaxed)
    }
}
