//! Messages over MPI. Every call returns at once, even if the other rank has stalled.

use mpi::Threading;
use mpi::environment::Universe;
use mpi::request::{Request, StaticScope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, Equivalence, Source};
use std::io;
use std::mem::ManuallyDrop;

/// Bytes that MPI is sending or receiving. If it is dropped unfinished they are leaked, since MPI may still use them.
struct Transfer {
    rank: usize,
    bytes: *mut [u8],
    request: ManuallyDrop<Option<Request<'static, [u8]>>>,
}

impl Transfer {
    fn new(
        rank: usize,
        bytes: Vec<u8>,
        begin: impl FnOnce(&'static mut [u8]) -> Request<'static, [u8]>,
    ) -> Self {
        let bytes = Box::into_raw(bytes.into_boxed_slice());
        // SAFETY: nothing else touches the bytes until the request is gone.
        Self { rank, bytes, request: ManuallyDrop::new(Some(begin(unsafe { &mut *bytes }))) }
    }

    fn is_finished(&mut self) -> bool {
        *self.request = self.request.take().and_then(|request| request.test().err());
        self.request.is_none()
    }

    fn into_bytes(self) -> Box<[u8]> {
        assert!(self.request.is_none());
        // SAFETY: they came from a box, and MPI has finished with them.
        unsafe { Box::from_raw(self.bytes) }
    }
}

pub struct Link {
    /// A rank that fails must exit without finalising, which would wait for the others. The launcher then ends them.
    universe: ManuallyDrop<Option<Universe>>,
    world: SimpleCommunicator,
    outgoing: Vec<Transfer>,
    incoming: Vec<Transfer>,
}

// SAFETY: MPI is set up for calls from any one thread at a time, and there is only one link.
unsafe impl Send for Link {}

impl Link {
    pub fn open() -> io::Result<Self> {
        let (universe, _) = mpi::initialize_with_threading(Threading::Serialized)
            .filter(|(_, provided)| *provided >= Threading::Serialized)
            .ok_or_else(|| io::Error::other("this MPI library lacks MPI_THREAD_SERIALIZED"))?;
        let world = universe.world();
        Ok(Self {
            universe: ManuallyDrop::new(Some(universe)),
            world,
            outgoing: Vec::new(),
            incoming: Vec::new(),
        })
    }

    pub fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    pub fn ranks(&self) -> usize {
        self.world.size() as usize
    }

    pub fn host(&self) -> String {
        mpi::environment::processor_name().unwrap_or_default()
    }

    pub fn send(&mut self, rank: usize, bytes: Vec<u8>) {
        let process = self.world.process_at_rank(rank as i32);
        self.outgoing.push(Transfer::new(rank, bytes, |bytes| process.immediate_send(StaticScope, &*bytes)));
    }

    /// The next whole message, with its sender. Those of one rank come in order.
    pub fn receive(&mut self) -> Option<(usize, Box<[u8]>)> {
        self.outgoing.extract_if(.., Transfer::is_finished).for_each(|transfer| drop(transfer.into_bytes()));
        if let Some((message, status)) = self.world.any_process().immediate_matched_probe() {
            let bytes = vec![0; status.count(u8::equivalent_datatype()) as usize];
            let begin = |bytes| message.immediate_matched_receive_into(StaticScope, bytes);
            self.incoming.push(Transfer::new(status.source_rank() as usize, bytes, begin));
        }
        let place = (0..self.incoming.len()).find(|&place| {
            let [earlier @ .., transfer] = &mut self.incoming[..=place] else { unreachable!() };
            earlier.iter().all(|other| other.rank != transfer.rank) && transfer.is_finished()
        })?;
        let transfer = self.incoming.remove(place);
        Some((transfer.rank, transfer.into_bytes()))
    }

    /// As of the last call of `receive`.
    pub fn is_sending(&self) -> bool {
        !self.outgoing.is_empty()
    }

    /// Waits for every other rank to do the same. Nothing may be sent or received after it.
    pub fn close(&mut self) {
        *self.universe = None;
    }

    /// Ends every rank.
    pub fn abort(&self) -> ! {
        self.world.abort(1)
    }
}

/// The cores that the launcher lets this rank use.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, std::num::NonZero::get)
}
