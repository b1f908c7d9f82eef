//! Every rank but 0: it does one job after another for the master. `connection` carries its messages, and `tasks` is
//! its part in a search.

mod connection;
mod tasks;

use super::backoff::Backoff;
use super::link::{Link, cores};
use super::wire::{Command, HEARTBEAT_INTERVAL, Report};
use crate::engine::{Engine, Event, MateLimits, Options};
use crate::mate::{PERTURBATION, Perturbation};
use crate::notation::parse_game;
use crate::rules::Game;
use crate::study::{BlockingEngine, TsumeProblem};
use connection::Connection;
use crossbeam_channel::{Receiver, RecvTimeoutError};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// How often a rank whose threads are solving polls for commands.
const POLL_INTERVAL: Duration = Duration::from_millis(2);

struct Worker {
    connection: Connection,
    engine: Engine,
    events: Receiver<Event>,
    /// For a batch, which leaves the engine unused.
    solver: Option<BlockingEngine>,
    game_number: u64,
}

pub fn serve(link: Link) {
    let (mut engine, events) =
        Engine::with_events(Options { finds_installed_net: true, ..Options::default() });
    engine.perturb(Perturbation::new(link.rank() as u64, PERTURBATION));
    let mut worker =
        Worker { connection: Connection::open(link), engine, events, solver: None, game_number: 0 };
    let mut backoff = Backoff::new();
    while !worker.connection.is_closed() {
        // A rank that exits has MPI end all the others, and with them the game.
        match catch_unwind(AssertUnwindSafe(|| worker.execute_next())) {
            Ok(Ok(true)) => backoff = Backoff::new(),
            Ok(Ok(false)) => backoff.wait(),
            Ok(Err(cause)) => worker.give_up(cause.to_string()),
            Err(_) => worker.give_up("panic".to_owned()),
        }
    }
    worker.connection.close();
}

fn read(game: &str) -> io::Result<Game> {
    parse_game(game).map_err(io::Error::other)
}

impl Worker {
    /// Returns whether there was a command.
    fn execute_next(&mut self) -> io::Result<bool> {
        let Some(command) = self.connection.next_command()? else { return Ok(false) };
        self.execute(command).map(|()| true)
    }

    fn give_up(&mut self, cause: String) {
        self.connection.report(&Report::Failed { cause });
        self.solver = None;
        self.engine.release_memory();
        self.events.try_iter().for_each(drop);
    }

    fn execute(&mut self, command: Command) -> io::Result<()> {
        match command {
            Command::Configure { options } => self.configure(&options)?,
            Command::Search { game, game_number, shared_depth } => {
                if std::mem::replace(&mut self.game_number, game_number) != game_number {
                    self.engine.new_game();
                }
                tasks::serve(&mut self.connection, &mut self.engine, &read(&game)?, shared_depth)?;
            }
            Command::Race { game, nodes } => self.race(&read(&game)?, nodes)?,
            Command::Solve { task_id, sfen, given, scope, time } => {
                let problem =
                    TsumeProblem { position: read(&sfen)?.position().clone(), move_number: 1, given, scope };
                self.solve_and_check(task_id, &problem, time);
            }
            // For a job that has ended meanwhile.
            Command::Task { .. } | Command::Cancel { .. } | Command::Entries(_) | Command::EndJob => {
                return Ok(());
            }
        }
        self.connection.report(&Report::JobDone);
        Ok(())
    }

    fn configure(&mut self, options: &[(String, String)]) -> io::Result<()> {
        for (name, value) in options {
            self.engine.options_mut().set_leniently(name, value).map_err(io::Error::other)?;
        }
        self.solver = None;
        self.engine.prepare();
        let net = self.engine.net_checksum();
        let fault = |event| if let Event::Fault(text) = event { Some(text) } else { None };
        self.connection.report(&Report::Configured {
            net,
            cores: cores(),
            faults: self.events.try_iter().filter_map(fault).collect(),
        });
        Ok(())
    }

    /// The master keeps the time.
    fn race(&mut self, game: &Game, nodes: Option<u64>) -> io::Result<()> {
        self.engine.start_solve(game, MateLimits { nodes, ..MateLimits::default() });
        let mut events = Vec::new();
        while !matches!(events.last(), Some(Event::Verdict(_))) {
            match self.events.recv_timeout(POLL_INTERVAL) {
                Ok(event @ Event::Progress(_)) => {
                    events.retain(|earlier| !matches!(earlier, Event::Progress(_)));
                    events.push(event);
                }
                event => events.extend(event.ok()),
            }
            if self.connection.next_command()?.is_some() || self.connection.is_closed() {
                self.engine.stop();
            }
        }
        self.connection.report(&Report::Answer(events));
        Ok(())
    }

    fn solve_and_check(&mut self, task_id: u64, problem: &TsumeProblem, time: Duration) {
        let options = self.engine.options().clone();
        if self.solver.is_none() {
            self.engine.release_memory();
        }
        let (engine, (sender, outcome)) =
            (self.solver.get_or_insert_with(|| BlockingEngine::new(options)), crossbeam_channel::bounded(1));
        std::thread::scope(|scope| {
            scope.spawn(move || _ = sender.send(engine.solve_and_check(problem, time)));
            loop {
                match outcome.recv_timeout(HEARTBEAT_INTERVAL) {
                    Ok(result) => {
                        return self.connection.report(&Report::Solved { task_id, result: Box::new(result) });
                    }
                    Err(RecvTimeoutError::Disconnected) => return,
                    Err(RecvTimeoutError::Timeout) => {
                        self.connection.report(&Report::Heartbeat {
                            nodes: 0,
                            entries: Vec::new(),
                            finished: None,
                        });
                        // This keeps MPI's messages moving. The only command that can come ends the job, and is too
                        // late to act on.
                        _ = self.connection.next_command();
                    }
                }
            }
        });
    }
}
