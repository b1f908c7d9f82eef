//! The pool where there are no threads to be had: the job's own is the one worker.

use std::convert::Infallible;

#[derive(Default)]
pub struct Pool(());

impl Pool {
    pub fn new(_threads: usize) -> Result<Self, Infallible> {
        Ok(Self(()))
    }

    pub fn workers(&self) -> usize {
        1
    }

    pub fn run<R>(&self, lead: impl FnOnce() -> R, _help: impl Fn(usize)) -> R {
        lead()
    }
}
