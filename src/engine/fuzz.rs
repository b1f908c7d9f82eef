//! Any bytes as a file of settings, and any limits as a request.

use super::options::settings_file;
use super::play::Timing;
use super::{Limits, Options, net};
use crate::notation::decode_file;
use crate::rules::Game;

pub fn settings(bytes: &[u8]) {
    let text = decode_file(bytes);
    let (options, mut again) = (settings_file::parse(&text).0, Options::default());
    for ((name, value), _) in
        options.values().into_iter().zip(again.values()).filter(|(read, usual)| read != usual)
    {
        assert_eq!(again.set_leniently(&name, &value), Ok(None), "{name} = {value}");
    }
    assert!(net::options_file::OwnOptions::parse(&text).0.scale.is_none_or(|scale| scale > 0));
}

pub fn plan_time(game: &Game, limits: &Limits, options: &Options) {
    if let Some(budget) = Timing::new(game, limits, options).budget_after_ponder(limits.clocks) {
        assert!(budget.least <= budget.most && budget.planned <= budget.most, "{limits:?}");
    }
}
