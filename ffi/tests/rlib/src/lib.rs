//! A Rust library with its own panic handler, which also carries the `stw_` functions.
#![no_std]

// Nothing here calls the C API, so this line is what links it.
use stagewire_ffi as _;

#[unsafe(no_mangle)]
pub extern "C" fn firmware_channels() -> u32 {
    512
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
