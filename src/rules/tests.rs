use super::testing::{crowded_position, moves, playout, position, seeded};
use super::*;
use proptest::prelude::*;
use shogi_core::{PartialPosition, ToUsi};
use shogi_usi_parser::FromUsi;

fn judge(sfen: &str, mv: &str) -> Result<(), Foul> {
    position(sfen).judge(mv.parse().unwrap())
}

fn sorted(moves: &[Move]) -> Vec<Move> {
    let mut moves = moves.to_vec();
    moves.sort();
    moves
}

fn game(sfen: &str, line: &str) -> Game {
    let mut game = Game::new(position(sfen), 1);
    moves(line).into_iter().for_each(|mv| game.play(mv).unwrap());
    game
}

/// Positions of random play, from the start and from a crowded position.
fn samples(seed: u64) -> impl Iterator<Item = (Position, Move)> {
    playout(&Position::start(), seed, 160).into_iter().step_by(16).chain(playout(
        &crowded_position(seed),
        seed,
        12,
    ))
}

#[test]
fn perft_matches_the_published_counts() {
    let crowded = "l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1";
    let most_moves = "R8/2K1S1SSk/4B4/9/9/9/9/9/1L1L1L3 b RBGSNLP3g3n17p 1";
    assert_eq!(perft(&Position::start(), 5), 19_861_490);
    assert_eq!(perft(&position(crowded), 3), 4_809_015);
    assert_eq!(perft(&position(most_moves), 1), 593);
    assert_eq!(perft(&position(most_moves), 3), 53_393_368);
}

#[test]
fn dropped_pawn_may_not_mate_but_a_pushed_one_may() {
    assert_eq!(judge("7nk/9/7G1/9/9/9/9/9/K8 b P 1", "P*1b"), Err(Foul::PawnDropMate));
    assert_eq!(judge("7nk/9/7GP/9/9/9/9/9/K8 b - 1", "1c1b"), Ok(()));
}

#[test]
fn pinned_defender_cannot_take_the_dropped_pawn() {
    assert_eq!(judge("7sk/9/7G1/9/9/9/9/9/K8 b P 1", "P*1b"), Ok(()));
    assert_eq!(judge("R6sk/9/7G1/9/9/9/9/9/K8 b P 1", "P*1b"), Err(Foul::PawnDropMate));
}

#[test]
fn pinned_defender_may_take_the_dropped_pawn_along_its_pin() {
    assert_eq!(judge("7nk/9/7Gr/9/8L/9/9/9/K8 b P 1", "P*1b"), Ok(()));
}

#[test]
fn dropped_pawn_may_cut_its_own_line_and_free_a_square() {
    assert_eq!(judge("9/6lll/6pkp/R8/9/6N2/9/9/K8 b P 1", "P*2d"), Ok(()));
}

#[test]
fn each_foul_is_named() {
    let sfen = "4k4/P8/9/4r4/9/9/4G4/9/4K4 b NP 1";
    for (mv, foul) in [
        ("1a1b", Foul::NoPiece),
        ("G*1e", Foul::NotInHand),
        ("5g5e", Foul::Unreachable),
        ("N*5d", Foul::Occupied),
        ("5g5f+", Foul::CannotPromote),
        ("9b9a", Foul::DeadPiece),
        ("N*1b", Foul::DeadPiece),
        ("P*9e", Foul::TwoPawns),
        ("5g4g", Foul::KingInCheck),
    ] {
        assert_eq!(judge(sfen, mv), Err(foul), "{mv}");
    }
}

#[test]
fn a_side_can_have_no_move_without_being_in_check() {
    let position = position("8k/6G2/7G1/9/9/9/9/9/K8 w - 1");
    assert!(!position.in_check() && position.legal_moves().is_empty());
}

#[test]
fn fourth_occurrence_is_a_draw_and_the_third_is_not() {
    let (start, cycle) = ("4k4/9/9/9/9/9/9/9/4K4 b - 1", "5i5h 5a5b 5h5i 5b5a ");
    assert_eq!(game(start, &cycle.repeat(2)).repetition(), None);
    assert_eq!(game(start, &cycle.repeat(3)).repetition(), Some(Repetition::Draw));
}

