//! The results that game servers add to a record. The server's result overrules a player's own `%` line.

use crate::record::Ending;
use crate::record::builder::Builder;
use crate::rules::Color;

/// From the protocol's `#WORD`, if it says how the game ended. `#WIN` and `#LOSE` do not say who is meant.
pub fn announced(word: &str, builder: &Builder) -> Option<Ending> {
    let is_open = !builder.has_ended();
    match word {
        "ILLEGAL_MOVE" if is_open || builder.ending() == Some(&Ending::Declares) => Some(Ending::LosesByFoul),
        // Whoever is in check at the last repetition has been checked all along.
        "OUTE_SENNICHITE" if builder.cursor().position.in_check() => Some(Ending::WinsByFoul),
        "OUTE_SENNICHITE" => Some(Ending::LosesByFoul),
        "RESIGN" if is_open => Some(Ending::Resigns),
        "TIME_UP" | "SENNICHITE" | "MAX_MOVES" | "JISHOGI" | "CHUDAN" if is_open => {
            Ending::from_csa(word, builder.mover())
        }
        _ => None,
    }
}

/// From what follows floodgate's `'summary:`, such as `toryo:alice win:bob lose`, if it adds to what is known.
pub fn summarised(text: &str, names: [Option<&str>; 2], builder: &Builder) -> Option<Ending> {
    let (reason, players) = text.split_once(':')?;
    let (players, result) = players.rsplit_once(' ')?;
    // Black is named first, unless the names show otherwise.
    let is_last = |name: Option<&str>| name.is_some_and(|name| players.ends_with(&format!(":{name}")));
    let last = if is_last(names[0]) && !is_last(names[1]) { Color::Black } else { Color::White };
    let mover_wins = match (result, reason) {
        ("draw", "sennichite") => return Some(Ending::Repetition),
        ("draw", "max_moves") => return Some(Ending::MoveLimit),
        ("draw", _) if builder.ending().is_some_and(|ending| ending.mover_wins().is_none()) => return None,
        ("draw", _) => return Some(Ending::Draw),
        ("win" | "lose", _) => (result == "win") == (last == builder.mover()),
        _ => return None,
    };
    match (reason, mover_wins) {
        _ if builder.ending().and_then(Ending::mover_wins) == Some(mover_wins) => None,
        ("toryo" | "abnormal", false) => Some(Ending::Resigns),
        ("time up" | "time_up", false) => Some(Ending::OutOfTime),
        ("kachi", true) => Some(Ending::Declares),
        (_, true) => Some(Ending::WinsByFoul),
        (_, false) => Some(Ending::LosesByFoul),
    }
}
