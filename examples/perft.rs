//! Counts the legal lines of a given length.
//!
//! `cargo run --release --example perft -- 5 [SFEN]`

use kyogeki::Position;
use std::error::Error;

fn perft(position: &Position, depth: u8) -> u64 {
    let count_after = |mv| {
        let mut next = position.clone();
        next.play(mv).expect("the move was listed as legal");
        perft(&next, depth - 1)
    };
    match depth {
        0 => 1,
        1 => position.legal_moves().len() as u64,
        _ => position.legal_moves().into_iter().map(count_after).sum(),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let depth = arguments.next().ok_or("usage: perft DEPTH [SFEN]")?.parse()?;
    let position = arguments.next().map_or(Ok(Position::start()), |sfen| sfen.parse())?;
    println!("{}", perft(&position, depth));
    Ok(())
}
