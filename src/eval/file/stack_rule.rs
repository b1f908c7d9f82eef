//! Finding the rule by which a net's stacks are chosen.
//!
//! Nothing in a file's layout or hashes tells it, and a wrong one only plays worse. So each choice comes with its
//! reason, which the user is told.

use super::description::Description;
use super::error::NetError;
use crate::eval::network::{FeatureSet, HAND_CLASSES, KING_CLASSES, Progress, Shape, StackRule};
use std::path::{Path, PathBuf};

pub const PROGRESS_FILE: &str = "progress.bin";
const PROGRESS_FILE_BYTES: u64 = 8 * Progress::WEIGHTS as u64;

pub const NAGISA_V3: Shape = Shape::sfnn(FeatureSet::HalfKaHm2, 1024, [15, 64]);
pub const NAGISA_V4: Shape = Shape::sfnn(FeatureSet::HalfKaHm2, 2304, [15, 64]);

/// The values of `LS_BUCKET_MODE`, which picks the rule of a net with nine stacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BucketMode {
    /// Eight progress buckets; the ninth stack is never used.
    Progress,
    /// The same, but the ninth stack is used when both kings have entered.
    ProgressOrEnteredKings,
    /// `k3k3`.
    KingRanks,
}

impl BucketMode {
    pub const NAMED: [(&str, Option<Self>); 4] = [
        ("auto", None),
        ("progress8kpabs", Some(Self::Progress)),
        ("progress8ek", Some(Self::ProgressOrEnteredKings)),
        ("kingrank9", Some(Self::KingRanks)),
    ];
}

/// What bears on the rule from outside `nn.bin`.
pub struct RuleHints {
    pub mode: Option<BucketMode>,
    /// If there is one beside the net.
    pub progress_file: Option<PathBuf>,
}

pub struct EmbeddedProgress {
    pub bias: i32,
    pub weights: Vec<i32>,
}

/// A rule that still lacks its progress weights.
#[derive(Default)]
struct Plan {
    rule: StackRule,
    progress_buckets: Option<usize>,
}

impl Plan {
    fn progress(buckets: usize) -> Self {
        Self { progress_buckets: Some(buckets), ..Self::default() }
    }

    fn of_mode(mode: BucketMode) -> Self {
        let mut plan = Self::progress(8);
        match mode {
            BucketMode::Progress => {}
            BucketMode::ProgressOrEnteredKings => plan.rule.has_entered_kings_stack = true,
            BucketMode::KingRanks => {
                (plan.rule.kings, plan.progress_buckets) = (Some(&KING_CLASSES[0]), None)
            }
        }
        plan
    }

    /// Also gives the words that name no known rule.
    fn of_words(words: &[String]) -> (Self, Vec<&str>) {
        let (mut plan, mut unknown) = (Self::default(), Vec::new());
        for word in words {
            let names_buckets = |count: &usize| *word == format!("progress{count}");
            if let Some(hands) = HAND_CLASSES.iter().find(|hands| hands.name == word) {
                plan.rule.hands = Some(hands);
            } else if let Some(kings) = KING_CLASSES.iter().find(|kings| kings.name == word) {
                plan.rule.kings = Some(kings);
            } else if let Some(count) = Progress::BUCKET_COUNTS.into_iter().find(names_buckets) {
                plan.progress_buckets = Some(count);
            } else if let Some(&(_, Some(mode))) = BucketMode::NAMED.iter().find(|(name, _)| name == word) {
                plan = Self::of_mode(mode);
            } else {
                unknown.push(word.as_str());
            }
        }
        (plan, unknown)
    }

    fn stacks(&self) -> usize {
        let classes =
            self.rule.hands.map_or(1, |hands| hands.count) * self.rule.kings.map_or(1, |kings| kings.count);
        classes * classes * self.progress_buckets.unwrap_or(1)
            + usize::from(self.rule.has_entered_kings_stack)
    }
}

