use super::*;
use crate::eval::Evaluation;
use crate::memory::Arena;
use crate::notation::parse_game;
use crate::rules::testing::{moves, playout};
use crate::rules::{EnteringKingRule, Game, Position, Promotions};
use crate::split::{Order, Policy, Waiting, Window};

const RULES: GameRules = GameRules::USUAL;

const fn ybwc(waiting: Waiting, order: Order) -> Parallelism {
    Parallelism::Ybwc(Policy { waiting, order, ..SPLIT_POLICY })
}

const PARALLELISMS: [Parallelism; 6] = [
    ybwc(Waiting::Abort, Order::Probability),
    ybwc(Waiting::Abort, Order::NoDistribution),
    ybwc(Waiting::Abort, Order::DepthFirst),
    ybwc(Waiting::Adaptive, Order::Probability),
    ybwc(Waiting::Basic, Order::Probability),
    Parallelism::LazySmp,
];

struct Case {
    rules: GameRules,
    depth: u32,
    lines: usize,
    workers: usize,
    parallelism: Parallelism,
    prunes: bool,
    /// Made after the first iteration.
    proven: Option<ProvenMove>,
}

const CASE: Case = Case {
    rules: RULES,
    depth: 8,
    lines: 1,
    workers: 1,
    parallelism: PARALLELISMS[0],
    prunes: true,
    proven: None,
};

impl Case {
    fn on(mut self, game: &Game) -> Vec<RootLine> {
        let (arena, histories, clock) = (Arena::new(4).unwrap(), [Histories::default()], Clock::default());
        let evaluation = Evaluation { network: None, scale: 16 };
        let resources = Resources {
            table: TranspositionTable::new(arena.words(), 1, 0),
            histories: &histories,
            evaluation,
            clock: &clock,
        };
        let moves = game.position().legal_moves();
        let plan = Plan {
            moves,
            lines: self.lines,
            depth: Some(self.depth),
            nodes: None,
            workers: self.workers,
            parallelism: self.parallelism,
            prunes: self.prunes,
        };
        let search = &Search::new(game, resources, self.rules, plan);
        std::thread::scope(|scope| {
            for id in 1..self.workers {
                scope.spawn(move || search.help(id, None, || {}));
            }
            search.lead(|_| self.proven.take())
        })
    }

    fn best(self, game: &str) -> (String, Outcome) {
        let line = self.on(&parse_game(game).unwrap()).swap_remove(0);
        (line.moves[0].to_string(), line.outcome())
    }
}

const MATE_IN_THREE: &str = "9/7gk/5l1R1/9/9/9/9/9/K8 b 2G 1";

#[test]
fn every_variant_finds_a_mate_and_counts_it_in_plies() {
    for parallelism in PARALLELISMS {
        for workers in [1, 4] {
            let (_, outcome) = Case { workers, parallelism, depth: 12, ..CASE }.best(MATE_IN_THREE);
            assert_eq!(outcome, Outcome::WinIn(3), "{parallelism:?} with {workers} workers");
        }
    }
}

#[test]
fn early_in_a_search_the_clock_is_read_at_every_node() {
    struct StopAt<'a>(u64, &'a Search<'a>, &'a Clock);
    impl Hooks for StopAt<'_> {
        fn interval(&self) -> u64 {
            1
        }

        fn tick(&self) {
            if self.1.nodes() >= self.0 {
                self.2.stop();
            }
        }
    }
    let (arena, histories, clock) = (Arena::new(4).unwrap(), [Histories::default()], Clock::default());
    let (table, game) = (TranspositionTable::new(arena.words(), 1, 0), Game::new(Position::start(), 1));
    let evaluation = Evaluation { network: None, scale: 16 };
    let resources = Resources { table, histories: &histories, evaluation, clock: &clock };
    let search = Search::new(&game, resources, RULES, Plan::serial(game.position().legal_moves(), 20));
    search.lead_with(Some(&StopAt(2100, &search, &clock)), |_| None);
    assert!((2100..2103).contains(&search.nodes()), "{}", search.nodes());
}

/// Of a game too short to repeat a position.
fn minimax(position: &Position, ply: usize, depth: u32) -> score::Score {
    if depth == 0 {
        return Evaluation { network: None, scale: 16 }.of(position);
    }
    let moves = position.legal_moves();
    let scores = moves.iter().map(|&mv| -minimax(&position.after(mv), ply + 1, depth - 1));
    scores.max().unwrap_or(score::mated_in(ply))
}

