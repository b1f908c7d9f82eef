//! Alternatives that come back to the line: a detour (迂回手順) and a changed order of moves (手順前後).
//!
//! That one line after a move comes back proves little, since the attacker may have a mate that does not. So the solver
//! is asked again, with the line's boards barred. If it still mates, the move is a cook. If it is disproved, the defender
//! can force the return, and the way there tells the kind. A changed order is a flaw either way, so its best line is enough.

use super::cooks::CookKind;
use super::examiner::{Answer, Examiner, Unanswered, if_answered};
use super::free_choice::parallel_line;
use super::line::{self, Line, attacks};
use crate::mate::problem::{Problem, Proved};
use crate::rules::{Move, Position};

/// The most positions that are visited in looking for the way back.
const MAX_STEPS: usize = 2000;

/// The positions in which an alternative is back on the line, each with the plies that lead to it. The attacker is to
/// move in all: from any other the defender can play on to one.
struct Returns(Vec<(usize, Position)>);

impl Returns {
    fn of(line: &Line) -> Self {
        Self(line.checks().map(|index| (index, line.position(index).clone())).collect())
    }

    /// Those after at most `plies`.
    fn boards(&self, plies: usize) -> Vec<&Position> {
        self.0.iter().filter(|(index, _)| *index <= plies).map(|(_, position)| position).collect()
    }

    fn has_board(&self, position: &Position) -> bool {
        self.0.iter().any(|(_, own)| own.board_key() == position.board_key())
    }

    /// `None` also if the attacker has won a piece on the way.
    fn plies_to(&self, position: &Position) -> Option<usize> {
        let attacker = position.side_to_move();
        let is_no_better = |own: &Position| {
            own.board_key() == position.board_key() && own.hand(attacker).covers(position.hand(attacker))
        };
        let reached = self.0.iter().filter(|(_, own)| is_no_better(own));
        reached.min_by_key(|(index, own)| (own != position, *index)).map(|(index, _)| *index)
    }
}

/// A way from the line back to it.
struct Route {
    kind: CookKind,
    /// From the start of the problem.
    line: Line,
    /// The plies that the examined line takes to the same board.
    reached: usize,
}

/// The search for the way back that the defender likes best.
struct RouteSearch<'l> {
    line: &'l Line,
    index: usize,
    returns: &'l Returns,
    steps: usize,
    best: Option<Route>,
}

impl Examiner<'_, '_> {
    /// The kind and the line of `other`, which mates in place of move `index` and is no free choice.
    pub fn kind_by_return(
        &mut self,
        line: &Line,
        index: usize,
        other: Move,
        proved: Proved,
    ) -> Answer<(CookKind, Vec<Move>)> {
        let after = line.stages[index].after(other);
        let best = self.line_from(other, &after, proved)?;
        let (mut returns, are_proved) = self.returns_with_free_choices(line)?;
        let whole = Line::playable(&line.stages[index], &best);
        let back = whole.checks().skip(1).find(|&index| returns.has_board(whole.position(index)));
        let comes_back = back.is_some();
        // This is a flaw whether or not the attacker has another mate besides, which may be very hard to disprove.
        if let Some(plies) = back {
            let route = Line::playable(&line.stages[0], &[&line.moves[..index], &best[..plies]].concat());
            let route = judge(line, index, &returns, route);
            if route.kind == CookKind::MoveOrder {
                return self.completed(line, index, route);
            }
        }
        let independent = self.avoiding(&after, &returns.boards(usize::MAX), |examiner, after| {
            let Some(proved) = examiner.mate(after)? else { return Ok(None) };
            Ok(Some(if comes_back { examiner.line_from(other, after, proved)? } else { best.clone() }))
        })?;
        if let Some(moves) = independent {
            // The mate itself is no board to come back to, so an order that differs up to the end is told by its line.
            let is_reordered = !comes_back
                && whole.end().position() == line.end().position()
                && is_reordering(&whole, &Line::playable(&line.stages[index], &line.moves[index..]));
            return Ok((if is_reordered { CookKind::MoveOrder } else { CookKind::Cook }, moves));
        }
        if !are_proved {
            returns = Returns::of(line);
            if self.can_avoid(&after, &returns.boards(usize::MAX))? {
                return Err(Unanswered::Open);
            }
        }
        let route = self.decisive_route(line, index, other, &returns)?;
        self.completed(line, index, route)
    }

    /// The route's kind, and its moves from `index` on to the mate.
    fn completed(&mut self, line: &Line, index: usize, route: Route) -> Answer<(CookKind, Vec<Move>)> {
        let mut moves = route.line.moves[index..].to_vec();
        if route.line.end().position() == line.position(route.reached) {
            moves.extend(&line.moves[route.reached..]);
        } else {
            let proved = self.mate(route.line.end())?.ok_or(Unanswered::Open)?;
            moves.extend(self.line(route.line.end(), proved)?.moves);
        }
        Ok((route.kind, moves))
    }

