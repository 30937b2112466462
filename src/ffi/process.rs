//! The two things that a first context does to the whole process.

use std::sync::Once;

pub(super) fn prepare() {
    static DONE: Once = Once::new();
    // Setting a hook would itself panic on a thread that is unwinding.
    if !std::thread::panicking() {
        DONE.call_once(|| {
            stay_loaded();
            log_our_panics();
        });
    }
}

/// wgpu panics on some failures of the device. Those panics are caught, so they belong in the context's log and not on
/// stderr. Every other panic still goes to the hook that was there, which matters where a Rust host shares our `std`.
fn log_our_panics() {
    if cfg!(panic = "unwind") {
        let earlier = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !super::logging::report(panic) {
                earlier(panic);
            }
        }));
    }
}

/// Keeps `dlclose` from unmapping this code. wgpu asks `std` for the current thread, which leaves a destructor to run
/// when that thread ends, and naga keeps tables in statics, which each new load would make again.
#[cfg(any(target_os = "linux", target_os = "android"))]
fn stay_loaded() {
    use std::ffi::{c_char, c_int, c_void};

    const RTLD_LAZY_NOLOAD_NODELETE: c_int = 0x1 | 0x4 | 0x1000;
    unsafe extern "C" {
        /// A `Dl_info` is four pointers, the file's name first.
        fn dladdr(address: *const c_void, info: *mut [*const c_char; 4]) -> c_int;
        fn dlopen(file: *const c_char, flags: c_int) -> *mut c_void;
    }
    let mut info = [std::ptr::null(); 4];
    // SAFETY: the name is the loader's own, and nothing is loaded. In a program, which cannot be unloaded, this fails.
    unsafe {
        if dladdr(stay_loaded as fn() as _, &mut info) != 0 {
            dlopen(info[0], RTLD_LAZY_NOLOAD_NODELETE);
        }
    }
}

/// Keeps `FreeLibrary` from unmapping this code. On OpenGL, wgpu starts a thread that can outlive the last context.
#[cfg(windows)]
fn stay_loaded() {
    use windows::Win32::System::LibraryLoader::*;
    use windows::core::PCWSTR;

    let flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN;
    // SAFETY: with these flags the name is any address in the module, and nothing is loaded.
    let pinned = unsafe { GetModuleHandleExW(flags, PCWSTR(stay_loaded as fn() as _), &mut Default::default()) };
    pinned.unwrap_or_else(|error| log::warn!("the library could not pin itself, so do not unload it: {error}"));
}

/// Apple's loader keeps any library that has thread-locals.
#[cfg(not(any(target_os = "linux", target_os = "android", windows)))]
fn stay_loaded() {}
