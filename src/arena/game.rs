//! Plays one game between two engines that are ready for it.

use super::clock::Clocks;
use super::ending::Ending;
use super::host::{Answer, Player};
use super::{Reason, Record, Settings, Side};
use crate::rules::{Color, EnteringKingWin, Game, Move};
use std::ops::ControlFlow::{self, Break, Continue};
use std::time::SystemTime;

/// `players` are by side.
pub fn play(number: u32, opening: &Game, players: [&mut Player; 2], settings: &Settings) -> Record {
    let started = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let black = Side::playing(Color::Black, number);
    let mut running = RunningGame {
        settings,
        players,
        game: opening.clone(),
        clocks: Clocks::new(settings.control),
        times_ms: Vec::new(),
        scores: Vec::new(),
    };
    if black == Side::B {
        running.players.reverse();
    }
    let Ending { winner, reason, detail } = loop {
        if let Break(ending) = running.take_turn() {
            break ending;
        }
    };
    Record {
        game: number,
        black,
        winner: winner.map(|color| Side::playing(color, number)),
        reason,
        detail,
        started,
        opening: opening.to_string(),
        moves: running.game.moves()[opening.moves().len()..].iter().map(Move::to_string).collect(),
        times_ms: running.times_ms,
        scores: running.scores,
    }
}

struct RunningGame<'a> {
    settings: &'a Settings,
    /// By colour.
    players: [&'a mut Player; 2],
    game: Game,
    clocks: Clocks,
    times_ms: Vec<u64>,
    scores: Vec<Option<i32>>,
}

impl RunningGame<'_> {
    fn take_turn(&mut self) -> ControlFlow<Ending> {
        let mover = self.game.position().side_to_move();
        let answer = self.ask(mover)?;
        let entering_win = self.game.position().entering_king_win(self.settings.entering_king.rule);
        let mv = self.apply_choice(mover, &answer.choice)?;
        self.scores.push(answer.score);
        if entering_win == Some(EnteringKingWin::Try(mv)) {
            return Break(Ending::won_by(mover, Reason::Try));
        }
        if let Some(ending) = self.ending_after_move(mover) {
            return Break(ending);
        }
        if let Some(ponder_move) = answer.ponder_move.filter(|_| self.settings.ponder) {
            self.players[mover.index()].ponder(&self.game, ponder_move, &self.clocks.limits());
        }
        Continue(())
    }

    fn ask(&mut self, mover: Color) -> ControlFlow<Ending, Answer> {
        let player = &mut self.players[mover.index()];
        let (answer, spent) = player.think(&self.game, &self.clocks.limits(), self.clocks.allowance(mover));
        self.clocks.charge(mover, spent);
        self.times_ms.push((spent.as_micros() as u64 + 500) / 1000);
        match answer {
            Ok(answer) => Continue(answer),
            Err(fault) => Break(Ending::forfeited_by(mover, fault.reason, fault.detail)),
        }
    }

    fn apply_choice(&mut self, mover: Color, choice: &str) -> ControlFlow<Ending, Move> {
        let cause = match (choice, choice.parse()) {
            ("resign", _) => return Break(Ending::won_by(!mover, Reason::Resignation)),
            ("win", _) => {
                return Break(Ending::by_declaration(self.game.position(), self.settings.entering_king.rule));
            }
            (_, Ok(mv)) => match self.game.play(mv) {
                Ok(()) => return Continue(mv),
                Err(foul) => foul.to_string(),
            },
            (_, Err(unreadable)) => unreadable.to_string(),
        };
        Break(Ending::forfeited_by(mover, Reason::IllegalMove, format!("'{choice}': {cause}")))
    }

    fn ending_after_move(&self, mover: Color) -> Option<Ending> {
        Ending::on_the_board(&self.game)
            .or_else(|| Ending::by_adjudication(&self.scores, mover, self.settings.adjudication?))
            .or_else(|| {
                (self.scores.len() >= self.settings.max_plies).then(|| Ending::drawn(Reason::MoveLimit))
            })
    }
}
