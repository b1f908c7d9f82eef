//! Choosing a move.

use super::equipment::Equipment;
use super::hand_off::{HandOff, Promise};
use super::job::Assignment;
use super::level::{Level, Sight};
use super::net::ScoreUnits;
use super::{Allies, Assessment, Decision, Event, Limits, Line, Options, ParallelSearch, Progress};
use super::{opening, solve};
use crate::mate::{Interrupted, Solver, Status};
use crate::rules::{Color, EnteringKingRule, EnteringKingWin, Game, Move, MoveList, Position, Promotions};
use crate::search::{
    GameRules, Hooks, Iteration, Outcome, Parallelism, Plan, ProvenMove, RootLine, SPLIT_POLICY, Search,
    from_centipawns,
};
use crate::split::Policy;
use std::time::Duration;

pub fn decide(assignment: &Assignment, equipment: &mut Equipment, limits: &Limits) -> Decision {
    let Assignment { game, options, events, .. } = assignment;
    equipment.nets.update(options, false, events);
    let asked = asked_moves(assignment, limits);
    let moves =
        if asked.is_empty() { playable_moves(game.position(), promotions(options)) } else { asked.clone() };
    if let Some(decision) = decided_by_rule(assignment, &moves, limits) {
        return decision;
    }
    if let Some(decision) = equipment.book().and_then(|book| opening::consult(assignment, book, limits)) {
        return decision;
    }
    let level = Level::of(options, limits);
    let due = equipment.begin_search(game, options, level.is_some());
    // The solver needs the non-promotions even where the search leaves them out.
    let allowed = if asked.is_empty() { game.position().legal_moves() } else { asked };
    let plan = plan(assignment, limits, moves.clone(), equipment.pool().workers());
    let (best, mut progress) = think(assignment, equipment, limits, plan, allowed, due);
    if let Outcome::WinIn(plies) = best.outcome() {
        equipment.remember(Promise::new(game, best.moves[0], plies));
    }
    let (evaluation, units) = equipment.search_evaluation();
    if let Some(level) = level {
        let sight = Sight { game, moves: &moves, evaluation };
        level.choose(&mut progress.lines, &sight, &mut rand::rng());
        progress.lines.truncate(options.multi_pv);
    }
    let played = &progress.lines[0].moves;
    let play = Decision::Play { mv: played[0], ponder: played.get(1).copied() };
    assignment.send(Event::Progress(progress));
    if is_hopeless(&best, options, units) { Decision::Resign } else { play }
}

/// For [`super::Engine::assist`].
#[cfg(feature = "cluster")]
pub fn assist(game: &Game, options: &Options, equipment: &mut Equipment, work: impl Fn(&Search) + Sync) {
    equipment.begin_search(game, options, false);
    let (clock, equipment) = (crate::search::Clock::default(), &*equipment);
    let search = || {
        let plan = Plan { prunes: options.pruning, ..Plan::serial(game.position().legal_moves(), 1) };
        work(&Search::new(
            game,
            equipment.resources(&clock),
            game_rules(game, options, equipment.search_evaluation().1),
            plan,
        ));
    };
    equipment.pool().run(search, |_| search());
}

fn plan(assignment: &Assignment, limits: &Limits, moves: Vec<Move>, workers: usize) -> Plan {
    let options = &assignment.options;
    let policy = Policy {
        waiting: options.split_waiting,
        order: options.split_order,
        eldest_brothers: options.eldest_brothers,
        min_depth: options.min_split_depth,
        ..SPLIT_POLICY
    };
    let level = Level::of(options, limits);
    let depth = limits.depth.or((options.depth_limit > 0).then_some(options.depth_limit));
    let plan = Plan {
        moves,
        lines: level.map_or(1, |level| level.candidates).max(options.multi_pv),
        depth: depth.into_iter().chain(level.map(|level| level.depth)).min(),
        nodes: limits.nodes.or((options.nodes_limit > 0).then_some(options.nodes_limit)),
        workers,
        prunes: options.pruning,
        parallelism: match options.parallel_search {
            ParallelSearch::Ybwc => Parallelism::Ybwc(policy),
            ParallelSearch::LazySmp => Parallelism::LazySmp,
        },
    };
    match allies(assignment, limits) {
        Some(allies) => allies.reinforce(plan, policy),
        None => plan,
    }
}

