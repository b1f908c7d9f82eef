use crate::rules::{MoveList, Position};

/// The number of legal lines of `depth` plies, repetition ignored.
pub fn perft(position: &Position, depth: usize) -> u64 {
    count(position, &mut vec![MoveList::default(); depth])
}

fn count(position: &Position, lists: &mut [MoveList]) -> u64 {
    let Some((moves, deeper)) = lists.split_first_mut() else { return 1 };
    position.list_legal_moves(moves);
    if deeper.is_empty() {
        return moves.len() as u64;
    }
    moves.iter().map(|&mv| count(&position.after(mv), deeper)).sum()
}
