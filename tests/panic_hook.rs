//! A Rust host that links the C API shares its `std`, and so its panic hook.

use std::ffi::c_void;
use std::panic;
use std::ptr::null;
use std::sync::atomic::{AtomicBool, Ordering};

use skinlight as _;

unsafe extern "C" {
    fn skinlight_create_vulkan(device: *const c_void, options: *const c_void, context: *mut *mut c_void) -> u32;
}

#[test]
fn the_hosts_own_panics_still_reach_its_hook() {
    static REACHED: AtomicBool = AtomicBool::new(false);
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match panic.payload().is::<u8>() {
        true => REACHED.store(true, Ordering::Relaxed),
        false => print(panic),
    }));
    // Even a refused creation installs the library's hook.
    // SAFETY: null is refused.
    assert_ne!(unsafe { skinlight_create_vulkan(null(), null(), &mut std::ptr::null_mut()) }, 0);
    assert!(panic::catch_unwind(|| panic::panic_any(0u8)).is_err());
    assert!(REACHED.load(Ordering::Relaxed));
}
