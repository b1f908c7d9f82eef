//! `BookStyle`, against an opponent that soon leaves the book.

use kyogeki::*;

fn engine(style: &str) -> Engine {
    let mut options = Options::default();
    options.set("USI_Hash", 4).unwrap();
    options.set("BookStyle", style).unwrap();
    // The choice among book moves is not seeded.
    options.set("BookEvalDiff", 0).unwrap();
    Engine::new(options)
}

fn best_move(engine: &mut Engine, game: &Game) -> Move {
    engine.search(game, Limits::default().with_depth(5)).unwrap().best_move().unwrap()
}

#[test]
fn the_rook_is_where_the_style_says_after_odd_moves() {
    let black = ["1g1f", "9g9f", "5i5h", "4i3h", "6i7h", "3i4h"];
    let white = ["9c9d", "1c1d", "5a5b", "6a7b", "4a3b", "7a6b"];
    for (style, files) in [("StaticRook", 1..=4), ("RangingRook", 5..=8)] {
        for (color, others_moves) in [(Color::Black, white), (Color::White, black)] {
            let (mut engine, mut game) = (engine(style), Game::default());
            for text in others_moves {
                if game.position().side_to_move() == color {
                    game.play(best_move(&mut engine, &game)).unwrap();
                }
                game.play(text.parse().unwrap()).unwrap();
            }
            let is_rook =
                |&square: &Square| game.position().piece_on(square) == Some(Piece::new(color, Kind::Rook));
            let file = Square::all().find(is_rook).unwrap().file_number();
            let own_file = if color == Color::Black { file } else { 10 - file };
            assert!(files.contains(&own_file), "{style}: {:?}", game.moves());
        }
    }
}

#[test]
fn a_piece_is_taken_back_before_the_rook_ranges() {
    let mut game = Game::default();
    for text in ["7g7f", "3c3d", "9g9f", "2b8h+"] {
        game.play(text.parse().unwrap()).unwrap();
    }
    assert_eq!(best_move(&mut engine("RangingRook"), &game).to().to_string(), "8h");
}
