//! Functions that take turns on one thread, each on a stack of its own.

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult};
use std::io;
use std::marker::PhantomData;

/// A fiber calls `suspend` on it to end its turn with a `Y`.
pub type Yielder<Y> = corosensei::Yielder<(), Y>;

pub struct Fiber<'a, Y, R>(Coroutine<(), Y, R>, PhantomData<&'a ()>);

impl<'a, Y, R> Fiber<'a, Y, R> {
    pub fn new(stack_bytes: usize, work: impl FnOnce(&Yielder<Y>) -> R + 'a) -> io::Result<Self> {
        let stack = DefaultStack::new(stack_bytes)?;
        // SAFETY: the fiber cannot outlive what it borrows, and dropping it unwinds its stack. If it is leaked
        // instead it never runs again, and its stack stays mapped.
        let coroutine = unsafe { Coroutine::with_stack_unchecked(stack, |yielder, ()| work(yielder)) };
        Ok(Self(coroutine, PhantomData))
    }

    /// Runs it to the end of its turn. It must not have returned.
    pub fn resume(&mut self) -> CoroutineResult<Y, R> {
        self.0.resume(())
    }
}

/// Makes the compiler hold the borrows until the stack is unwound.
impl<Y, R> Drop for Fiber<'_, Y, R> {
    fn drop(&mut self) {
        self.0.force_unwind();
    }
}