#[test]
fn without_pruning_every_variant_gives_the_minimax_score() {
    for (seed, parallelism) in (0..).zip(PARALLELISMS) {
        let (start, _) = playout(&Position::start(), seed, 20).pop().unwrap();
        let (game, score) = (Game::new(start.clone(), 1), minimax(&start, 0, 3));
        let rules = GameRules { promotions: Promotions::All, ..RULES };
        for workers in [1, 4] {
            assert_eq!(
                Case { rules, workers, parallelism, prunes: false, depth: 3, ..CASE }.on(&game)[0].score,
                score
            );
        }
    }
}

#[test]
fn a_hanging_rook_is_taken() {
    assert_eq!(CASE.best("4k4/9/9/4r4/4P4/9/9/9/K8 b - 1").0, "5e5d");
}

#[test]
fn lines_are_legal_distinct_and_in_order_on_any_number_of_workers() {
    for seed in 0..12 {
        let (start, _) = playout(&Position::start(), seed, 40).pop().unwrap();
        let lines = Case {
            lines: 3,
            depth: 6,
            workers: 1 + seed as usize % 4,
            parallelism: PARALLELISMS[seed as usize / 2],
            ..CASE
        }
        .on(&Game::new(start.clone(), 1));
        assert_eq!(lines.len(), start.legal_moves().len().min(3));
        assert!(
            lines
                .windows(2)
                .all(|pair| pair[0].score >= pair[1].score && pair[0].moves[0] != pair[1].moves[0])
        );
        for line in lines {
            let mut game = Game::new(start.clone(), 1);
            assert!(
                line.depth == 6 && line.moves.iter().all(|&mv| game.play(mv).is_ok()),
                "{start}: {line:?}"
            );
        }
    }
}

#[test]
fn only_the_fourth_occurrence_counts_against_the_game_before_the_root() {
    // White is a rook down, and returns to the start with 5b5a.
    let game = |cycles| {
        format!("4k4/9/9/9/9/9/9/9/R3K4 b - 1 moves {}5i5h 5a5b 5h5i", "5i5h 5a5b 5h5i 5b5a ".repeat(cycles))
    };
    assert!(matches!(CASE.best(&game(0)).1, Outcome::Centipawns(..-500)));
    assert_eq!(CASE.best(&game(2)), ("5b5a".to_owned(), Outcome::Centipawns(0)));
}

#[test]
fn quiescence_may_start_at_a_root_that_has_stood_three_times() {
    let game = format!("4k4/9/9/9/9/9/9/9/R3K4 b - 1 moves {}", "5i5h 5a5b 5h5i 5b5a ".repeat(2).trim_end());
    let game = parse_game(&game).unwrap();
    let mut standalone = Standalone::new(Evaluation { network: None, scale: 16 }, 1).unwrap();
    let search = standalone.search(&game, Plan::serial(game.position().legal_moves(), 1));
    assert!(Subtrees::new(&search).search(&[], 0, Window::FULL).is_ok());
}

#[test]
fn perpetual_check_is_not_completed_however_welcome_a_draw_would_be() {
    let game = format!("8k/9/9/9/9/9/9/9/K7R w - 1 moves {}1a2a 1i2i 2a1a", "1a2a 1i2i 2a1a 2i1i ".repeat(2));
    assert_ne!(Case { rules: GameRules { draw_score: 20_000, ..RULES }, ..CASE }.best(&game).0, "2i1i");
}

#[test]
fn the_move_limit_draws_the_game_unless_its_last_move_mates() {
    let outcome =
        |limit| Case { rules: GameRules { move_limit: Some(limit), ..RULES }, ..CASE }.best(MATE_IN_THREE).1;
    assert_eq!([outcome(2), outcome(3)], [Outcome::Centipawns(0), Outcome::WinIn(3)]);
}

#[test]
fn a_declaration_win_is_found_before_it_can_be_claimed() {
    let one_piece_short = "K+R+BGGSS2/+P+P+P6/9/9/9/9/9/9/8k b 11P 1";
    assert_eq!(CASE.best(one_piece_short).1, Outcome::WinIn(3));
    let rules = GameRules { entering_king: EnteringKingRule::None, ..RULES };
    assert!(matches!(Case { rules, depth: 3, ..CASE }.best(one_piece_short).1, Outcome::Centipawns(_)));
}

#[test]
fn a_move_proven_to_lose_is_replaced_and_one_proven_to_win_is_played() {
    let game = "4k4/9/9/4r4/4P4/9/9/9/K8 b - 1";
    let proven = |mv, outcome| {
        Case { proven: Some(ProvenMove { moves: moves(mv), outcome, is_final: false }), ..CASE }.best(game)
    };
    assert_ne!(proven("5e5d", Outcome::LossIn(20)).0, "5e5d");
    assert_eq!(proven("9i9h", Outcome::WinIn(41)), ("9i9h".to_owned(), Outcome::WinIn(41)));
}
