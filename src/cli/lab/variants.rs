//! The flags that choose among the variants of YBWC.

use super::flags::{Named, one_of, order_or, within};
use super::report::Cell;
use crate::search::SPLIT_POLICY;
use crate::split::{Order, Policy, Waiting};
use serde_json::json;
use std::fmt;

#[derive(clap::Args)]
pub struct VariantFlags {
    /// Variants of YBWC
    #[arg(long, value_name = "VARIANT,...", value_delimiter = ',', default_value = "abort")]
    #[arg(value_parser = one_of([("abort", Waiting::Abort), ("adaptive", Waiting::Adaptive), ("basic", Waiting::Basic)]))]
    waiting: Vec<Named<Waiting>>,
    /// w: the moves of a node that are finished before the rest are shared
    #[arg(long, value_name = "W,...", value_delimiter = ',', default_value = "1", value_parser = within(1..=16))]
    eldest_brothers: Vec<usize>,
    /// Which task an idle worker takes; `none` predicts nothing, and takes the one nearest the root
    #[arg(long, value_name = "ORDER,...", value_delimiter = ',', default_value = "none", value_parser = order_or("none"))]
    order: Vec<Named<Option<Order>>>,
}

#[derive(Clone, Copy)]
pub struct Variant {
    waiting: Named<Waiting>,
    eldest_brothers: usize,
    order: Named<Option<Order>>,
}

impl VariantFlags {
    /// Every combination.
    pub fn combinations(&self) -> Vec<Variant> {
        let mut variants = Vec::new();
        for &waiting in &self.waiting {
            for &eldest_brothers in &self.eldest_brothers {
                variants.extend(self.order.iter().map(|&order| Variant { waiting, eldest_brothers, order }));
            }
        }
        variants
    }
}

impl Variant {
    pub fn policy(&self) -> Policy {
        Policy {
            waiting: self.waiting.1,
            eldest_brothers: self.eldest_brothers,
            order: self.order.1.unwrap_or(Order::DepthFirst),
            speculates: self.predicts() && self.waiting.1 == Waiting::Abort,
            ..SPLIT_POLICY
        }
    }

    pub fn predicts(&self) -> bool {
        self.order.1.is_some()
    }

    pub fn cells(&self) -> [Cell; 3] {
        [
            ("waiting", 8, json!(self.waiting.0)),
            ("w", 2, json!(self.eldest_brothers)),
            ("order", 15, json!(self.order.0)),
        ]
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, w = {}, order {}", self.waiting.0, self.eldest_brothers, self.order.0)
    }
}
