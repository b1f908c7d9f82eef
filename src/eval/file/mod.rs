//! `nn.bin`, in YaneuraOu's layout. No size is trusted until it has been held against the file's length.
//!
//! - `classic`, `sfnn`: finding each family's shape, and reading its weights.
//! - `description`: what the header claims. `stack_rule`: how the stacks are chosen, with `progress.bin`.
//! - `source`, `leb128`, `error`: what they share. `write`: the trainer's output.

mod classic;
mod description;
mod error;
pub(super) mod leb128;
mod sfnn;
mod source;
mod stack_rule;
pub(super) mod write;

pub use error::NetError;
pub use stack_rule::{BucketMode, PROGRESS_FILE};

use super::inference::{Inference, Kernel};
use super::network::Network;
use super::reference;
use crate::files;
use crate::platform::{built_in, fs};
use source::Source;
use stack_rule::RuleHints;
use std::io::{Cursor, Read, Seek};
use std::path::Path;

pub(super) fn built_in_file() -> &'static [u8] {
    built_in!("net/nn.bin")
}

/// Of the reference positions, these many show how sparse the first layer's inputs are.
const SPARSITY_SAMPLES: usize = 16;

impl Network {
    /// The net that ships inside the executable.
    pub fn built_in() -> Self {
        Self::from_bytes(built_in_file()).expect("a test loads the built-in net")
    }

    pub fn from_bytes(file: &[u8]) -> Result<Self, NetError> {
        Self::read(Cursor::new(file), &RuleHints { mode: None, progress_file: None })
    }

    /// `path` is the file, or a folder that holds `nn.bin`. `mode` is the stack rule, for a net with nine stacks.
    pub fn load(path: &Path, mode: Option<BucketMode>) -> Result<Self, NetError> {
        let path = if files::is_dir(path) { &path.join("nn.bin") } else { path };
        // Opening a pipe or a device could block for ever.
        if !fs::metadata(path)?.is_file() {
            return Err(NetError::NotANet);
        }
        let progress_file = Some(path.with_file_name(PROGRESS_FILE)).filter(|file| files::is_file(file));
        Self::read(fs::File::open(path)?, &RuleHints { mode, progress_file })
    }

    fn read(file: impl Read + Seek, hints: &RuleHints) -> Result<Self, NetError> {
        let mut source = Source::new(file)?;
        let header = source.header()?;
        let mut network = if sfnn::is_sfnn(&mut source, &header)? {
            sfnn::read(&mut source, &header, hints)?
        } else {
            classic::read(&mut source, &header)?
        };
        network.choose_first_layer();
        Ok(network)
    }

    /// Either layout gives the same values. Which is faster depends on how many inputs are zero in real positions.
    fn choose_first_layer(&mut self) {
        let (shape, kernel) = (self.shape, Kernel::chosen());
        let mut inference = Inference::new(self, kernel, 1);
        let sparsities = reference::positions().iter().take(SPARSITY_SAMPLES).map(|(position, _)| {
            inference.start(0);
            inference.raw_value(0, position);
            inference.sparsity()
        });
        if sparsities.sum::<f64>() / SPARSITY_SAMPLES as f64 > kernel.sparsity_needed(shape.hidden[0]) {
            self.stacks.iter_mut().for_each(|stack| stack.make_sparse(shape));
        }
    }
}
