//! The nets that an engine keeps loaded between searches, and what it tells the host of them.

use super::{BUILT_IN_SCALE, Net};
use crate::engine::{Event, Options};
use crate::eval::{BucketMode, Evaluation, INSTRUCTIONS_VARIABLE, Kernel};
use crate::messages::{Message, message};
use crossbeam_channel::Sender;
use once_cell::sync::Lazy;

/// The levels were measured with this net, and keep it whichever is loaded.
static LEVELS_NET: Lazy<Net> = Lazy::new(Net::built_in);

#[derive(Default)]
pub struct NetCache {
    /// With the `EvalDir` and `LS_BUCKET_MODE` that it was loaded for.
    loaded: Option<((String, Option<BucketMode>), Net)>,
    /// Why the net that was asked for did not load. Another then stands in for it.
    failure: Option<Message>,
    /// The `FV_SCALE` option.
    scale: i32,
    /// What the host was last told.
    announced: Vec<Message>,
    /// The remarks on the net's options file, which the next `announce` sends.
    remarks: Vec<Message>,
    /// Counts the nets loaded, so that scores stored under an earlier one can be dropped.
    pub generation: u64,
}

impl NetCache {
    /// Loads the net that `options` name, unless it is loaded. With `retries`, one that failed is tried again.
    pub fn update(&mut self, options: &Options, retries: bool, events: &Sender<Event>) {
        self.scale = options.fv_scale;
        let setting = (options.eval_dir.clone(), options.bucket_mode);
        if self.loaded.as_ref().is_some_and(|(loaded, _)| *loaded == setting)
            && !(retries && self.failure.is_some())
        {
            return;
        }
        // The old net goes first, since both may not fit.
        *self = Self { scale: self.scale, generation: self.generation + 1, ..Self::default() };
        let mut causes = Vec::new();
        let default =
            (!options.eval_dir.is_empty()).then(|| Options { eval_dir: String::new(), ..options.clone() });
        let load = |options| {
            Net::of(options, |remark| self.remarks.push(remark)).map_err(|cause| causes.push(cause)).ok()
        };
        let net = std::iter::once(options).chain(&default).find_map(load).unwrap_or_else(Net::built_in);
        let substitute =
            if net.is_built_in() { message!("engine-built-in-net") } else { message!("engine-default-net") };
        for cause in &causes {
            _ = events.send(Event::Fault(message!("engine-substitute", cause, substitute)));
        }
        (self.failure, self.loaded) = (causes.into_iter().next(), Some((setting, net)));
        if !self.net().is_built_in() {
            self.announce(events);
        }
    }

    /// Says which net is in use, with its stack rule and its scale, unless that has been said.
    pub fn announce(&mut self, events: &Sender<Event>) {
        let (net, kernel) = (self.net(), Kernel::chosen().name());
        let mut lines = match &net.path {
            None => vec![message!("engine-built-in-in-use", kernel)],
            Some(path) => {
                vec![message!("engine-net-loaded", shape = net.network.name(), path, kernel)]
            }
        };
        lines.extend(net.stack_report());
        if !net.is_built_in() || self.scale != BUILT_IN_SCALE {
            lines.push(net.scale_report(self.scale));
        }
        lines.extend(Kernel::refusal().map(|cause| {
            message!("engine-instructions-ignored", instructions_variable = INSTRUCTIONS_VARIABLE, cause)
        }));
        let new_lines = lines.iter().filter(|line| !self.announced.contains(line)).cloned();
        for line in new_lines.chain(std::mem::take(&mut self.remarks)) {
            _ = events.send(Event::Notice(line));
        }
        self.announced = lines;
    }

    fn net(&self) -> &Net {
        self.loaded.as_ref().map_or_else(|| &*LEVELS_NET, |(_, net)| net)
    }

    pub fn failure(&self) -> Option<&Message> {
        self.failure.as_ref()
    }

    pub fn checksum(&self) -> u32 {
        self.net().checksum()
    }

    /// In the units that people see.
    pub fn evaluation(&self) -> Evaluation<'_> {
        self.net().evaluation(self.scale)
    }

    /// For a search, at a level or at full strength, with the conversion of its scores.
    pub fn for_search(&self, is_level: bool) -> (Evaluation<'_>, ScoreUnits) {
        let (net, scale) = if is_level { (&*LEVELS_NET, BUILT_IN_SCALE) } else { (self.net(), self.scale) };
        let evaluation = net.search_evaluation(scale);
        (evaluation, ScoreUnits { searched: evaluation.scale, shown: net.evaluation(scale).scale })
    }
}

/// The divisors of a net's output in the search, and in what people see and set.
#[derive(Clone, Copy)]
pub struct ScoreUnits {
    searched: i32,
    shown: i32,
}

impl ScoreUnits {
    /// No converted score passes this, in centipawns, so that none is taken for a mate.
    const LIMIT: i64 = 30_000;

    pub fn to_shown(self, centipawns: i32) -> i32 {
        Self::convert(centipawns, self.searched, self.shown)
    }

    pub fn to_searched(self, centipawns: i32) -> i32 {
        Self::convert(centipawns, self.shown, self.searched)
    }

    fn convert(centipawns: i32, from: i32, to: i32) -> i32 {
        // Past the limit a score stands for a won game, whatever the units.
        if i64::from(centipawns).abs() > Self::LIMIT {
            return centipawns;
        }
        (i64::from(centipawns) * i64::from(from) / i64::from(to)).clamp(-Self::LIMIT, Self::LIMIT) as i32
    }
}
