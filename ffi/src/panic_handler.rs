//! Without std, a panic goes to the firmware. No call is meant to reach one.

unsafe extern "C" {
    safe fn stw_panic_hook() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    stw_panic_hook()
}