/// A level plays alone, since the other ranks would evaluate with another net.
fn allies<'a>(assignment: &'a Assignment, limits: &Limits) -> Option<&'a dyn Allies> {
    assignment.company.allies.as_deref().filter(|_| Level::of(&assignment.options, limits).is_none())
}

/// Calls `work` with that worker's hooks, which it has only in a cluster.
fn with_hooks<R>(
    allies: Option<&dyn Allies>,
    search: &Search,
    worker: usize,
    work: impl FnOnce(Option<&dyn Hooks>) -> R,
) -> R {
    let Some(allies) = allies else { return work(None) };
    let (mut work, mut result) = (Some(work), None);
    allies.with_hooks(search, worker, &mut |hooks| result = work.take().map(|work| work(hooks)));
    result.expect("allies call the work once")
}

/// Runs the search, with the solver beside it. Returns the best line, and the last report for the caller to send.
fn think(
    assignment: &Assignment,
    equipment: &Equipment,
    limits: &Limits,
    plan: Plan,
    allowed: Vec<Move>,
    due: Option<u32>,
) -> (RootLine, Progress) {
    let Assignment { game, options, clock, .. } = assignment;
    let ((evaluation, units), allies) = (equipment.search_evaluation(), allies(assignment, limits));
    let (rules, resources) = (game_rules(game, options, units), equipment.resources(clock));
    // The solver's shares are of the time, and a wide net's nodes take longer.
    let node_cost = evaluation.node_cost(game.position());
    let ends_on_proof = !limits.infinite && plan.depth.is_none() && plan.lines == 1;
    let is_full_strength = Level::of(options, limits).is_none();
    let search = Search::new(game, resources, rules, plan);
    let solver_state = equipment.solver_state(solve::method(options, equipment.pool().workers()));
    let watch = |status: &Status| {
        search.note_outside_nodes(status.nodes());
        if search.is_over_limit() { Err(Interrupted) } else { Ok(()) }
    };
    let progress = |lines: &Iteration| {
        let (elapsed, table_use, lines) =
            (clock.elapsed(), resources.table.usage(), lines.iter().map(|best| line(best, units)).collect());
        Progress { elapsed, nodes: search.nodes(), table_use, lines }
    };
    let lead = |hooks: Option<&dyn Hooks>| {
        // Under the try rule a king may win by fleeing, which the solver does not know.
        let hands_off = options.mate_hand_off
            && options.pruning
            && is_full_strength
            && options.entering_king_rule != EnteringKingRule::Try;
        let mut hand_off = hands_off.then(|| {
            HandOff::new(Solver::new(&solver_state, &watch), game, allowed, rules.plies_left(game), due)
        });
        let (mut next_report, mut is_first) = (Duration::ZERO, true);
        search.lead_with(hooks, |lines| {
            // With no end in sight, the iteration just finished may stay the last for a long time.
            if is_full_strength && clock.elapsed() >= next_report || limits.infinite {
                next_report = clock.elapsed() + Duration::from_millis(options.pv_interval);
                assignment.send(Event::Progress(progress(lines)));
            }
            let hand_off = hand_off.as_mut()?;
            let is_half_time = || clock.running().is_some_and(|(budget, spent)| 2 * spent >= budget.planned);
            let defends = std::mem::take(&mut is_first) && ends_on_proof;
            let defence = defends
                .then(|| hand_off.longest_defence(options.omit_futile_interpositions, is_half_time))
                .flatten();
            let proven = defence
                .or_else(|| hand_off.consult(&lines[0], (search.own_nodes() as f64 * node_cost) as u64));
            search.note_outside_nodes(hand_off.nodes());
            proven.map(|proven| ProvenMove { is_final: proven.is_final && ends_on_proof, ..proven })
        })
    };
    let help = |worker| {
        with_hooks(allies, &search, worker, |hooks| {
            search.help(worker, hooks, || solver_state.follow_current_query(worker))
        })
    };
    let lines = equipment.pool().run(|| with_hooks(allies, &search, 0, lead), help);
    (lines[0].clone(), progress(&lines))
}

