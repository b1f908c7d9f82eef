//! A thread's stack, which can be left at a call and taken up again.
//!
//! WebAssembly cannot switch stacks. Binaryen's Asyncify rewrites the functions that can reach `suspend`, so that
//! they save their locals and return, and later restore them. The host starts and ends both, and swaps the pointer
//! to the part of the stack that lies in memory.

use std::mem::MaybeUninit;

/// As much as a native thread that searches.
const STACK_BYTES: usize = 8 << 20;

#[link(wasm_import_module = "kyogeki")]
unsafe extern "C" {
    fn resume(context: *mut Context, is_new: bool) -> Turn;
    fn suspend();
}

/// How a turn ended. Only the host makes one.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Turn {
    Suspended = 0,
    Returned = 1,
    /// By a panic or a trap, which unwind nothing.
    Failed = 2,
}

/// Saved locals grow up from the bottom of the block, and the stack down from its top. Asyncify reads the second
/// field as the limit of the first.
#[repr(C)]
struct Context {
    end_of_locals: *mut u128,
    stack_pointer: *mut u128,
}

pub struct Stack {
    context: Context,
    is_new: bool,
    _block: Vec<MaybeUninit<u128>>,
}

impl Stack {
    pub fn new() -> Self {
        let mut block = Vec::<MaybeUninit<u128>>::with_capacity(STACK_BYTES / size_of::<u128>());
        let bottom = block.as_mut_ptr().cast::<u128>();
        let context = Context { end_of_locals: bottom, stack_pointer: bottom.wrapping_add(block.capacity()) };
        Self { context, is_new: true, _block: block }
    }

    /// Has the host call the export `kyogeki_enter_thread` on this stack, from the start or from where it was suspended.
    ///
    /// # Safety
    ///
    /// Its last turn, if it has had one, ended as [`Turn::Suspended`].
    pub unsafe fn resume(&mut self) -> Turn {
        // SAFETY: the context describes a block that nothing else uses.
        unsafe { resume(&mut self.context, std::mem::take(&mut self.is_new)) }
    }

    /// Returns at the running stack's next turn.
    ///
    /// # Safety
    ///
    /// It is called within [`Stack::resume`].
    pub unsafe fn suspend() {
        // SAFETY: the host knows which stack is running.
        unsafe { suspend() }
    }
}
