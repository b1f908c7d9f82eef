//! The net that `EvalDir` names, and the reports on its scale and stack rule.
//!
//! - `options_file`: the `eval_options.txt` that may come with a net.
//! - `cache`: the nets that an engine keeps loaded between searches.

mod cache;
pub(super) mod options_file;

pub use cache::{NetCache, ScoreUnits};

use super::Options;
use super::paths::resolve_path;
use crate::eval::{BUILT_IN, BucketMode, Evaluation, Network, measured_scale, search_scale};
use crate::files;
use crate::messages::{Message, ToMessage, message};
#[cfg(feature = "cli")]
use crate::net_store::default_net;
use options_file::{OPTIONS_FILE, OwnOptions};
use std::path::{Path, PathBuf};

/// The `FV_SCALE` that the built-in net is made for.
const BUILT_IN_SCALE: i32 = 16;

pub struct Net {
    pub network: Network,
    /// Its folder or file. `None` for the built-in net.
    path: Option<PathBuf>,
    /// Its author's `FV_SCALE`, which wins over the option, with the file that gives it.
    own_scale: Option<(i32, PathBuf)>,
    /// The divisor that suits the search's margins, if one could be measured.
    measured_scale: Option<f64>,
}

impl Net {
    pub fn built_in() -> Self {
        let (network, measured_scale) = (Network::built_in(), Some(BUILT_IN_SCALE.into()));
        Self { network, path: None, own_scale: None, measured_scale }
    }

    /// The net that `EvalDir` names. `notice` is called for each ignored line of its options file.
    pub fn of(options: &Options, notice: impl FnMut(Message)) -> Result<Self, Message> {
        let (name, path) = match options.eval_dir.as_str() {
            #[cfg(feature = "cli")]
            "" if options.finds_installed_net => {
                match default_net().map_err(|cause| message!("engine-no-default-net", cause))? {
                    Some(stored) => (stored.name, stored.folder),
                    None => return Ok(Self::built_in()),
                }
            }
            "" | BUILT_IN => return Ok(Self::built_in()),
            text => (text.to_owned(), resolve_path(text)),
        };
        Self::load(&path, options.bucket_mode, notice)
            .map_err(|cause| message!("engine-cannot-load-net", name, cause))
    }

    /// `path` is an `nn.bin`, or the folder that holds one.
    pub fn load(path: &Path, mode: Option<BucketMode>, notice: impl FnMut(Message)) -> Result<Self, Message> {
        let file =
            if files::is_dir(path) { path.join(OPTIONS_FILE) } else { path.with_file_name(OPTIONS_FILE) };
        let own = if files::is_file(&file) { OwnOptions::read(&file, notice) } else { OwnOptions::default() };
        let network = Network::load(path, own.bucket_mode.or(mode)).map_err(|cause| cause.to_message())?;
        let (own_scale, measured_scale) = (own.scale.map(|scale| (scale, file)), measured_scale(&network));
        Ok(Self { network, path: Some(path.to_owned()), own_scale, measured_scale })
    }

    pub fn is_built_in(&self) -> bool {
        self.path.is_none()
    }

    /// In the units of `FV_SCALE`, which are those that people see.
    pub fn evaluation(&self, scale_option: i32) -> Evaluation<'_> {
        let scale = self.own_scale.as_ref().map_or(scale_option, |&(scale, _)| scale);
        Evaluation { network: Some(&self.network), scale }
    }

    /// In the units that the search's margins were tuned in.
    pub fn search_evaluation(&self, scale_option: i32) -> Evaluation<'_> {
        let shown = self.evaluation(scale_option);
        Evaluation { scale: search_scale(self.measured_scale, shown.scale), ..shown }
    }

    /// Two nets that agree in this evaluate alike under the same options.
    pub fn checksum(&self) -> u32 {
        self.network.checksum() ^ self.own_scale.as_ref().map_or(0, |(scale, _)| scale.cast_unsigned())
    }

    /// Which rule chooses among several stacks and why, as a sentence.
    pub fn stack_report(&self) -> Option<Message> {
        let (rule, reason) = self.network.stack_rule()?;
        Some(message!("engine-stacks", stacks = self.network.stack_count(), rule, reason))
    }

    /// Which scale applies and why, as a sentence.
    pub fn scale_report(&self, scale_option: i32) -> Message {
        let mut report = match &self.own_scale {
            Some((scale, file)) => message!("engine-scale-from-file", scale, file),
            None => message!("engine-scale-from-option", scale_option, options_file = OPTIONS_FILE),
        };
        let inner = self.search_evaluation(scale_option).scale;
        if inner != self.evaluation(scale_option).scale {
            report = message!("engine-scale-in-search", report, inner);
        }
        report
    }
}
