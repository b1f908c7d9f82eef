//! Every rank but 0: it does one job after another for the master.

mod line;
mod tasks;

use super::link::Link;
use super::patience::Patience;
use super::wire::{Order, PULSE, Report};
use crate::engine::{Engine, Event, MateLimits, Options};
use crate::mate::{PERTURBATION, Perturbation};
use crate::notation::parse_game;
use crate::rules::Game;
use crate::study::{Desk, Question};
use crossbeam_channel::{Receiver, RecvTimeoutError};
use line::Line;
use std::io;
use std::time::Duration;

/// How often a rank whose threads are solving looks for orders.
const LOOK_INTERVAL: Duration = Duration::from_millis(2);

struct Worker {
    line: Line,
    engine: Engine,
    events: Receiver<Event>,
    /// For a batch, which leaves the engine unused.
    desk: Option<Desk>,
    game_number: u64,
}

pub fn serve(link: Link) -> io::Result<()> {
    let (mut engine, events) = Engine::new(Options::default());
    engine.perturb(Perturbation::new(link.rank() as u64, PERTURBATION));
    let mut worker = Worker { line: Line::open(link), engine, events, desk: None, game_number: 0 };
    let mut patience = Patience::new();
    while !worker.line.is_hung_up() {
        match worker.line.next_order()? {
            Some(order) => patience = worker.obey(order).map(|()| Patience::new())?,
            None => patience.wait(),
        }
    }
    worker.line.close();
    Ok(())
}

fn read(game: &str) -> io::Result<Game> {
    parse_game(game).map_err(io::Error::other)
}

impl Worker {
    fn obey(&mut self, order: Order) -> io::Result<()> {
        match order {
            Order::Equip { options } => self.equip(&options)?,
            Order::Search { game, game_number, news_depth } => {
                if std::mem::replace(&mut self.game_number, game_number) != game_number {
                    self.engine.new_game();
                }
                tasks::serve(&mut self.line, &mut self.engine, &read(&game)?, news_depth)?;
            }
            Order::Race { game, nodes } => self.race(&read(&game)?, nodes)?,
            Order::WorkOut { ticket, sfen, given, ends_in_a_foul, time } => {
                let question = Question {
                    position: read(&sfen)?.position().clone(),
                    move_number: 1,
                    given,
                    ends_in_a_foul,
                };
                self.work_out(ticket, &question, time);
            }
            // For a job that has ended meanwhile.
            Order::Task { .. } | Order::Cancel { .. } | Order::News(_) | Order::Rest => return Ok(()),
        }
        self.line.report(&Report::Rested);
        Ok(())
    }

    fn equip(&mut self, options: &[(String, String)]) -> io::Result<()> {
        for (name, value) in options {
            self.engine.options_mut().set(name, value).map_err(io::Error::other)?;
        }
        self.desk = None;
        self.engine.prepare();
        let net = self.engine.net_checksum();
        let fault = |event| if let Event::Fault(text) = event { Some(text) } else { None };
        self.line.report(&Report::Equipped {
            net,
            cores: super::cores(),
            faults: self.events.try_iter().filter_map(fault).collect(),
        });
        Ok(())
    }

    /// The master keeps the time.
    fn race(&mut self, game: &Game, nodes: Option<u64>) -> io::Result<()> {
        self.engine.solve(game, MateLimits { time: None, nodes });
        let mut events = Vec::new();
        while !matches!(events.last(), Some(Event::Verdict(_))) {
            match self.events.recv_timeout(LOOK_INTERVAL) {
                Ok(event @ Event::Progress(_)) => {
                    events.retain(|earlier| !matches!(earlier, Event::Progress(_)));
                    events.push(event);
                }
                event => events.extend(event.ok()),
            }
            if self.line.next_order()?.is_some() || self.line.is_hung_up() {
                self.engine.stop();
            }
        }
        self.line.report(&Report::Answer(events));
        Ok(())
    }

    fn work_out(&mut self, ticket: u64, question: &Question, time: Duration) {
        let options = self.engine.options().clone();
        if self.desk.is_none() {
            self.engine.release_memory();
        }
        let (desk, (sender, outcome)) =
            (self.desk.get_or_insert_with(|| Desk::new(options)), crossbeam_channel::bounded(1));
        std::thread::scope(|scope| {
            scope.spawn(move || _ = sender.send(desk.work_out(question, time)));
            loop {
                match outcome.recv_timeout(PULSE) {
                    Ok(worked) => return self.line.report(&Report::Worked { ticket, worked }),
                    Err(RecvTimeoutError::Disconnected) => return,
                    Err(RecvTimeoutError::Timeout) => {
                        self.line.report(&Report::Pulse { nodes: 0, news: Vec::new(), finished: None });
                        // This keeps the messages moving. The only order that can come is to rest, which is too late.
                        _ = self.line.next_order();
                    }
                }
            }
        });
    }
}
