//! What `solve` prints after several problems: the counts, and a table of their soundness.

use super::solved::Solved;
use crate::cli::common::language::{say, tr};
use crate::engine::Verdict;
use crate::mate::Scope;
use crate::messages::{Message, message, pad_end, width};
use crate::notation::printable;
use crate::study::wording::{clauses, examined};
use crate::study::{Check, Soundness};
use std::time::Instant;

pub struct Summary {
    began: Instant,
    scope: Scope,
    /// Mate, no mate, unknown, brinkmate.
    verdicts: [usize; 4],
    cooked: usize,
    wrong: usize,
    /// Each examined problem, with its source and the reasons.
    rows: Vec<(Soundness, String, String)>,
}

impl Summary {
    pub fn new(scope: Scope) -> Self {
        Self { began: Instant::now(), scope, verdicts: [0; 4], cooked: 0, wrong: 0, rows: Vec::new() }
    }

    pub fn count(&mut self, Solved { item, result, judgement, .. }: &Solved) {
        self.verdicts[match result.answer.verdict {
            Verdict::Mate(_) => 0,
            Verdict::NoMate => 1,
            Verdict::Unknown => 2,
            Verdict::Brinkmate(_) => 3,
        }] += 1;
        let mut alternatives = result.report.iter().flat_map(|report| &report.alternatives);
        self.cooked += usize::from(alternatives.any(|other| other.mate.is_some()));
        self.wrong += usize::from(matches!(
            result.check,
            Some(Check::Fails(_) | Check::Illegal(_) | Check::Unfinished)
        ));
        if let Some(judgement) = judgement {
            self.rows.push((
                judgement.soundness,
                printable(&item.source),
                say(&clauses(judgement.reasons())),
            ));
        }
    }

    pub fn lines(mut self) -> Vec<String> {
        let ([mates, no_mates, unknown, brinkmates], total) =
            (self.verdicts, self.verdicts.iter().sum::<usize>());
        let seconds = format!("{:.1}", self.began.elapsed().as_secs_f64());
        let counts = [
            Some(message!("solve-summary", total, seconds, mates, no_mates, unknown)),
            (brinkmates > 0).then(|| message!("solve-summary-brinkmates", count = brinkmates)),
            (self.cooked > 0).then(|| message!("solve-summary-cooked", count = self.cooked)),
            (self.wrong > 0).then(|| message!("solve-summary-wrong", count = self.wrong)),
        ];
        self.rows.sort_by_key(|row| row.0);
        [vec![say(&clauses(counts.into_iter().flatten().collect()))], self.table()].concat()
    }

    fn table(&self) -> Vec<String> {
        if self.rows.is_empty() {
            return Vec::new();
        }
        let heading =
            [tr!("soundness-column-verdict"), tr!("soundness-column-problem"), tr!("soundness-column-why")];
        let cells =
            self.rows.iter().map(|(soundness, source, why)| [say(soundness), source.clone(), why.clone()]);
        let cells: Vec<_> = [heading].into_iter().chain(cells).collect();
        let widths = [0, 1].map(|column| cells.iter().map(|row| width(&row[column])).max().unwrap_or(0));
        let row = |[verdict, source, why]: &[String; 3]| {
            format!("{}  {}  {why}", pad_end(verdict, widths[0]), pad_end(source, widths[1]))
                .trim_end()
                .to_owned()
        };
        let best = if self.scope.cooks { Soundness::Sound } else { Soundness::Unexamined };
        let totals = [best, Soundness::Flawed, Soundness::Unsettled].map(|verdict| {
            message!(
                "soundness-count",
                verdict,
                count = self.rows.iter().filter(|row| row.0 == verdict).count()
            )
        });
        let totals = tr!("soundness-summary", verdict = Message::list(totals), scope = examined(self.scope));
        [String::new()].into_iter().chain(cells.iter().map(row)).chain([totals]).collect()
    }
}
