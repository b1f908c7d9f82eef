//! The main loop: carries out the host's commands in order, and relays the engine's events.

use super::command::{self, Command};
use super::go::Go;
use super::input::{Input, InputLine};
use super::notices::SetupNotices;
use super::output::{notify, send};
use super::{perft, reply};
use crate::engine::{Clocks, Decision, Engine, Event, Limits, Verdict};
use crate::messages::Message;
use crate::platform;
use crate::rules::{Game, Position};
use crossbeam_channel::{Receiver, select};
use std::io;
use std::ops::ControlFlow;

/// A garbled line can have thousands of faults.
const FAULTS_SHOWN_PER_LINE: usize = 4;

/// Speaks USI on the standard streams, starting with `notices`, until `quit` or the end of input.
pub fn serve(engine: (Engine, Receiver<Event>), notices: &[Message]) -> io::Result<()> {
    serve_input(engine, Input::from_stdin(), notices)
}

pub fn serve_input(
    (engine, events): (Engine, Receiver<Event>),
    input: Input,
    notices: &[Message],
) -> io::Result<()> {
    let game = Ok(Game::new(Position::start(), 1));
    let setup = SetupNotices::default();
    let mut session = Session { engine, events, input, setup, game, held_resignation: None };
    #[cfg(feature = "cli")]
    session.switch_log()?;
    notices.iter().try_for_each(|notice| session.setup.say(&notice.to_string()))?;
    session.run()?;
    session.finish_job()
}

struct Session {
    engine: Engine,
    events: Receiver<Event>,
    input: Input,
    setup: SetupNotices,
    /// The last `position`, or the notice that refused it.
    game: Result<Game, String>,
    /// The reply to a `go` in a refused position, while it may not be given yet.
    held_resignation: Option<HeldUntil>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum HeldUntil {
    Stop,
    StopOrPonderHit,
}

impl Session {
    fn run(&mut self) -> io::Result<()> {
        let (lines, events) = (self.input.lines.clone(), self.events.clone());
        loop {
            platform::before_blocking(|| !events.is_empty() || !lines.is_empty());
            select! {
                recv(events) -> event => self.relay(&event.map_err(io::Error::other)?)?,
                recv(lines) -> line => {
                    let Ok(line) = line else { return Ok(()) };
                    if self.handle(&line)?.is_break() {
                        return Ok(());
                    }
                }
            }
        }
    }

    fn handle(&mut self, line: &InputLine) -> io::Result<ControlFlow<()>> {
        self.relay_pending()?;
        log::info!("> {}", line.text);
        let mut faults = Vec::new();
        let parse = if line.too_long { command::parse_too_long } else { command::parse };
        let command = parse(&line.text, &mut faults);
        faults.iter().take(FAULTS_SHOWN_PER_LINE).try_for_each(|fault| notify(fault))?;
        match command {
            None => {}
            Some(Command::Usi) => send(&reply::greeting())?,
            Some(Command::IsReady) => self.prepare()?,
            Some(Command::SetOption { name, value }) => self.set_option(&name, &value)?,
            Some(Command::NewGame) => self.new_game()?,
            Some(Command::Position(game)) => self.set_position(game.map(|game| *game))?,
            Some(Command::Go(go)) => self.go(go)?,
            Some(Command::PonderHit(clocks)) => self.ponder_hit(clocks)?,
            Some(Command::Stop) => self.finish_job()?,
            Some(Command::Eval) => self.evaluate()?,
            Some(Command::Diagram) => self.print_board()?,
            Some(Command::Quit) => return Ok(ControlFlow::Break(())),
        }
        Ok(ControlFlow::Continue(()))
    }

    fn prepare(&mut self) -> io::Result<()> {
        self.engine.prepare();
        self.relay_loading()?;
        send(&["readyok"])
    }

    fn set_option(&mut self, name: &str, value: &str) -> io::Result<()> {
        #[cfg(feature = "cli")]
        let log_file = self.engine.options().debug_log_file.clone();
        match self.engine.options_mut().set_leniently(name, value) {
            #[cfg(feature = "cli")]
            Ok(None) if log_file != self.engine.options().debug_log_file => self.switch_log(),
            Ok(None) => Ok(()),
            Ok(Some(notice)) => self.setup.say(&notice.to_string()),
            Err(error) => self.setup.say(&error.to_string()),
        }
    }

