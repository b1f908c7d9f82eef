//! Running a network along a line of play. Every instruction set gives the same integers.
//!
//! - `history`: the moves that lead to each ply, from which sums are updated only when a value is wanted.
//! - `accumulator`: the transformer's sums. `rows` adds to them, and `refresh_cache` keeps them by king square.
//! - `progress`: the sums that choose a progress stack.
//! - `forward`: the pass through the layers. `simd`: the instruction sets.

mod accumulator;
mod forward;
mod history;
mod progress;
mod refresh_cache;
mod rows;
mod simd;

use super::network::{Change, Network};
use crate::rules::Position;
use accumulator::Accumulators;
use forward::Activations;
use history::History;
use once_cell::sync::Lazy;
use progress::ProgressSums;
#[cfg(target_arch = "aarch64")]
use simd::Neon;
#[cfg(target_arch = "x86_64")]
use simd::{Avx2, Avx512Vnni};
use simd::{Portable, Simd};

/// The environment variable that picks an instruction set other than the fastest.
pub const INSTRUCTIONS_VARIABLE: &str = "KYOGEKI_INSTRUCTIONS";

const CHEAP_WIDTH: usize = 512;

/// An instruction set that this CPU has.
#[derive(Clone, Copy)]
pub enum Kernel {
    #[cfg(target_arch = "x86_64")]
    Avx512Vnni(Avx512Vnni),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "aarch64")]
    NeonDotprod(Neon<true>),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon<false>),
    #[cfg(target_feature = "simd128")]
    Simd128,
    Portable,
}

static ASKED_FOR: Lazy<Result<Kernel, String>> = Lazy::new(|| {
    let (supported, asked) = (Kernel::supported(), std::env::var(INSTRUCTIONS_VARIABLE).unwrap_or_default());
    let is_asked = |kernel: &&Kernel| asked.is_empty() || kernel.names().0.eq_ignore_ascii_case(&asked);
    supported.iter().find(is_asked).copied().ok_or_else(|| {
        let words: Vec<_> = supported.iter().map(|kernel| kernel.names().0).collect();
        format!("{asked:?} is none of this CPU's instruction sets ({})", words.join(", "))
    })
});

impl Kernel {
    /// Fastest first.
    pub fn supported() -> Vec<Self> {
        let kernels = [
            #[cfg(target_arch = "x86_64")]
            Avx512Vnni::detect().map(Self::Avx512Vnni),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            Neon::detect().map(Self::NeonDotprod),
            #[cfg(target_arch = "aarch64")]
            Neon::detect().map(Self::Neon),
            #[cfg(target_feature = "simd128")]
            Some(Self::Simd128),
            Some(Self::Portable),
        ];
        kernels.into_iter().flatten().collect()
    }

    /// The one that [`INSTRUCTIONS_VARIABLE`] names, or else the fastest.
    pub fn chosen() -> Self {
        ASKED_FOR.as_ref().map_or_else(|_| Self::supported()[0], |&kernel| kernel)
    }

    /// Why [`INSTRUCTIONS_VARIABLE`] is not followed, if it is not.
    pub fn refusal() -> Option<&'static str> {
        ASKED_FOR.as_ref().err().map(String::as_str)
    }

    pub fn name(self) -> &'static str {
        self.names().1
    }

    /// For the variable, and for people.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Vnni(_) => ("avx512vnni", "AVX-512 VNNI"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => ("avx2", "AVX2"),
            #[cfg(target_arch = "aarch64")]
            Self::NeonDotprod(_) => ("neondotprod", "NEON with dot products"),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => ("neon", "NEON"),
            #[cfg(target_feature = "simd128")]
            Self::Simd128 => ("simd128", "WebAssembly SIMD"),
            Self::Portable => ("portable", "portable code"),
        }
    }

    /// The share of groups of inputs that must be zero before skipping them pays, in a first layer of `units`.
    pub fn sparsity_needed(self, units: usize) -> f64 {
        match (self, units) {
            (_, ..=8) => 1.0,
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512Vnni(_), ..=16) => 0.8,
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512Vnni(_), _) => 0.3,
            (_, ..=16) => 0.5,
            _ => 0.2,
        }
    }
}

/// One worker's state for one network.
pub struct Inference<'a> {
    network: &'a Network,
    kernel: Kernel,
    history: History,
    accumulators: Accumulators,
    progress: ProgressSums,
    activations: Activations,
}