    /// A line that differs by a free choice is the same line. Also returns whether each of those is proved to hold.
    fn returns_with_free_choices(&mut self, line: &Line) -> Answer<(Returns, bool)> {
        let (mut returns, mut are_proved) = (Returns::of(line), true);
        for index in line.checks() {
            for parallel in
                line.other_moves(index).into_iter().filter_map(|mv| parallel_line(line, index, mv))
            {
                let holds = if_answered(self.holds_as_well(line, &parallel, index))?;
                are_proved &= holds.is_some();
                if holds != Some(false) {
                    let own = Returns::of(&parallel).0.into_iter();
                    returns.0.extend(own.filter(|(index, position)| position != line.position(*index)));
                }
            }
        }
        Ok((returns, are_proved))
    }

    fn can_avoid(&mut self, problem: &Problem, boards: &[&Position]) -> Answer<bool> {
        let is_there = boards.iter().any(|board| board.board_key() == problem.position().board_key());
        Ok(!is_there && self.avoiding(problem, boards, Self::mate)?.is_some())
    }

    /// The quickest way back, unless that is a detour and the attacker also has a way that is none.
    fn decisive_route(&mut self, line: &Line, index: usize, other: Move, returns: &Returns) -> Answer<Route> {
        let after = line.stages[index].after(other);
        let (mut barred, mut detour) = (Vec::new(), None);
        loop {
            let mut search = RouteSearch { line, index, returns, steps: 0, best: None };
            let mut route = line.prefix(index);
            route.try_push(other);
            self.find_route(&mut search, route, &barred, &[])?;
            let route = search.best.ok_or(Unanswered::Open)?;
            if route.kind != CookKind::Detour {
                return Ok(route);
            }
            barred = returns.boards(route.reached);
            let quickest = detour.take().unwrap_or(route);
            if !self.can_avoid(&after, &barred)? {
                return Ok(quickest);
            }
            detour = Some(quickest);
        }
    }

    /// Follows the attacker's best mate that avoids `barred`, against each defence that forces a return. `expected` is
    /// the best line from the end of `route`, if that is known.
    fn find_route(
        &mut self,
        search: &mut RouteSearch,
        mut route: Line,
        barred: &[&Position],
        expected: &[Move],
    ) -> Answer<()> {
        search.steps += 1;
        let here = route.end().clone();
        if attacks(&here) && search.returns.has_board(here.position()) {
            let found = judge(search.line, search.index, search.returns, route);
            if search.best.as_ref().is_none_or(|best| severity(found.kind) < severity(best.kind)) {
                search.best = Some(found);
            }
            return Ok(());
        }
        let expected = match expected {
            [] => self.avoiding(&here, barred, |examiner, here| {
                let proved = examiner.mate(here)?.ok_or(Unanswered::Open)?;
                Ok(examiner.line(here, proved)?.moves)
            })?,
            known => known.to_vec(),
        };
        if attacks(&here) {
            route.try_push(*expected.first().ok_or(Unanswered::Open)?);
            return self.find_route(search, route, barred, &expected[1..]);
        }
        let mut defences = line::moves(&here);
        defences.sort_by_key(|mv| Some(mv) != expected.first());
        for mv in defences {
            let is_done = search.best.as_ref().is_some_and(|best| best.kind == CookKind::Detour);
            if is_done {
                break;
            } else if search.steps > MAX_STEPS {
                return Err(Unanswered::Open);
            } else if !self.can_avoid(&here.after(mv), &search.returns.boards(usize::MAX))? {
                let mut longer = route.prefix(route.moves.len());
                longer.try_push(mv);
                self.find_route(search, longer, barred, expected.strip_prefix(&[mv]).unwrap_or_default())?;
            }
        }
        Ok(())
    }
}

fn severity(kind: CookKind) -> u8 {
    match kind {
        CookKind::Detour => 0,
        CookKind::MoveOrder => 1,
        _ => 2,
    }
}

fn judge(line: &Line, index: usize, returns: &Returns, route: Line) -> Route {
    let Some(reached) = returns.plies_to(route.end().position()) else {
        return Route { kind: CookKind::Cook, line: route, reached: 0 };
    };
    let start = &line.stages[index];
    let (own, replaced) = (&route.moves[index..], &line.moves[index..reached.max(index)]);
    let (own, replaced) = (Line::playable(start, own), Line::playable(start, replaced));
    let is_played = |&index: &usize| own.checks().any(|at| own.moves[at].to() == replaced.moves[index].to());
    let kind =
        if route.moves.len() > reached && replaced.checks().filter(|index| !is_played(index)).count() <= 1 {
            CookKind::Detour
        } else if is_reordering(&own, &replaced) {
            CookKind::MoveOrder
        } else {
            CookKind::Cook
        };
    Route { kind, line: route, reached }
}

/// Whether the attacker plays the same pieces in another order, or checks on the same squares with its pieces exchanged.
fn is_reordering(one: &Line, other: &Line) -> bool {
    // Whether the checks of the two lines have the same `feature` move for move, and in any order.
    let compare = |feature: fn(&Position, Move) -> usize| {
        let [mut one, mut other] = [one, other].map(|line| {
            Vec::from_iter(line.checks().map(|index| feature(line.position(index), line.moves[index])))
        });
        let in_order = one == other;
        one.sort_unstable();
        other.sort_unstable();
        (in_order, one == other)
    };
    compare(|position, mv| position.kind_moved(mv).unpromoted().index()) == (false, true)
        || compare(|_, mv| mv.to().index()).1 && !compare(|_, mv| mv.origin()).0
}