/// The rule for a net of `stacks` stacks, and why it is that one.
pub fn choose(
    shape: Shape,
    stacks: usize,
    description: &Description,
    embedded: Option<EmbeddedProgress>,
    hints: &RuleHints,
) -> Result<(StackRule, String), NetError> {
    let words = description.rule_words();
    let (named, unknown) = Plan::of_words(&words);
    let has_weights = embedded.is_some() || hints.progress_file.is_some();
    let is_settled = match stacks {
        1 => false,
        8 | 9 if has_weights => true,
        _ => named.stacks() == stacks || stacks == 9 && hints.mode.is_some(),
    };
    refuse_unknown(&unknown, is_settled)?;
    let (plan, mut reason) = match stacks {
        9 => plan_for_nine(shape, named, hints.mode, has_weights),
        1 => (Plan::default(), String::new()),
        _ if named.stacks() == stacks => (named, "as its description says".into()),
        8 => (Plan::progress(8), "since it has eight".into()),
        _ if embedded.is_some() && Progress::BUCKET_COUNTS.contains(&stacks) => {
            (Plan::progress(stacks), "since it has progress weights".into())
        }
        _ => {
            return Err(NetError::StackRule(format!(
                "it has {stacks} layer stacks, and its description names no rule for that many (it says {:?})",
                words.join("_")
            )));
        }
    };
    if let Some(word) = unknown.first() {
        reason += &format!(" (the word {word:?} in its description is unknown)");
    }
    let Some(buckets) = plan.progress_buckets else { return Ok((plan.rule, reason)) };
    let (progress, origin) = match (embedded, &hints.progress_file) {
        (Some(EmbeddedProgress { bias, weights }), _) => (Progress::new(bias, weights, buckets), "inside it"),
        (None, Some(file)) => (Progress::new(0, read_progress(file)?, buckets), "of progress.bin"),
        (None, None) => {
            let other =
                if stacks == 9 { "; if it goes by the kings, set LS_BUCKET_MODE to kingrank9" } else { "" };
            return Err(NetError::StackRule(format!(
                "{PROGRESS_FILE} is missing beside it, and its stacks are chosen by progress, {reason}{other}"
            )));
        }
    };
    reason += &format!(", with the weights {origin}");
    Ok((StackRule { progress: Some(progress), ..plan.rule }, reason))
}

/// A word may be only a trainer's remark, so it is let pass where the rule `is_settled` without it.
fn refuse_unknown(words: &[&str], is_settled: bool) -> Result<(), NetError> {
    let names_shards = |word: &&&str| word.strip_prefix('c').is_some_and(|size| size.parse::<u32>().is_ok());
    let (kind, word) = match (words.iter().find(names_shards), words.first()) {
        (Some(word), _) => ("a first layer in shards", word),
        (None, Some(word)) if !is_settled => ("the stack rule", word),
        _ => return Ok(()),
    };
    Err(NetError::Unsupported(format!("{kind} ({word:?} in its description)")))
}

/// Progress nets are often converted under the name `k3k3`, so their weights count for more than that name.
fn plan_for_nine(shape: Shape, named: Plan, mode: Option<BucketMode>, has_weights: bool) -> (Plan, String) {
    let nagisa =
        [(NAGISA_V3, "V3", BucketMode::Progress), (NAGISA_V4, "V4", BucketMode::ProgressOrEnteredKings)]
            .into_iter()
            .find(|&(known, ..)| known == shape);
    let (names_kings, names_progress) = (named.stacks() == 9, matches!(named.progress_buckets, Some(8)));
    let (mode, reason) = match (mode, nagisa) {
        (Some(mode), _) => (mode, "as LS_BUCKET_MODE says".into()),
        _ if names_progress && named.stacks() <= 9 => return (named, "as its description says".into()),
        (None, Some((_, version, mode))) if has_weights || !names_kings => {
            (mode, format!("since it has the shape of NAGISA {version} and LS_BUCKET_MODE is not set"))
        }
        _ if has_weights => (
            BucketMode::Progress,
            "since it comes with progress weights and LS_BUCKET_MODE is not set".into(),
        ),
        (None, Some(_)) => (
            BucketMode::KingRanks,
            format!("as its description says; if it is NAGISA's, {PROGRESS_FILE} is missing"),
        ),
        _ if names_kings => (BucketMode::KingRanks, "as its description says".into()),
        _ => (BucketMode::KingRanks, format!("since it has nine and no {PROGRESS_FILE}")),
    };
    (Plan::of_mode(mode), reason)
}

fn read_progress(file: &Path) -> Result<Vec<i32>, NetError> {
    let fault = |cause: String| NetError::StackRule(format!("its {PROGRESS_FILE} {cause}"));
    let unreadable = |cause| fault(format!("cannot be read: {cause}"));
    let wrong_size = |bytes| fault(format!("has {bytes} bytes, and should have {PROGRESS_FILE_BYTES}"));
    let length = file.metadata().map_err(unreadable)?.len();
    if length != PROGRESS_FILE_BYTES {
        return Err(wrong_size(length));
    }
    let bytes = std::fs::read(file).map_err(unreadable)?;
    let numbers = || bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes));
    if bytes.len() as u64 != length {
        Err(wrong_size(bytes.len() as u64))
    } else if numbers().any(f64::is_nan) {
        Err(fault("holds a value that is not a number".into()))
    } else {
        Ok(numbers().map(|number| (number * 65_536.0).round() as i32).collect())
    }
}
