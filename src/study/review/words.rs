//! The names of a review's results.

use super::{GameReview, Mark, MoveReview, PositionReview, Severity, Tally};
use crate::messages::{Message, ToMessage, message};
use crate::record::{Style, line_text};
use crate::rules::{Color, Handicap, Move, Position};

impl Severity {
    pub fn sign(self) -> &'static str {
        ["?!", "?", "??"][self as usize]
    }
}

impl ToMessage for Mark {
    fn to_message(&self) -> Message {
        match *self {
            Self::Mistake(Severity::Dubious) => message!("review-dubious"),
            Self::Mistake(Severity::Mistake) => message!("review-mistake"),
            Self::Mistake(Severity::Blunder) => message!("review-blunder"),
            Self::MissedMate(plies) => message!("review-missed-mate", plies),
            Self::MissedBrinkmate(plies) => message!("review-missed-brinkmate", plies),
            Self::Brinkmate => message!("review-brinkmate"),
            Self::Threat => message!("review-threat"),
        }
    }
}

impl Mark {
    /// Of the line that a move with this mark should have played.
    pub(super) fn line_name(self) -> Message {
        match self {
            Self::MissedMate(plies) => message!("review-line-mate", plies),
            Self::MissedBrinkmate(plies) => message!("review-line-brinkmate", plies),
            _ => message!("review-line-best"),
        }
    }
}

/// In a game from `start`.
pub fn side_name(start: &Position, color: Color) -> Message {
    match (color, Handicap::ALL.into_iter().any(|handicap| handicap.position() == *start)) {
        (_, false) => color.to_message(),
        (Color::Black, true) => message!("review-handicap-black"),
        (Color::White, true) => message!("review-handicap-white"),
    }
}

impl GameReview {
    pub fn side_name(&self, color: Color) -> Message {
        side_name(self.game().start(), color)
    }

    /// How the mover's winning chance fell, if the move was a mistake.
    pub(super) fn fall(&self, judged: MoveReview) -> Option<Message> {
        let [from, to] = [judged.before, judged.after].map(|it| it.chance(judged.mover()).round() as u32);
        judged.mistake().map(|_| message!("review-fall", side = self.side_name(judged.mover()), from, to))
    }

    /// What the figures rest on.
    pub(super) fn method(&self) -> Message {
        message!("review-method", seconds = self.time.as_secs_f64().to_string())
    }
}

impl PositionReview {
    pub fn score_text(&self) -> Message {
        let sign = if self.score > 0 { '+' } else { '-' };
        match self.mate_in {
            Some(plies) => message!("review-score-mate", sign, plies = plies.abs()),
            None if self.is_won() => message!("review-score-win", sign),
            None => Message::verbatim(format_args!("{:+}", self.score)),
        }
    }
}

impl MoveReview<'_> {
    /// Moves that are played in this one's place, as books write them.
    pub fn in_japanese(&self, moves: &[Move]) -> Vec<String> {
        line_text(&self.before.position, moves, self.last_square, Style::Words)
    }
}

impl Tally {
    /// The match rate and the mean loss.
    pub fn rate_texts(&self) -> [String; 2] {
        [
            self.match_rate().map(|rate| format!("{rate:.1}%")),
            self.mean_loss().map(|loss| format!("{loss:.1}")),
        ]
        .map(|text| text.unwrap_or("-".into()))
    }

    pub fn rates(&self) -> Message {
        let [rate, loss] = self.rate_texts();
        message!("review-rates", rate, best = self.best_moves, moves = self.moves, loss)
    }

    /// The heading and the number of each kind of bad move, from the slightest.
    pub fn counts(&self) -> [(Message, usize); 5] {
        [
            (message!("review-count-dubious"), self.mistakes[0]),
            (message!("review-count-mistakes"), self.mistakes[1]),
            (message!("review-count-blunders"), self.mistakes[2]),
            (message!("review-count-missed-mates"), self.missed_mates),
            (message!("review-count-missed-brinkmates"), self.missed_brinkmates),
        ]
    }
}
