//! Going on to a brinkmate, when `MateGoal` asks for one and the problem has no mate.

use super::request::Request;
use super::{Event, Verdict};
use crate::mate::{BrinkmateFinding, BrinkmateGoal, BrinkmateTeam, Problem, Solver};

pub fn conclude<'a>(
    request: &Request,
    solver: &mut Solver<'a>,
    team: &BrinkmateTeam<'a>,
    problem: &Problem,
) -> Verdict {
    let options = &request.options;
    let goal = BrinkmateGoal {
        max_plies: options.brinkmate_max_plies,
        quality: options.mate_line,
        omits_futile: options.omit_futile_interpositions,
    };
    let finding = solver.brinkmate(team, problem, goal);
    let verdict = match &finding {
        BrinkmateFinding::Brinkmate(brinkmate) => Verdict::Brinkmate(brinkmate.moves.clone()),
        BrinkmateFinding::None => Verdict::NoMate,
        _ => Verdict::Unknown,
    };
    request.send(Event::Brinkmate(finding));
    verdict
}
