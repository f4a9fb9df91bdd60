//! An allocator that counts, to show that a decoder allocates nothing and how a model grows.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Install with `#[global_allocator]`, then call [`measure`].
#[derive(Debug)]
pub struct Counting;

/// What one thread asked of the heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    /// Calls that allocated or grew a block.
    pub allocations: usize,
    /// The most bytes held at one time.
    pub peak: isize,
    /// Bytes still held at the end.
    pub held: isize,
}

const UNUSED: Usage = Usage { allocations: 0, peak: 0, held: 0 };

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(UNUSED) };
}

fn record(allocations: usize, bytes: isize) {
    let before = USAGE.get();
    let held = before.held + bytes;
    USAGE.set(Usage {
        allocations: before.allocations + allocations,
        peak: before.peak.max(held),
        held,
    });
}

// SAFETY: every call goes unchanged to the system allocator, and the counters never allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        // SAFETY: the caller upholds the contract of `GlobalAlloc::alloc`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        // SAFETY: the caller upholds the contract of `GlobalAlloc::dealloc`.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, size as isize - layout.size() as isize);
        // SAFETY: the caller upholds the contract of `GlobalAlloc::realloc`.
        unsafe { System.realloc(block, layout, size) }
    }
}

/// Runs `work` and returns what it took from the heap on this thread.
///
/// # Panics
/// If [`Counting`] is not the global allocator, since every result would then be zero.
pub fn measure<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    USAGE.set(UNUSED);
    drop(std::hint::black_box(Box::new(0u8)));
    assert_eq!(USAGE.replace(UNUSED).allocations, 1, "`Counting` is not the global allocator");
    let result = work();
    (result, USAGE.get())
}
