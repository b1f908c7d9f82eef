//! A node of the record that the page holds.

use crate::messages::{Message, ToMessage, message};
use crate::record::{Record, Step};
use crate::rules::Game;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Place {
    /// In KIF.
    record: String,
    /// Which child is taken at each node from the start. Unlike a node's number, that survives writing and reading.
    path: Vec<usize>,
}

pub struct Found {
    pub record: Record,
    pub path: Vec<usize>,
    pub node: usize,
    /// The moves to the node, from the start or from the last pass.
    pub game: Game,
}

impl Place {
    /// An ending or a foul stands for the position before it.
    pub fn find(&self) -> Result<Found, Message> {
        let record = record_of(&self.record)?;
        let mut game = Game::new(record.start.clone(), record.first_move_number);
        let (mut node, mut path) = (0, Vec::new());
        for &choice in &self.path {
            let missing = || message!("page-bad-request", cause = "path");
            let &child = record.nodes[node].children.get(choice).ok_or_else(missing)?;
            match record.nodes[child].step {
                Step::Move(mv) => game.play(mv).map_err(|cause| cause.to_message())?,
                Step::Pass => {
                    let mut position = game.position().clone();
                    position.pass();
                    game = Game::new(position, game.move_number().saturating_add(1));
                }
                Step::Start | Step::Foul(..) | Step::End(_) => break,
            }
            node = child;
            path.push(choice);
        }
        Ok(Found { record, path, node, game })
    }
}

pub fn record_of(kif: &str) -> Result<Record, Message> {
    playable(Record::read(kif.as_bytes()).map_err(|fault| fault.text)?)
}

/// A diagram may break rules that the engine relies on.
pub fn playable(record: Record) -> Result<Record, Message> {
    record.start.setup().build().map_err(|cause| message!("record-impossible-start", cause))?;
    Ok(record)
}