#[test]
fn perpetual_check_loses_whoever_completes_the_repetition() {
    let by_black = Some(Repetition::PerpetualCheckBy(Color::Black));
    assert_eq!(game("8k/9/9/9/9/9/9/9/K6R1 b - 1", &"2i1i 1a2a 1i2i 2a1a ".repeat(3)).repetition(), by_black);
    assert_eq!(game("8k/9/9/9/9/9/9/9/K7R w - 1", &"1a2a 1i2i 2a1a 2i1i ".repeat(3)).repetition(), by_black);
}

#[test]
fn one_quiet_move_turns_perpetual_check_into_a_draw() {
    let line = "9i9h 1a1b 9h9i 1b1a ".to_owned() + &"2i1i 1a2a 1i2i 2a1a ".repeat(2);
    assert_eq!(game("8k/9/9/9/9/9/9/9/K6R1 b - 1", &line).repetition(), Some(Repetition::Draw));
}

#[test]
fn declaration_needs_the_points_of_its_rule() {
    use EnteringKingRule::*;
    let wins =
        |sfen: String, rule| position(&sfen).entering_king_win(rule) == Some(EnteringKingWin::Declaration);
    let black = |pawns| format!("K+R+BGGSS2/+P+P+P+P5/9/9/9/9/9/9/8k b {pawns}P 1");
    let white = |pawns| format!("K8/9/9/9/9/9/9/5+p+p+p+p/2ssgg+b+rk w {pawns}p 1");
    assert!(wins(black(10), Points27) && !wins(black(9), Points27));
    assert!(wins(white(9), Points27) && !wins(white(8), Points27));
    assert!(wins(black(13), Points24) && !wins(black(12), Points24));
    assert!(!wins(black(14), None));
    // A rook and a bishop are missing from the set, and White has 17 points or 16.
    let given = |hands| format!("K8/9/9/9/9/9/9/5+p+p+p+p/2ssgg+p+pk w {hands} 1");
    assert!(
        wins(given("R2G2S4N4L10Pb2p"), Points27Handicap) && !wins(given("R2G2S4N4L11Pbp"), Points27Handicap)
    );
    assert!(!wins(given("R2G2S4N4L10Pb2p"), Points27));
    assert!(
        wins(given("R2G2S4N4L6Pb6p"), Points24Handicap) && !wins(given("R2G2S4N4L7Pb5p"), Points24Handicap)
    );
}

#[test]
fn declaration_needs_ten_pieces_and_no_check() {
    let declares = |sfen| position(sfen).entering_king_win(EnteringKingRule::Points27).is_some();
    assert!(!declares("K+R+BGGSS2/+P+P+P6/9/9/9/9/9/9/8k b 15P 1"));
    assert!(!declares("K+R+BGGSS2/1+P+P+P+P4/9/r8/9/9/9/9/8k b 14P 1"));
}

#[test]
fn try_wins_only_by_a_legal_move() {
    let tries = |sfen| position(sfen).entering_king_win(EnteringKingRule::Try);
    assert_eq!(tries("9/4K4/9/9/9/9/9/9/8k b - 1"), Some(EnteringKingWin::Try(moves("5b5a")[0])));
    assert_eq!(tries("r8/4K4/9/9/9/9/9/9/8k b - 1"), None);
}

