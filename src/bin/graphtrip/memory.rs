//! Ends the program with a message where running out of memory would abort it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

#[global_allocator]
static ALLOCATOR: Guarded = Guarded;

struct Guarded;

/// The limits keep a document within a few gigabytes, but a machine or a cap may offer less.
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let message =
            b"error: the input is too large: converting it is past the limit of this process's memory\n";
        let _ = std::io::stderr().write_all(message);
        crate::staging::abandon();
        std::process::exit(1);
    }
    block
}

// SAFETY: each call goes to the system's allocator as it came.
unsafe impl GlobalAlloc for Guarded {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