fn promotions(options: &Options) -> Promotions {
    if options.generate_all_legal_moves { Promotions::All } else { Promotions::Useful }
}

fn game_rules(game: &Game, options: &Options, units: ScoreUnits) -> GameRules {
    let is_black = game.position().side_to_move() == Color::Black;
    GameRules {
        entering_king: options.entering_king_rule,
        move_limit: (options.max_moves_to_draw > 0).then_some(options.max_moves_to_draw),
        draw_score: from_centipawns(units.to_searched(if is_black {
            options.draw_value_black
        } else {
            options.draw_value_white
        })),
        promotions: promotions(options),
    }
}

/// The legal ones among `searchmoves`.
fn asked_moves(assignment: &Assignment, limits: &Limits) -> Vec<Move> {
    let mut asked = assignment.game.position().legal_moves();
    asked.retain(|mv| limits.search_moves.contains(mv));
    if let Some(mv) = limits.search_moves.iter().find(|mv| !asked.contains(mv)) {
        let consequence =
            if asked.is_empty() { "no listed move is, so all are searched" } else { "it is left out" };
        assignment.notice(format!("searchmoves: {mv} is not legal; {consequence}"));
    }
    asked
}

fn playable_moves(position: &Position, promotions: Promotions) -> Vec<Move> {
    let mut list = MoveList::default();
    if position.in_check() {
        position.add_evasions(promotions, &mut list);
    } else {
        position.add_captures(promotions, &mut list);
        position.add_quiets(promotions, &mut list);
        list.retain(|mv| position.keeps_king_safe(mv));
    }
    list.to_vec()
}

/// The decision where there is no move, or the entering king has won.
fn decided_by_rule(assignment: &Assignment, moves: &[Move], limits: &Limits) -> Option<Decision> {
    let win = assignment.game.position().entering_king_win(assignment.options.entering_king_rule);
    let (decision, score, moves) = match win.filter(|_| limits.search_moves.is_empty()) {
        Some(EnteringKingWin::Declaration) => (Decision::DeclareWin, Assessment::MateIn(1), Vec::new()),
        Some(EnteringKingWin::Try(mv)) => {
            (Decision::Play { mv, ponder: None }, Assessment::MateIn(1), vec![mv])
        }
        None if moves.is_empty() => (Decision::Resign, Assessment::MatedIn(0), Vec::new()),
        None => return None,
    };
    let lines = vec![Line { depth: 1, selective_depth: 1, score: Some(score), moves }];
    assignment.send(Event::Progress(Progress {
        elapsed: assignment.clock.elapsed(),
        nodes: 0,
        table_use: 0,
        lines,
    }));
    Some(decision)
}

fn line(line: &RootLine, units: ScoreUnits) -> Line {
    let outcome = match line.outcome() {
        Outcome::Centipawns(value) => Outcome::Centipawns(units.to_shown(value)),
        mate => mate,
    };
    Line {
        depth: line.depth,
        selective_depth: line.selective_depth,
        score: Some(outcome.into()),
        moves: line.moves.clone(),
    }
}

fn is_hopeless(best: &RootLine, options: &Options, units: ScoreUnits) -> bool {
    /// A mate counts as this many centipawns against `ResignValue`.
    const MATE_CENTIPAWNS: i32 = 35_000;
    let deficit = match best.outcome() {
        Outcome::Centipawns(value) => -units.to_shown(value).max(-MATE_CENTIPAWNS),
        Outcome::LossIn(_) => MATE_CENTIPAWNS,
        Outcome::WinIn(_) => -MATE_CENTIPAWNS,
    };
    // Before the first iteration there is only a static value, too little to give up on.
    deficit >= options.resign_value && best.depth > 0
}
