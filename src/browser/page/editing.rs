//! Changes to a record. Each gives the new record, and the node to show.

use super::files::MAX_MOVES;
use super::place::Found;
use super::playing::can_declare;
use super::view;
use crate::messages::{Language, Message, ToMessage, message};
use crate::record::{Ending, Record, Step};
use crate::rules::{Color, Foul, Game, GameOutcome, Handicap, Move};
use serde_json::Value;

/// A step that the record has already is followed, and any other becomes the last variation.
pub fn add(found: Found, step: Step, language: Language) -> Result<Value, Message> {
    let Found { mut record, mut path, node, mut game } = found;
    match step {
        Step::Move(mv) => game.play(mv).map_err(|cause| refusal(&game, mv).unwrap_or(cause.to_message()))?,
        Step::End(Ending::Declares) if !can_declare(game.position()) => {
            return Err(message!("page-cannot-declare"));
        }
        _ => {}
    }
    // Many programs end every unfinished record this way, a bare diagram included.
    if let [only] = record.nodes[node].children[..]
        && record.nodes[only].step == Step::End(Ending::Suspended)
        && record.nodes[only].comments.is_empty()
    {
        record.nodes[node].children.clear();
    }
    let children = &record.nodes[node].children;
    let known = children.iter().position(|&child| record.nodes[child].step == step);
    path.push(known.unwrap_or(children.len()));
    if known.is_none() {
        if record.nodes.len() > MAX_MOVES {
            return Err(message!("page-too-many-moves", most = MAX_MOVES));
        }
        let is_move = matches!(step, Step::Move(_));
        let added = record.add(node, step);
        if is_move {
            end_by_rule(&mut record, added, &game, language);
        }
    }
    view::record(&record, &path)
}

/// The page offers no choice where a piece must promote, so the cause to give is that of the promotion.
fn refusal(game: &Game, mv: Move) -> Option<Message> {
    let position = game.position();
    let promotion =
        Move::board(mv.from().filter(|_| position.judge(mv) == Err(Foul::DeadPiece))?, mv.to(), true);
    position.judge(promotion).err().map(|foul| foul.to_message())
}

/// Takes out that `child` of the node, or else all of them.
pub fn cut(Found { mut record, path, node, .. }: Found, child: Option<usize>) -> Result<Value, Message> {
    let mut choices = 0..;
    record.nodes[node].children.retain(|_| child.is_some() && choices.next() != child);
    view::record(&record, &path)
}

/// A new game between `names` that goes on from `game`.
pub fn begin(game: &Game, names: [String; 2], language: Language) -> Result<Value, Message> {
    let mut record = Record::from(game);
    let is_handicap = Handicap::ALL.into_iter().any(|handicap| handicap.position() == *game.start());
    let keys = Color::BOTH.map(|color| crate::record::side_name(color, is_handicap).to_owned());
    record.headers.extend(keys.into_iter().zip(names));
    end_by_rule(&mut record, game.moves().len(), game, language);
    view::record(&record, &vec![0; game.moves().len()])
}

/// `node` is the last position of `game`.
fn end_by_rule(record: &mut Record, node: usize, game: &Game, language: Language) {
    match game.outcome() {
        Some(GameOutcome::Repetition) => _ = record.add(node, Step::End(Ending::Repetition)),
        Some(GameOutcome::PerpetualCheck(winner)) => {
            let ending = if winner == game.position().side_to_move() {
                Ending::WinsByFoul
            } else {
                Ending::LosesByFoul
            };
            let end = record.add(node, Step::End(ending));
            record.nodes[end].comments.push(message!("page-perpetual-check").text(language));
        }
        Some(GameOutcome::Checkmate(_) | GameOutcome::NoLegalMove(_)) => {
            _ = record.add(node, Step::End(Ending::Mated))
        }
        None => {}
    }
}
