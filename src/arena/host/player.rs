//! The USI dialogue with one engine.

use super::options::Declarations;
use super::output::{Answer, Reply};
use super::process::{NoReply, Process};
use crate::arena::{MatchError, Reason, Settings, Side};
use crate::rules::{Game, Move};
use std::time::{Duration, Instant};

const MAX_MESSAGES: usize = 10;

#[derive(Clone, Copy)]
pub struct Timeouts {
    /// For `usiok` and for `readyok`.
    pub ready: Duration,
    /// For a move when there is no clock, and for the answer to `stop`.
    pub answer: Duration,
}

pub struct Fault {
    pub reason: Reason,
    pub detail: String,
}

pub struct Player {
    pub name: String,
    /// Warnings about its options, and its `info string` lines while it started.
    pub messages: Vec<String>,
    process: Process,
    timeouts: Timeouts,
    pondering_on: Option<Move>,
}

impl Player {
    pub fn start(side: Side, settings: &Settings, timeouts: Timeouts) -> Result<Self, MatchError> {
        let config = settings.config(side);
        let program = || config.program.clone();
        let cannot_start = |cause| MatchError::Start { side, program: program(), cause };
        let process = Process::spawn(config).map_err(|error| cannot_start(error.to_string()))?;
        let mut player =
            Self { name: program(), messages: Vec::new(), process, timeouts, pondering_on: None };
        let usi_reply = player.handshake().map_err(|fault| cannot_start(fault.detail))?;
        player
            .set_options(&Declarations::among(&usi_reply), side, settings)
            .map_err(|cause| MatchError::Option { side, program: program(), cause })?;
        let loading = player.wait_until_ready().map_err(|fault| cannot_start(fault.detail))?;
        let said = usi_reply.iter().chain(&loading).filter_map(|line| line.strip_prefix("info string "));
        player.messages.extend(said.take(MAX_MESSAGES).map(str::to_owned));
        if let Some(name) = usi_reply.iter().find_map(|line| line.strip_prefix("id name ")) {
            player.name = name.to_owned();
        }
        Ok(player)
    }

    fn handshake(&mut self) -> Result<Vec<String>, Fault> {
        self.process.send("usi");
        let pick = |reply| if let Reply::UsiOk(lines) = reply { Some(lines) } else { None };
        Ok(self.expect("usiok", Instant::now(), self.timeouts.ready, Reason::Hang, pick)?.0)
    }

    /// The match's own settings go to an engine that can take them, unless the user sets that option.
    fn set_options(
        &mut self,
        declared: &Declarations,
        side: Side,
        settings: &Settings,
    ) -> Result<(), String> {
        let chosen = &settings.config(side).options;
        let ponder = settings.ponder.to_string();
        for (name, value) in [("USI_Ponder", &*ponder), ("EnteringKingRule", settings.entering_king.name)] {
            if let Ok(declaration) = declared.find(name)
                && declaration.allows(value)
                && !chosen.keys().any(|chosen| chosen.eq_ignore_ascii_case(name))
            {
                self.process.send(declaration.command(value));
            }
        }
        for (name, value) in chosen {
            let declaration = declared.find(name)?;
            self.messages.extend(declaration.warning_about(value));
            self.process.send(declaration.command(value));
        }
        Ok(())
    }

    /// Also discards whatever is left over from an earlier game.
    pub fn wait_until_ready(&mut self) -> Result<Vec<String>, Fault> {
        self.process.send("isready");
        let pick = |reply| if let Reply::ReadyOk(lines) = reply { Some(lines) } else { None };
        Ok(self.expect("readyok", Instant::now(), self.timeouts.ready, Reason::Hang, pick)?.0)
    }

    pub fn begin_game(&mut self) {
        self.process.send("usinewgame");
    }

    /// The answer and the time it took. `allowance` is `None` without a clock.
    pub fn think(
        &mut self,
        game: &Game,
        limits: &str,
        allowance: Option<Duration>,
    ) -> (Result<Answer, Fault>, Duration) {
        let request =
            if self.pondering_on.take_if(|ponder_move| game.moves().last() == Some(ponder_move)).is_some() {
                "ponderhit".to_owned()
            } else if let Err(fault) = self.stop_pondering() {
                return (Err(fault), Duration::ZERO);
            } else {
                format!("position {game}\ngo {limits}")
            };
        let began = Instant::now();
        self.process.send(request);
        let reason_if_late = if allowance.is_some() { Reason::Time } else { Reason::Hang };
        match self.expect_answer(began, allowance.unwrap_or(self.timeouts.answer), reason_if_late) {
            Ok((answer, arrival)) => (Ok(answer), arrival.saturating_duration_since(began)),
            Err(fault) => (Err(fault), began.elapsed()),
        }
    }

    /// Does nothing if the predicted move is illegal.
    pub fn ponder(&mut self, game: &Game, ponder_move: Move, limits: &str) {
        let mut expected = game.clone();
        if expected.play(ponder_move).is_ok() {
            self.process.send(format!("position {expected}\ngo ponder {limits}"));
            self.pondering_on = Some(ponder_move);
        }
    }

    /// `result` is `win`, `lose` or `draw`.
    pub fn end_game(&mut self, result: &str) -> Result<(), Fault> {
        self.stop_pondering()?;
        self.process.send(format!("gameover {result}"));
        Ok(())
    }

    pub fn quit(self) {
        self.process.quit();
    }

    fn stop_pondering(&mut self) -> Result<(), Fault> {
        if self.pondering_on.take().is_some() {
            self.process.send("stop");
            self.expect_answer(Instant::now(), self.timeouts.answer, Reason::Hang)?;
        }
        Ok(())
    }

    fn expect_answer(
        &mut self,
        since: Instant,
        limit: Duration,
        reason_if_late: Reason,
    ) -> Result<(Answer, Instant), Fault> {
        let pick = |reply| if let Reply::BestMove(answer) = reply { Some(answer) } else { None };
        self.expect("bestmove", since, limit, reason_if_late, pick)
    }

    /// Skips replies until `pick` takes one, and gives that with the time of its arrival.
    fn expect<T>(
        &mut self,
        word: &str,
        since: Instant,
        limit: Duration,
        reason_if_late: Reason,
        pick: impl Fn(Reply) -> Option<T>,
    ) -> Result<(T, Instant), Fault> {
        let (reason, detail) = loop {
            match self.process.receive(since + limit) {
                Ok((Reply::Flood(detail), _)) => break (Reason::Flood, detail),
                Ok((reply, arrival)) => {
                    if let Some(picked) = pick(reply) {
                        return Ok((picked, arrival));
                    }
                }
                Err(NoReply::Exited(detail)) => break (Reason::Crash, detail),
                Err(NoReply::TimedOut) => {
                    break (reason_if_late, format!("no '{word}' within {} ms", limit.as_millis()));
                }
            }
        };
        Err(Fault { reason, detail })
    }
}
