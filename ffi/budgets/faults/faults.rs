//! One deliberate fault for each firmware check, to show that the check finds it.
#![no_std]

use core::fmt::Write;
use core::hint::black_box;

#[path = "../../src/panic_handler.rs"]
mod panic_handler;

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut u8;
}

#[unsafe(no_mangle)]
extern "C" fn stw_sound(index: usize) -> u8 {
    b"cue".get(index).copied().unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn stw_panics(index: usize) -> u8 {
    b"cue"[index]
}

#[unsafe(no_mangle)]
extern "C" fn stw_allocates(size: usize) -> *mut u8 {
    malloc(size)
}

#[unsafe(no_mangle)]
extern "C" fn stw_multiplies_floats(a: f32, b: f32) -> f32 {
    a * b
}

#[unsafe(no_mangle)]
extern "C" fn stw_formats(number: u32) -> bool {
    struct Sink;
    impl Write for Sink {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            black_box(text);
            Ok(())
        }
    }
    write!(Sink, "{number}").is_ok()
}

#[inline(never)]
fn fill<const LEN: usize>() {
    black_box(&mut [1_u8; LEN]);
}

/// Two frames that are each within the budget.
#[unsafe(no_mangle)]
extern "C" fn stw_nests_frames() {
    let mut outer = [1_u8; 600];
    black_box(&mut outer);
    fill::<600>();
    black_box(&mut outer);
}

#[unsafe(no_mangle)]
extern "C" fn stw_calls_through_pointer() {
    black_box(fill::<2000> as fn())();
}

#[unsafe(no_mangle)]
extern "C" fn stw_recurses(depth: u32) {
    if depth > 0 {
        stw_recurses(depth - 1);
    }
    black_box(depth);
}

#[unsafe(no_mangle)]
extern "C" fn stw_recurses_through_pointer(depth: u32) {
    if depth > 0 {
        black_box(stw_recurses_through_pointer as extern "C" fn(u32))(depth - 1);
    }
    black_box(depth);
}

#[unsafe(no_mangle)]
extern "C" fn stw_realigns_stack() {
    #[repr(align(256))]
    struct Aligned(#[expect(dead_code)] u8);
    black_box(&mut Aligned(1));
}
