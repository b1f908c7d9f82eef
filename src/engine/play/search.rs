//! Sets up a search from the options and runs it, with the mate solver between its iterations.

use super::hand_off::HandOff;
use super::level::Level;
use super::workers::{Workers, limit_in_ticks};
use crate::engine::net::ScoreUnits;
use crate::engine::request::Request;
use crate::engine::state::EngineState;
use crate::engine::{Event, Limits, Options, ParallelSearch, Progress, PvLine, RemoteWorkers, Score, solve};
use crate::mate::{Interrupted, Solver, Status};
use crate::rules::{Color, EnteringKingRule, Game, Move, Promotions};
use crate::search::{
    GameRules, Hooks, Iteration, Outcome, Parallelism, Plan, ProvenMove, RootLine, SPLIT_POLICY, Search,
    from_centipawns,
};
use crate::split::Policy;
use std::time::Duration;

/// For [`crate::engine::Engine::serve_remote_search`].
#[cfg(feature = "cluster")]
pub fn serve_remote_search(
    game: &Game,
    options: &Options,
    state: &mut EngineState,
    work: impl Fn(&Search) + Sync,
) {
    state.begin_search(game, options, false);
    let (clock, state) = (crate::search::Clock::default(), &*state);
    let search = || {
        let plan = Plan { prunes: options.pruning, ..Plan::serial(game.position().legal_moves(), 1) };
        work(&Search::new(
            game,
            state.resources(&clock),
            game_rules(game, options, state.search_evaluation().1),
            plan,
        ));
    };
    state.pool().run(search, |_| search());
}

pub fn plan(request: &Request, limits: &Limits, moves: Vec<Move>, workers: usize) -> Plan {
    let options = &request.options;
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
    match remote_workers(request, limits) {
        Some(remote) => remote.extend_plan(plan, policy),
        None => plan,
    }
}

/// A level uses no cluster, since the other ranks would evaluate with another net.
fn remote_workers<'a>(request: &'a Request, limits: &Limits) -> Option<&'a dyn RemoteWorkers> {
    request.cluster.remote.as_deref().filter(|_| Level::of(&request.options, limits).is_none())
}

/// Runs the search, with the solver beside it. Returns the best line, and the last report for the caller to send.
pub fn run(
    request: &Request,
    state: &EngineState,
    limits: &Limits,
    mut plan: Plan,
    allowed: Vec<Move>,
    announced_plies: Option<u32>,
) -> (RootLine, Progress) {
    let Request { game, options, clock, .. } = request;
    let ((evaluation, units), remote) = (state.search_evaluation(), remote_workers(request, limits));
    let (rules, resources) = (game_rules(game, options, units), state.resources(clock));
    // The solver's shares are of the time, and a wide net's nodes take longer.
    let node_cost = evaluation.node_cost(game.position());
    let ends_on_proof = !limits.infinite && plan.depth.is_none() && plan.lines == 1;
    let is_full_strength = Level::of(options, limits).is_none();
    #[cfg_attr(not(feature = "cli"), expect(unused_variables))]
    let ticks = request.simulates_threads.then(|| limit_in_ticks(&mut plan)).flatten();
    let search = Search::new(game, resources, rules, plan);
    let solver_state = state.solver_state(solve::method(options, state.search_workers()));
    let progress = |lines: &Iteration| {
        let (elapsed, table_use, lines) =
            (clock.elapsed(), resources.table.usage(), lines.iter().map(|best| line(best, units)).collect());
        Progress { elapsed, nodes: search.nodes(), table_use, lines }
    };
    let lead = |hooks: Option<&dyn Hooks>, on_solver_nodes: &dyn Fn(u64)| {
        let note_solver_nodes = |nodes| {
            search.note_outside_nodes(nodes);
            on_solver_nodes(nodes);
        };
        let watch = |status: &Status| {
            note_solver_nodes(status.nodes());
            if search.is_over_limit() { Err(Interrupted) } else { Ok(()) }
        };
        // Under the try rule a king may win by fleeing, which the solver does not know.
        let hands_off = options.mate_hand_off
            && options.pruning
            && is_full_strength
            && options.entering_king_rule != EnteringKingRule::Try;
        let mut hand_off = hands_off.then(|| {
            HandOff::new(
                Solver::new(&solver_state, &watch),
                game,
                allowed.clone(),
                rules.plies_left(game),
                announced_plies,
            )
        });
        let (mut next_report, mut is_first) = (Duration::ZERO, true);
        search.lead_with(hooks, |lines| {
            // An infinite search reports every iteration, since the next may take very long.
            if is_full_strength && clock.elapsed() >= next_report || limits.infinite {
                next_report = clock.elapsed() + Duration::from_millis(options.pv_interval);
                request.send(Event::Progress(progress(lines)));
            }
            let hand_off = hand_off.as_mut()?;
            let is_half_time = || clock.running().is_some_and(|(budget, spent)| 2 * spent >= budget.planned);
            let defends = std::mem::take(&mut is_first) && ends_on_proof;
            let defence = defends
                .then(|| hand_off.longest_defence(options.omit_futile_interpositions, is_half_time))
                .flatten();
            let proven = defence
                .or_else(|| hand_off.run_slices(&lines[0], (search.own_nodes() as f64 * node_cost) as u64));
            note_solver_nodes(hand_off.nodes());
            proven.map(|proven| ProvenMove { is_final: proven.is_final && ends_on_proof, ..proven })
        })
    };
    let workers = Workers { state, search: &search, solver_state: &solver_state };
    let mut lines = match request.simulates_threads {
        #[cfg(feature = "cli")]
        true => workers.in_virtual_time(request, ticks, lead),
        _ => workers.on_threads(remote, lead),
    };
    search.apply_vote(&mut lines);
    (lines[0].clone(), progress(&lines))
}

pub fn promotions(options: &Options) -> Promotions {
    if options.generate_all_legal_moves { Promotions::All } else { Promotions::Useful }
}

pub fn game_rules(game: &Game, options: &Options, units: ScoreUnits) -> GameRules {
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

fn line(line: &RootLine, units: ScoreUnits) -> PvLine {
    let outcome = match line.outcome() {
        Outcome::Centipawns(value) => Outcome::Centipawns(units.to_shown(value)),
        mate => mate,
    };
    PvLine {
        depth: line.depth,
        selective_depth: line.selective_depth,
        score: Some(Score::of(outcome)),
        moves: line.moves.clone(),
    }
}
