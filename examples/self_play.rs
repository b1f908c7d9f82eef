//! Has the engine play itself, and prints the game as KIF with a score at each move.
//!
//! `cargo run --release --example self_play > game.kifu`

use kyogeki::{Decision, Ending, Engine, Format, Game, GameOutcome, Limits, Record, Score};
use std::error::Error;

const MAX_PLIES: usize = 256;

fn main() -> Result<(), Box<dyn Error>> {
    let (mut engine, mut game, mut scores) = (Engine::default(), Game::default(), Vec::new());
    engine.options_mut().set("USI_Hash", 64)?;
    let ending = loop {
        match game.outcome() {
            Some(GameOutcome::Repetition) => break Ending::Repetition,
            Some(GameOutcome::PerpetualCheck(winner)) if winner == game.position().side_to_move() => {
                break Ending::WinsByFoul;
            }
            Some(GameOutcome::PerpetualCheck(_)) => break Ending::LosesByFoul,
            Some(_) => break Ending::Mated,
            None if game.moves().len() == MAX_PLIES => break Ending::MoveLimit,
            None => {}
        }
        let result = engine.search(&game, Limits::default().with_nodes(10_000))?;
        match result.decision() {
            Decision::Play { mv, .. } => game.play(mv)?,
            Decision::DeclareWin => break Ending::Declares,
            _ => break Ending::Resigns,
        }
        scores.push(result.score());
    };

    let mut record = Record::from(&game);
    record.set_header("棋戦", "Self-play");
    record.set_ending(ending);
    for (ply, score) in (1..).zip(scores) {
        if let Some(Score::Centipawns(value)) = score {
            assert!(record.add_comment(ply, &format!("{value:+} for the mover")));
        }
    }
    print!("{}", Format::Kifu.write(&record).text());
    Ok(())
}