impl<'a> Inference<'a> {
    /// For lines of fewer than `plies` moves, in positions that have both kings.
    pub fn new(network: &'a Network, kernel: Kernel, plies: usize) -> Self {
        Self {
            network,
            kernel,
            history: History::new(plies),
            accumulators: Accumulators::new(network.shape, plies),
            progress: ProgressSums::new(plies),
            activations: Activations::new(network.shape),
        }
    }

    /// Takes up a line at `ply`, whatever came before.
    pub fn start(&mut self, ply: usize) {
        self.history.start(ply);
    }

    /// Notes how `ply` was reached; `None` is a pass.
    #[inline(always)]
    pub fn arrive(&mut self, ply: usize, change: Option<Change>) {
        self.history.arrive(ply, change);
    }

    /// The network's output, before the division by `FV_SCALE`.
    #[inline(always)]
    pub fn raw_value(&mut self, ply: usize, position: &Position) -> i32 {
        self.dispatch(ply, position, true)
    }

    /// Updates the accumulators ahead of need, if that costs less than a fetch from memory.
    #[inline(always)]
    pub fn update_if_cheap(&mut self, ply: usize, position: &Position) {
        if self.network.shape.width <= CHEAP_WIDTH {
            self.dispatch(ply, position, false);
        }
    }

    /// One call covers the update and the forward pass, so that all below it is compiled for the instruction set.
    #[inline(always)]
    fn dispatch(&mut self, ply: usize, position: &Position, propagates: bool) -> i32 {
        match self.kernel {
            // SAFETY: the argument proves that the CPU has the instructions.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512Vnni(simd) => unsafe { self.with_avx512_vnni(simd, ply, position, propagates) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(simd) => unsafe { self.with_avx2(simd, ply, position, propagates) },
            // SAFETY: likewise.
            #[cfg(target_arch = "aarch64")]
            Kernel::NeonDotprod(simd) => unsafe { self.with_neon_dotprod(simd, ply, position, propagates) },
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon(simd) => self.with_neon(simd, ply, position, propagates),
            #[cfg(target_feature = "simd128")]
            Kernel::Simd128 => self.with_simd128(ply, position, propagates),
            Kernel::Portable => self.with_portable(ply, position, propagates),
        }
    }

    /// The share of the first layer's groups of inputs that were all zero in the last position.
    pub fn sparsity(&self) -> f64 {
        self.activations.sparsity()
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt,avx512bw,avx512vl,avx512vnni")]
    fn with_avx512_vnni(
        &mut self,
        simd: Avx512Vnni,
        ply: usize,
        position: &Position,
        propagates: bool,
    ) -> i32 {
        self.with(simd, ply, position, propagates)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt")]
    fn with_avx2(&mut self, simd: Avx2, ply: usize, position: &Position, propagates: bool) -> i32 {
        self.with(simd, ply, position, propagates)
    }

    #[cfg(target_arch = "aarch64")]
    #[target_feature(enable = "dotprod")]
    #[inline(never)]
    fn with_neon_dotprod(
        &mut self,
        simd: Neon<true>,
        ply: usize,
        position: &Position,
        propagates: bool,
    ) -> i32 {
        self.with(simd, ply, position, propagates)
    }

    #[cfg(target_arch = "aarch64")]
    #[inline(never)]
    fn with_neon(&mut self, simd: Neon<false>, ply: usize, position: &Position, propagates: bool) -> i32 {
        self.with(simd, ply, position, propagates)
    }

    #[cfg(target_feature = "simd128")]
    #[inline(never)]
    fn with_simd128(&mut self, ply: usize, position: &Position, propagates: bool) -> i32 {
        self.with(simd::Simd128, ply, position, propagates)
    }

    #[inline(never)]
    fn with_portable(&mut self, ply: usize, position: &Position, propagates: bool) -> i32 {
        self.with(Portable, ply, position, propagates)
    }

    #[inline(always)]
    fn with(&mut self, simd: impl Simd, ply: usize, position: &Position, propagates: bool) -> i32 {
        let network = self.network;
        let sides = self.accumulators.updated(simd, network, &mut self.history, ply, position);
        if !propagates {
            return 0;
        }
        let progress = match &network.rule.progress {
            Some(progress) => self.progress.updated(&progress.weights, &mut self.history, ply, position),
            None => 0,
        };
        let stack = &network.stacks[network.rule.stack(position, progress)];
        self.activations.propagate(simd, network.shape, stack, sides)
    }
}
