//! Counts what is allocated, on any thread.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    sync::atomic::{AtomicBool, AtomicI64, Ordering::Relaxed},
};

static IS_ON: AtomicBool = AtomicBool::new(false);
static ALLOCATIONS: AtomicI64 = AtomicI64::new(0);
static BYTES: AtomicI64 = AtomicI64::new(0);

/// The allocations that `work` makes, and the bytes by which it grows the heap.
pub fn measure(work: impl FnOnce()) -> (i64, i64) {
    IS_ON.store(true, Relaxed);
    work();
    IS_ON.store(false, Relaxed);
    (ALLOCATIONS.swap(0, Relaxed), BYTES.swap(0, Relaxed))
}

/// Nothing is counted while frames are timed.
fn count(allocations: i64, bytes: i64) {
    if IS_ON.load(Relaxed) {
        ALLOCATIONS.fetch_add(allocations, Relaxed);
        BYTES.fetch_add(bytes, Relaxed);
    }
}

struct Counting;

#[global_allocator]
static HEAP: Counting = Counting;

// SAFETY: each call goes to the system allocator with its arguments unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(1, layout.size() as i64);
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(1, size as i64 - layout.size() as i64);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(0, -(layout.size() as i64));
        unsafe { System.dealloc(block, layout) }
    }
}
