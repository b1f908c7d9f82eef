//! Finding the rule by which a net's stacks are chosen.
//!
//! Nothing in a file's layout or hashes tells it, and a wrong one only plays worse. So each choice comes with its
//! reason, which the user is told.

use super::description::Description;
use super::error::NetError;
use crate::eval::network::{FeatureSet, HAND_CLASSES, KING_CLASSES, Progress, Shape, StackRule};
use crate::messages::{Message, message};
use crate::platform::fs;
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
) -> Result<(StackRule, Message), NetError> {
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
        1 => (Plan::default(), Message::verbatim("")),
        _ if named.stacks() == stacks => (named, message!("eval-rule-described")),
        8 => (Plan::progress(8), message!("eval-rule-eight")),
        _ if embedded.is_some() && Progress::BUCKET_COUNTS.contains(&stacks) => {
            (Plan::progress(stacks), message!("eval-rule-progress"))
        }
        _ => {
            return Err(NetError::StackRule(message!(
                "eval-no-rule",
                stacks,
                words = format!("{:?}", words.join("_"))
            )));
        }
    };
    if let Some(word) = unknown.first() {
        reason = message!("eval-rule-unknown-word", reason, word = format!("{word:?}"));
    }
    let Some(buckets) = plan.progress_buckets else { return Ok((plan.rule, reason)) };
    let (progress, reason) = match (embedded, &hints.progress_file) {
        (Some(EmbeddedProgress { bias, weights }), _) => {
            (Progress::new(bias, weights, buckets), message!("eval-rule-weights-inside", reason))
        }
        (None, Some(file)) => {
            (Progress::new(0, read_progress(file)?, buckets), message!("eval-rule-weights-beside", reason))
        }
        (None, None) => {
            let fault = message!("eval-progress-missing", reason);
            return Err(NetError::StackRule(if stacks == 9 {
                message!("eval-try-kings", fault)
            } else {
                fault
            }));
        }
    };

    Ok((StackRule { progress: Some(progress), ..plan.rule }, reason))
}

/// A word may be only a trainer's remark, so it is let pass where the rule `is_settled` without it.
fn refuse_unknown(words: &[&str], is_settled: bool) -> Result<(), NetError> {
    let names_shards = |word: &&&str| word.strip_prefix('c').is_some_and(|size| size.parse::<u32>().is_ok());
    let (kind, word) = match (words.iter().find(names_shards), words.first()) {
        (Some(word), _) => (message!("eval-shards"), word),
        (None, Some(word)) if !is_settled => (message!("eval-this-rule"), word),
        _ => return Ok(()),
    };
    Err(NetError::Unsupported(message!("eval-described-as", kind, word = format!("{word:?}"))))
}

/// Progress nets are often converted under the name `k3k3`, so their weights count for more than that name.
fn plan_for_nine(shape: Shape, named: Plan, mode: Option<BucketMode>, has_weights: bool) -> (Plan, Message) {
    let nagisa =
        [(NAGISA_V3, "V3", BucketMode::Progress), (NAGISA_V4, "V4", BucketMode::ProgressOrEnteredKings)]
            .into_iter()
            .find(|&(known, ..)| known == shape);
    let (names_kings, names_progress) = (named.stacks() == 9, matches!(named.progress_buckets, Some(8)));
    let (mode, reason) = match (mode, nagisa) {
        (Some(mode), _) => (mode, message!("eval-rule-option")),
        _ if names_progress && named.stacks() <= 9 => return (named, message!("eval-rule-described")),
        (None, Some((_, version, mode))) if has_weights || !names_kings => {
            (mode, message!("eval-rule-nagisa", version))
        }
        _ if has_weights => (BucketMode::Progress, message!("eval-rule-comes-with-progress")),
        (None, Some(_)) => {
            (BucketMode::KingRanks, message!("eval-rule-perhaps-nagisa", progress_file = PROGRESS_FILE))
        }
        _ if names_kings => (BucketMode::KingRanks, message!("eval-rule-described")),
        _ => (BucketMode::KingRanks, message!("eval-rule-nine", progress_file = PROGRESS_FILE)),
    };
    (Plan::of_mode(mode), reason)
}

fn read_progress(file: &Path) -> Result<Vec<i32>, NetError> {
    let fault = |cause: Message| {
        NetError::StackRule(message!("eval-progress-fault", progress_file = PROGRESS_FILE, cause))
    };
    let unreadable = |cause: std::io::Error| fault(message!("eval-progress-unreadable", cause));
    let wrong_size =
        |bytes: u64| fault(message!("eval-progress-size", bytes, progress_file_bytes = PROGRESS_FILE_BYTES));
    let length = fs::metadata(file).map_err(unreadable)?.len();
    if length != PROGRESS_FILE_BYTES {
        return Err(wrong_size(length));
    }
    let bytes = fs::read(file).map_err(unreadable)?;
    let numbers = || bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes));
    if bytes.len() as u64 != length {
        Err(wrong_size(bytes.len() as u64))
    } else if numbers().any(f64::is_nan) {
        Err(fault(message!("eval-progress-nan")))
    } else {
        Ok(numbers().map(|number| (number * 65_536.0).round() as i32).collect())
    }
}
