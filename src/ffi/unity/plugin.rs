//! The plugin's life: Unity's calls to load and unload it, and its device and render events.

use std::ffi::c_void;
use std::sync::Arc;

use parking_lot::Mutex;

use super::console::{self, reporting};
use super::device::{Bridge, Device};
use super::interfaces::*;
use super::tickets::Ticket;
use crate::ffi::error::{Error, Result, ensure};
use crate::ffi::pointer::require;
use crate::ffi::result::skinlight_result;
use crate::host;

#[derive(Clone, Copy)]
struct Unity {
    interfaces: Interfaces,
    graphics: Graphics,
}

#[derive(Clone)]
enum Status {
    /// Unity has no device: it is starting, resetting or in batch mode.
    Absent,
    /// Why the device cannot be used.
    Refused(String),
    Ready(Arc<Device>),
}

// Neither lock is held during a call to Unity, which may call back.
static UNITY: Mutex<Option<Unity>> = Mutex::new(None);
static STATUS: Mutex<Status> = Mutex::new(Status::Absent);

/// Unity calls this when it loads the library.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn UnityPluginLoad(interfaces: *mut c_void) {
    // SAFETY: Unity gives its `IUnityInterfaces`.
    reporting(|| unsafe { load(interfaces) });
}

/// Unity calls this before it unloads the library.
#[unsafe(no_mangle)]
pub extern "system" fn UnityPluginUnload() {
    reporting(unload);
}

/// # Safety
/// `interfaces` is null or Unity's `IUnityInterfaces`, which lasts until [`unload`].
pub(super) unsafe fn load(interfaces: *mut c_void) -> Result<()> {
    require("interfaces", interfaces)?;
    if UNITY.lock().is_some() {
        return Ok(());
    }
    // SAFETY: the caller's promise.
    unsafe {
        let interfaces = interfaces.cast::<Interfaces>().read();
        console::connect(interfaces.get());
        let graphics: Graphics = find(&interfaces)?;
        *UNITY.lock() = Some(Unity { interfaces, graphics });
        (graphics.register_device_event_callback)(on_device_event);
        // A plugin that is loaded on first use has missed this event.
        on_device_event(DEVICE_INITIALIZE);
    }
    Ok(())
}

pub(super) fn unload() -> Result<()> {
    let unity = UNITY.lock().take();
    if let Some(unity) = unity {
        // SAFETY: the promise made to `load`.
        unsafe { (unity.graphics.unregister_device_event_callback)(on_device_event) };
    }
    close(false);
    // SAFETY: there is nothing to call.
    unsafe { console::connect(None) };
    Ok(())
}

/// The device. There is none, and nothing to warn of, where Unity renders nothing.
pub(super) fn device() -> Result<Option<Arc<Device>>> {
    ensure!(
        UNITY.lock().is_some(),
        SKINLIGHT_ERROR_INVALID_ARGUMENT,
        "Unity has not called UnityPluginLoad: if you link skinlight, call skinlight_unity_load from your own"
    );
    match STATUS.lock().clone() {
        Status::Absent => Ok(None),
        Status::Refused(why) => Err(Error::new(skinlight_result::SKINLIGHT_ERROR_UNSUPPORTED, why)),
        Status::Ready(device) => Ok(Some(device)),
    }
}

pub(super) unsafe extern "system" fn on_render_event(id: i32, data: *mut c_void) {
    reporting(|| {
        let status = STATUS.lock().clone();
        let Status::Ready(device) = status else { return Ok(()) };
        // SAFETY: Unity is calling, and the header asks that a job's textures outlive its event.
        unsafe { device.on_event(id, Ticket::from_data(data), on_render_event) }
    });
}

unsafe extern "system" fn on_device_event(event: u32) {
    reporting(|| {
        match event {
            // SAFETY: Unity's device is being initialised.
            DEVICE_INITIALIZE | DEVICE_AFTER_RESET => unsafe { open() },
            // Unity's own sample plugin frees what its last frames used here, with no wait.
            DEVICE_SHUTDOWN | DEVICE_BEFORE_RESET => close(true),
            _ => {}
        }
        Ok(())
    });
}

/// # Safety
/// Unity's device, if it has one, is being initialised.
unsafe fn open() {
    let Some(Unity { interfaces, graphics }) = *UNITY.lock() else { return };
    if matches!(*STATUS.lock(), Status::Ready(_)) {
        return;
    }
    // SAFETY: the caller's promise, and the one made to `load`.
    let status = unsafe {
        match (graphics.get_renderer)() {
            RENDERER_NULL => Status::Absent,
            renderer => match bridge(&interfaces, renderer) {
                Ok(bridge) => {
                    let first_id = (graphics.reserve_event_id_range)(Device::EVENT_IDS);
                    Status::Ready(Arc::new(Device::new(bridge, first_id)))
                }
                Err(error) => Status::Refused(format!("{error} (Player Settings > Graphics APIs). The effect is off")),
            },
        }
    };
    *STATUS.lock() = status;
}

/// Drops the jobs that wait, whose textures go with the device.
fn close(is_idle: bool) {
    let status = std::mem::replace(&mut *STATUS.lock(), Status::Absent);
    if let Status::Ready(device) = status {
        device.close(is_idle);
    }
    console::forget();
}

/// # Safety
/// The plugin is loaded, and Unity runs on `renderer`.
unsafe fn bridge(interfaces: &Interfaces, renderer: u32) -> Result<Box<dyn Bridge>> {
    // SAFETY: the caller's promise.
    unsafe {
        match renderer {
            #[cfg(not(target_vendor = "apple"))]
            RENDERER_VULKAN => Ok(Box::new(find::<Vulkan>(interfaces)?)),
            #[cfg(not(target_vendor = "apple"))]
            RENDERER_OPENGL_CORE | RENDERER_OPENGL_ES => Ok(Box::new(super::opengl::OpenGl)),
            #[cfg(windows)]
            RENDERER_D3D11 => Ok(Box::new(find::<D3d11>(interfaces)?)),
            #[cfg(windows)]
            RENDERER_D3D12 => match interfaces.get::<D3d12Recording>() {
                Some(recording) => Ok(Box::new(recording)),
                None => Ok(Box::new(super::d3d12_submit::Submitting::new(find(interfaces)?))),
            },
            #[cfg(target_vendor = "apple")]
            RENDERER_METAL => Ok(Box::new(super::metal::MetalBridge::new(find(interfaces)?))),
            other => Err(host::unsupported(renderer_name(other)).into()),
        }
    }
}

fn renderer_name(renderer: u32) -> &'static str {
    match renderer {
        RENDERER_D3D11 => host::Api::D3d11.name(),
        RENDERER_D3D12 => host::Api::D3d12.name(),
        RENDERER_METAL => host::Api::Metal.name(),
        RENDERER_VULKAN => host::Api::Vulkan.name(),
        RENDERER_OPENGL_CORE | RENDERER_OPENGL_ES => host::Api::OpenGl.name(),
        _ => "This graphics API",
    }
}

/// # Safety
/// The plugin is loaded.
unsafe fn find<T: Interface>(interfaces: &Interfaces) -> Result<T> {
    // SAFETY: the caller's promise.
    unsafe { interfaces.get() }.ok_or_else(|| {
        let message = format!("this Unity lacks {}: update Unity, or choose another graphics API", T::NAME);
        Error::new(skinlight_result::SKINLIGHT_ERROR_UNSUPPORTED, message)
    })
}
