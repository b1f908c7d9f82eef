use super::board::{BoardError, square_name};
use super::endgame::Endgame;
use super::parallel::{playout, playout_deviation};
use super::*;
use crate::rules::scramble;
use crate::search::SPLIT_POLICY;
use crate::split::{Order, Policy, Score, Waiting, Window};

const START: Board = Board { mover: 0x0000_0008_1000_0000, opponent: 0x0000_0010_0800_0000 };
const NO_SPECULATION: Policy = Policy { order: Order::DepthFirst, speculates: false, ..SPLIT_POLICY };
const ABORT: Method = Method { policy: NO_SPECULATION, predicts: false, workers: 1, is_simulated: true };
const VARIANTS: [Waiting; 3] = [Waiting::Basic, Waiting::Adaptive, Waiting::Abort];

/// By walking from the square, as the rules say.
fn walked_flips(board: Board, square: usize) -> u64 {
    let along = |(up, across): (i32, i32)| {
        let places = (1..).map(|steps| (square as i32 / 8 + steps * up, square as i32 % 8 + steps * across));
        let on_board = places.take_while(|(row, column)| (0..8).contains(row) && (0..8).contains(column));
        let mut run = 0;
        for bit in on_board.map(|(row, column)| 1u64 << (8 * row + column)) {
            if board.opponent & bit == 0 {
                return if board.mover & bit == 0 { 0 } else { run };
            }
            run |= bit;
        }
        0
    };
    (0..9).filter(|&way| way != 4).map(|way| along((way / 3 - 1, way % 3 - 1))).sum()
}

fn successors(board: Board) -> Vec<(usize, Board)> {
    let squares = (0..64).filter(|square| board.empties() >> square & 1 == 1);
    let legal = squares.map(|square| (square, walked_flips(board, square))).filter(|&(_, flips)| flips != 0);
    legal.map(|(square, flips)| (square, board.played(square, flips))).collect()
}

fn minimax(board: Board, scoring: Scoring) -> Score {
    let best = |board| successors(board).into_iter().map(|(_, next)| -minimax(next, scoring)).max();
    best(board).or_else(|| Some(-best(board.passed())?)).unwrap_or_else(|| {
        let lead = board.mover.count_ones() as Score - board.opponent.count_ones() as Score;
        let empties = if scoring == Scoring::Winner { board.empties().count_ones() as Score } else { 0 };
        lead + lead.signum() * empties
    })
}

/// After random moves, with that many squares left unless the game ends sooner.
fn endgame(seed: u64, empties: u32) -> Board {
    let mut board = START;
    while board.empties().count_ones() > empties && board.legal_moves() | board.passed().legal_moves() != 0 {
        let choices = successors(board);
        let choice = (scramble(seed ^ board.mover) as usize).checked_rem(choices.len());
        board = choice.map_or(board.passed(), |choice| choices[choice].1);
    }
    board
}

#[test]
fn flips_and_legal_moves_are_those_of_the_rules_on_any_board() {
    for seed in 0..3000 {
        let [a, b, c, d] = [0, 1, 2, 3].map(|part| scramble(4 * seed + part));
        let (discs, movers) = (a | b, c & if seed % 2 == 0 { d } else { !0 });
        let board = Board { mover: discs & movers, opponent: discs & !movers };
        for square in (0..64).filter(|square| discs >> square & 1 == 0) {
            assert_eq!(board.flips(square), walked_flips(board, square));
        }
        assert_eq!(board.legal_moves(), successors(board).iter().map(|(square, _)| 1 << square).sum::<u64>());
    }
}

/// On threads, in virtual time, and there with predictions and speculation.
fn methods(waiting: Waiting, workers: usize) -> [Method; 3] {
    let simulated = Method { policy: Policy { waiting, ..NO_SPECULATION }, workers, ..ABORT };
    let best_first = Method { policy: Policy { waiting, ..SPLIT_POLICY }, predicts: true, ..simulated };
    [Method { is_simulated: false, ..simulated }, simulated, best_first]
}