#[test]
fn a_check_has_a_quick_evasion_exactly_if_the_king_can_move_or_the_moved_piece_be_taken() {
    let (mut counts, mut checks) = ([0; 2], MoveList::default());
    let games = (0..20).flat_map(|seed| playout(&Position::start(), seed, 200));
    for (position, _) in (0..2000).flat_map(|seed| playout(&crowded_position(seed), seed, 4)).chain(games) {
        position.list_checks(&mut checks);
        for &check in checks.iter() {
            let next = position.after(check);
            let quick_evasions = |mv: &Move| next.kind_moved(*mv) == Kind::King || mv.to() == check.to();
            let expected = next.legal_moves().iter().any(quick_evasions);
            assert_eq!(
                QuickEvasions::new(&position).unwrap().exist_for(check),
                expected,
                "{check} in {position}"
            );
            counts[usize::from(expected)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn mate_in_one_finds_nearly_every_contact_mate() {
    let (mut mates, mut found) = (0, 0);
    for (position, _) in (0..3000).flat_map(|seed| playout(&crowded_position(seed), seed, 4)) {
        let mates_by_contact = |mv: &Move| {
            let next = position.after(*mv);
            let touches =
                |king| attacks::between(king, mv.to()).is_empty() && next.checkers().contains(mv.to());
            next.king(next.side_to_move()).is_some_and(touches) && next.legal_moves().is_empty()
        };
        let answer = position.mate_in_one();
        assert!(answer.is_none_or(|mv| position.is_legal(mv) && mates_by_contact(&mv)), "{position}");
        mates += usize::from(!position.in_check() && position.legal_moves().iter().any(mates_by_contact));
        found += usize::from(answer.is_some());
    }
    assert!(mates > 300 && found * 100 >= mates * 93, "{found} of {mates}");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn legal_moves_agree_with_an_independent_crate(seed: u64) {
        for (position, _) in samples(seed) {
            let theirs = PartialPosition::from_usi(&format!("sfen {position} 1")).unwrap();
            let listed = shogi_legality_lite::all_legal_moves_partial(&theirs);
            let expected: Vec<Move> = listed.iter().map(|mv| mv.to_usi_owned().parse().unwrap()).collect();
            prop_assert_eq!(sorted(&position.legal_moves()), sorted(&expected), "{}", position);
        }
    }

    #[test]
    fn threats_are_the_squares_that_the_opponent_attacks(seed: u64) {
        for (position, _) in samples(seed) {
            let is_attacked = |&square: &Square| position.is_attacked(!position.side_to_move(), square, position.occupied());
            prop_assert!(position.threats().eq(Square::all().filter(is_attacked)), "{}", position);
        }
    }

    #[test]
    fn judging_accepts_exactly_the_generated_moves(seed: u64) {
        for (position, _) in samples(seed) {
            let accepted: Vec<_> = (0..=u16::MAX).filter_map(Move::from_bits).filter(|&mv| position.is_legal(mv)).collect();
            prop_assert_eq!(accepted, sorted(&position.legal_moves()), "{}", position);
        }
    }

    #[test]
    fn staged_generators_add_up_to_the_legal_moves(seed: u64) {
        for (position, _) in samples(seed) {
            for promotions in [Promotions::All, Promotions::Useful] {
                let mut list = MoveList::default();
                if position.in_check() {
                    position.add_evasions(promotions, &mut list);
                } else {
                    position.add_captures(promotions, &mut list);
                    prop_assert!(list.iter().all(|&mv| position.captured_by(mv).is_some()));
                    position.add_quiets(promotions, &mut list);
                    list.retain(|mv| position.keeps_king_safe(mv));
                }
                let mut expected = position.legal_moves();
                expected.retain(|&mv| {
                    let declines = mv.from().is_some_and(|from| !mv.promotes() && position.is_legal(Move::board(from, mv.to(), true)));
                    let pointless = match position.kind_moved(mv) {
                        Kind::Lance => mv.to().ranks_ahead(position.side_to_move()) == 1,
                        kind => matches!(kind, Kind::Pawn | Kind::Bishop | Kind::Rook),
                    };
                    promotions == Promotions::All || !(declines && pointless)
                });
                prop_assert_eq!(sorted(&list), sorted(&expected), "{}", position);
            }
        }
    }

    #[test]
    fn checks_are_the_legal_moves_that_check(seed: u64) {
        for (position, _) in samples(seed) {
            let (squares, mut checks, mut expected) = (CheckSquares::new(&position), MoveList::default(), Vec::new());
            for mv in position.legal_moves() {
                prop_assert_eq!(squares.gives_check(&position, mv), position.after(mv).in_check());
                expected.extend(position.after(mv).in_check().then_some(mv));
            }
            position.list_checks(&mut checks);
            prop_assert_eq!(sorted(&checks), sorted(&expected), "{}", position);
        }
    }

    #[test]
    fn count_per_square_counts_the_sets_that_have_it(seed: u64) {
        for (position, _) in samples(seed) {
            let sets = [position.threats(), position.occupied(), Bitboard::ALL];
            let mut expected = [0; 88];
            sets.into_iter().flatten().for_each(|square| expected[square.index()] += 1);
            prop_assert_eq!(Bitboard::count_per_square(sets), expected);
        }
    }

    #[test]
    fn incremental_state_equals_state_computed_afresh(seed: u64) {
        for (position, mv) in samples(seed) {
            let next = position.after(mv);
            prop_assert_eq!(&next, &next.setup().build().unwrap());
            prop_assert_eq!(position.key_after(mv), next.key());
        }
    }
}
