//! The system's allocator, with a message where running out of memory would abort the program, and
//! with large pages for large blocks.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

#[global_allocator]
static ALLOCATOR: Guarded = Guarded;

struct Guarded;

/// The limits keep a document within a few gigabytes, but a machine or a cap may offer less.
fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        let message =
            b"error: the input is too large: converting it is past the limit of this process's memory\n";
        let _ = std::io::stderr().write_all(message);
        crate::staging::abandon();
        std::process::exit(1);
    }
    ask_for_huge_pages(block, size);
    block
}

/// Faults on small pages would take a quarter of a large conversion's time.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    /// A huge page that is only begun wastes up to 2 MB.
    const LEAST_SIZE: usize = 8 << 20;
    if size >= LEAST_SIZE {
        // SAFETY: this advice changes no byte, and a system that does not take it only says so.
        unsafe {
            let into_page = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let page = block.wrapping_sub(into_page);
            libc::madvise(page.cast(), into_page + size, libc::MADV_HUGEPAGE);
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_: *mut u8, _: usize) {}

// SAFETY: each call goes to the system's allocator as it came.
unsafe impl GlobalAlloc for Guarded {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