#[test]
fn random_endings_have_the_minimax_score_and_a_move_that_keeps_it_on_any_number_of_workers() {
    for seed in 0..36 {
        let (board, scoring) =
            (endgame(seed, seed as u32 % 9), [Scoring::Plain, Scoring::Winner][seed as usize % 2]);
        let score = minimax(board, scoring);
        let keeps_it = |(_, next): &(usize, Board)| -minimax(*next, scoring) == score;
        let best: Vec<_> =
            successors(board).into_iter().filter(keeps_it).map(|best| square_name(best.0)).collect();
        let mut solutions = vec![solve_alone(board, scoring)];
        for (waiting, workers) in
            VARIANTS.iter().flat_map(|&waiting| [1, 2, 8].map(|workers| (waiting, workers)))
        {
            for method in methods(waiting, workers) {
                solutions.push(solve(board, scoring, method).unwrap());
            }
        }
        for solution in solutions {
            assert_eq!(solution.score, score);
            assert!(best.is_empty() || best.contains(&solution.best.unwrap()));
        }
    }
}

#[test]
fn one_worker_visits_the_serial_tree_and_more_are_quicker_in_virtual_time() {
    for board in (0..3).map(|seed| endgame(seed, 14)) {
        let serial = solve_alone(board, Scoring::Plain);
        for waiting in VARIANTS {
            let alone = solve(
                board,
                Scoring::Plain,
                Method { policy: Policy { waiting, ..NO_SPECULATION }, ..ABORT },
            )
            .unwrap();
            assert_eq!(alone, Solution { time: Time::Ticks(serial.nodes), ..serial.clone() });
        }
        for method in methods(Waiting::Abort, 8) {
            let together = solve(board, Scoring::Plain, method).unwrap();
            assert_eq!(together.score, serial.score);
            if let Time::Ticks(ticks) = together.time {
                assert!(together.nodes <= 8 * ticks && 2 * ticks < serial.nodes, "{together:?} {serial:?}");
            }
        }
    }
}

#[test]
fn a_game_that_ends_early_is_scored_either_way_and_a_pass_is_named() {
    let solved = |text: &str, side, scoring| {
        let solution = solve(Board::parse(&format!("{text:-<64}"), side).unwrap(), scoring, ABORT).unwrap();
        (solution.score, solution.best)
    };
    assert_eq!(solved("XO", Side::X, Scoring::Plain), (3, Some("c1".into())));
    assert_eq!(solved("XO", Side::O, Scoring::Winner), (-64, Some("pass".into())));
    assert_eq!(solved("X-O", Side::O, Scoring::Winner), (0, None));
}

#[test]
fn playouts_miss_by_about_the_deviation_that_is_predicted() {
    for empties in [8, 12] {
        let miss = |seed| {
            let (mut endgame, root) = Endgame::new(endgame(seed, empties), Scoring::Plain);
            (playout(&endgame, &root) - endgame.search(&root, Window::FULL)).pow(2) as f32
        };
        let ratio = ((0..200).map(miss).sum::<f32>() / 200.0).sqrt() / playout_deviation(empties);
        assert!((0.85..1.15).contains(&ratio), "{ratio} with {empties} left");
    }
}

#[test]
fn a_malformed_board_is_refused_with_the_cause() {
    assert_eq!(Board::parse("XO-", Side::X), Err(BoardError::Length(3)));
    assert_eq!(Board::parse(&"X".repeat(200), Side::X), Err(BoardError::Length(200)));
    assert_eq!(Board::parse("XO 0", Side::X), Err(BoardError::Square(3, '0')));
    let empties: Vec<_> = NUMBERS.map(|number| problem(number).unwrap().empties().count_ones()).collect();
    assert_eq!(empties, [20, 22, 22, 23, 23, 24, 24, 25, 25, 26, 26, 27]);
}