    #[cfg(feature = "cli")]
    fn switch_log(&mut self) -> io::Result<()> {
        let path = &mut self.engine.options_mut().debug_log_file;
        // Forgetting a path that failed lets the user try the same one again.
        super::debug_log::switch_to(path).or_else(|error| {
            self.setup.say(&format!("DebugLogFile '{}' cannot be opened: {error}", std::mem::take(path)))
        })
    }

    fn new_game(&mut self) -> io::Result<()> {
        self.finish_job()?;
        self.engine.new_game();
        Ok(())
    }

    fn set_position(&mut self, game: Result<Game, String>) -> io::Result<()> {
        self.game = game.map_err(|cause| format!("the position is refused: {cause}"));
        self.game.as_ref().err().map_or(Ok(()), |refusal| notify(refusal))
    }

    fn go(&mut self, go: Go) -> io::Result<()> {
        self.finish_job()?;
        let game = match &self.game {
            Ok(game) => game,
            Err(refusal) => {
                notify(refusal)?;
                return self.answer_without_position(&go);
            }
        };
        if !matches!(go, Go::Perft(_)) {
            self.setup.repeat()?;
        }
        match go {
            Go::Search(limits) => self.engine.go(game, limits),
            Go::Mate(limits) => self.engine.start_solve(game, limits),
            Go::Perft(Some(depth)) => perft::report(game.position(), depth, &self.input)?,
            Go::Perft(None) => perft::report_no_count()?,
        }
        Ok(())
    }

    /// In the form and at the time that the host expects.
    fn answer_without_position(&mut self, go: &Go) -> io::Result<()> {
        match go {
            Go::Search(Limits { infinite: true, .. }) => self.held_resignation = Some(HeldUntil::Stop),
            Go::Search(Limits { ponder: true, .. }) => {
                self.held_resignation = Some(HeldUntil::StopOrPonderHit)
            }
            Go::Search(_) => self.relay(&Event::Decision(Decision::Resign))?,
            Go::Mate(_) => self.relay(&Event::Verdict(Verdict::Unknown))?,
            Go::Perft(_) => perft::report_no_count()?,
        }
        Ok(())
    }

    fn ponder_hit(&mut self, clocks: Option<Clocks>) -> io::Result<()> {
        if self.held_resignation == Some(HeldUntil::StopOrPonderHit) {
            return self.finish_job();
        }
        self.engine.ponder_hit(clocks);
        Ok(())
    }

    fn evaluate(&mut self) -> io::Result<()> {
        self.finish_job()?;
        match &self.game {
            Ok(game) => {
                let value = self.engine.evaluate(game.position());
                self.relay_loading()?;
                send(&[format!("eval = {value}")])
            }
            Err(refusal) => notify(refusal),
        }
    }

    fn print_board(&self) -> io::Result<()> {
        match &self.game {
            Ok(game) => send(&reply::diagram(game)),
            Err(refusal) => notify(refusal),
        }
    }

    /// Gives the reply that is still owed, if one is.
    fn finish_job(&mut self) -> io::Result<()> {
        self.engine.stop();
        self.relay_pending()?;
        self.held_resignation.take().map_or(Ok(()), |_| self.relay(&Event::Decision(Decision::Resign)))
    }

    fn relay_pending(&self) -> io::Result<()> {
        // Counted first, so that a search that keeps reporting cannot hold up the next command.
        self.events.try_iter().take(self.events.len()).try_for_each(|event| self.relay(&event))
    }

    /// The same, after the engine has loaded what the options name.
    fn relay_loading(&mut self) -> io::Result<()> {
        for event in self.events.clone().try_iter().take(self.events.len()) {
            match event {
                Event::Notice(text) | Event::Fault(text) => self.setup.say(&text.to_string())?,
                other => self.relay(&other)?,
            }
        }
        Ok(())
    }

    fn relay(&self, event: &Event) -> io::Result<()> {
        send(&reply::event_lines(event, self.engine.options().multi_pv > 1))
    }
}
