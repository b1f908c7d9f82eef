//! Keeps one engine process from game to game, and replaces it after a fault.

use super::{Player, Timeouts};
use crate::arena::{MatchError, Record, Settings, Side};

pub struct EngineSlot<'a> {
    side: Side,
    settings: &'a Settings,
    timeouts: Timeouts,
    player: Option<Player>,
}

impl<'a> EngineSlot<'a> {
    pub fn new(side: Side, settings: &'a Settings, timeouts: Timeouts) -> Self {
        Self { side, settings, timeouts, player: None }
    }

    /// Starts the engine if it is not running.
    pub fn player(&mut self) -> Result<&mut Player, MatchError> {
        let start = || Player::start(self.side, self.settings, self.timeouts);
        let player = self.player.take().map_or_else(start, Ok)?;
        Ok(self.player.insert(player))
    }

    /// A fault between games costs no game.
    pub fn begin_game(&mut self) -> Result<&mut Player, MatchError> {
        self.player.take_if(|player| player.wait_until_ready().is_err());
        let player = self.player()?;
        player.begin_game();
        Ok(player)
    }

    pub fn end_game(&mut self, record: &Record) {
        let result = match record.winner {
            None => "draw",
            Some(winner) if winner == self.side => "win",
            Some(_) => "lose",
        };
        let forfeited = result == "lose" && record.reason.is_forfeit();
        self.player.take_if(|player| forfeited || player.end_game(result).is_err());
    }
}

impl Drop for EngineSlot<'_> {
    fn drop(&mut self) {
        if let Some(player) = self.player.take() {
            player.quit();
        }
    }
}
