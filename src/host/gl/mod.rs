//! OpenGL and OpenGL ES: running in the host's current context, and leaving its state as it was.
//!
//! Nothing here calls `glGetError`, which would take the host's pending errors from it.

mod bindings;
mod blending;
mod borrow;
mod dialect;
mod disguise;
mod driver;
mod formats;
mod identity;
mod inspect;
mod journal;
mod refusals;
mod shims;
mod state;
mod storage;
mod window_system;

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, CString};
use std::num::NonZeroU32;

use wgpu_hal::Adapter as _;
use wgpu_hal::api::Gles;

use super::on_wgpu::{Backend, OnWgpu, WgpuDevice, device_error};
use super::{Api, Binding, HostTexture, Runtime};
use crate::effects::schedule::Schedule;
use crate::error::ensure;
use crate::{Error, ErrorKind, Result};
use borrow::StandIns;
use disguise::Disguise;
pub(crate) use driver::Load;
use driver::{Gl, written};
use identity::Identity;
use journal::Journal;
use storage::Owed;
use window_system::WindowSystem;

/// Starts a runtime on the context that is current. Without a `loader`, that context's window system is asked.
///
/// # Safety
/// `loader` gives the current context's functions, which outlive the runtime.
pub(crate) unsafe fn adopt(loader: Option<Load<'_>>) -> Result<Runtime> {
    let window_system = WindowSystem::current();
    if loader.is_none() && window_system.is_none() {
        return Err(driver::no_context());
    }
    let default = |name: &CStr| window_system.as_ref().map_or(std::ptr::null(), |system| system.load(name));
    let load = loader.unwrap_or(&default);
    // SAFETY: the caller's promise, and `Gl::load` has found a context current before anything else is called.
    unsafe {
        let gl = Gl::load(load)?;
        ensure!(
            gl.dialect.since(0, 32) || gl.dialect.has("EXT_color_buffer_float"),
            Unsupported,
            "this OpenGL ES driver cannot render to float textures: use one with GL_EXT_color_buffer_float"
        );
        OnWgpu::new(Box::new(GlBackend::new(gl)), || open(load)).map(Runtime::new)
    }
}

/// # Safety
/// As for [`adopt`], and inside the backend's guard.
unsafe fn open(load: Load<'_>) -> Result<WgpuDevice> {
    let find = |name: &str| shims::find(name).unwrap_or_else(|| load(&CString::new(name).unwrap_or_default()));
    // SAFETY: the caller's promise.
    let exposed = unsafe { wgpu_hal::gles::Adapter::new_external(find, Default::default()) };
    let mut exposed = exposed.ok_or_else(|| {
        Error::new(ErrorKind::Unsupported, "this OpenGL driver gives a version that cannot be read: use another")
    })?;
    // R11G11B10 is among the float targets, though hal does not say so.
    exposed.features |= wgpu::Features::RG11B10UFLOAT_RENDERABLE;
    // Without query buffers, hal would wait for each timestamp.
    let can_time = exposed.capabilities.downlevel.flags.contains(wgpu::DownlevelFlags::NONBLOCKING_QUERY_RESOLVE);
    let timestamps = if can_time { wgpu::Features::TIMESTAMP_QUERY } else { wgpu::Features::empty() };
    let blocks = &mut exposed.capabilities.limits.max_uniform_buffers_per_shader_stage;
    *blocks = bindings::UNIFORM_BLOCKS.min(*blocks);
    // hal's own instance would make a context of its own, so this one has no back end.
    let mut nothing = wgpu::InstanceDescriptor::new_without_display_handle();
    (nothing.backends, nothing.flags) = (wgpu::Backends::empty(), wgpu::InstanceFlags::empty());
    // The state that we save is what hal touches with these features and no others.
    let optional = wgpu::Features::DEPTH32FLOAT_STENCIL8 | wgpu::Features::TEXTURE_FORMAT_16BIT_NORM | timestamps;
    let wanted = wgpu::DeviceDescriptor {
        required_features: exposed.features & optional | wgpu::Features::RG11B10UFLOAT_RENDERABLE,
        required_limits: exposed.capabilities.limits.clone(),
        ..Default::default()
    };
    // SAFETY: the caller's promise. hal's OpenGL adapter needs nothing of an instance.
    unsafe {
        let opened = exposed.adapter.open(wanted.required_features, &wanted.required_limits, &wanted.memory_hints);
        let opened = opened.map_err(|error| device_error(&error))?;
        let adapter = wgpu::Instance::new(nothing).create_adapter_from_hal::<Gles>(exposed);
        let (device, queue) = adapter.create_device_from_hal(opened, &wanted).map_err(|error| device_error(&error))?;
        Ok(WgpuDevice { adapter, device, queue })
    }
}

struct GlBackend {
    gl: Gl,
    identity: Identity,
    nearest_sampler: u32,
    journal: RefCell<Journal>,
    stand_ins: RefCell<StandIns>,
    owed: RefCell<Owed>,
    /// The names of the current call's multisampled textures.
    multisampled: RefCell<Vec<u32>>,
    disguise: Disguise,
}

impl GlBackend {
    /// # Safety
    /// `gl` is of the current context.
    unsafe fn new(gl: Gl) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            let nearest_sampler = written(|to| gl.GenSamplers(1, to));
            for filter in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
                gl.SamplerParameteri(nearest_sampler, filter, glow::NEAREST as i32);
            }
            Self {
                identity: Identity::new(&gl, WindowSystem::current()),
                disguise: Disguise::new(&gl.dialect),
                multisampled: RefCell::default(),
                gl,
                nearest_sampler,
                journal: RefCell::default(),
                stand_ins: RefCell::default(),
                owed: RefCell::default(),
            }
        }
    }
}

impl Drop for GlBackend {
    fn drop(&mut self) {
        let Self { gl, identity, nearest_sampler, stand_ins, .. } = self;
        if identity.check(gl).is_ok() {
            // SAFETY: the context is current, and the objects are ours.
            unsafe {
                stand_ins.get_mut().release(gl, true);
                gl.DeleteSamplers(1, nearest_sampler);
                gl.DeleteVertexArrays(1, &identity.vertex_array);
            }
        }
    }
}

impl Backend for GlBackend {
    fn api(&self) -> Api {
        Api::OpenGl
    }

    fn guard(&self, body: &mut dyn FnMut()) -> Result<()> {
        let Self { gl, nearest_sampler, owed, multisampled, disguise, .. } = self;
        self.identity.check(gl)?;
        // SAFETY: the context is current.
        unsafe {
            bindings::take(gl, &mut self.journal.borrow_mut());
            state::take(gl, &mut self.journal.borrow_mut());
            gl.BindVertexArray(self.identity.vertex_array);
            // Each label is a message to the host's debug callback, so there are none while it listens, unless a
            // graphics debugger is there to show them.
            let has_labels = gl.PushDebugGroup.is_some()
                && (gl.IsEnabled(glow::DEBUG_OUTPUT) == 0 || gl.dialect.has("EXT_debug_tool"));
            let call = shims::Call {
                gl,
                nearest_sampler: *nearest_sampler,
                has_labels,
                framebuffer: Cell::new(0),
                owed,
                multisampled,
                bound_multisampled: Cell::new(false),
                disguise,
            };
            call.activate(body);
            multisampled.borrow_mut().clear();
            if call.framebuffer.get() != 0 {
                // Left attached, the output's memory would outlive the host's deleting it.
                gl.BindFramebuffer(glow::DRAW_FRAMEBUFFER, call.framebuffer.get());
                gl.FramebufferTexture2D(glow::DRAW_FRAMEBUFFER, glow::COLOR_ATTACHMENT0, glow::TEXTURE_2D, 0, 0);
            }
            self.journal.borrow_mut().undo(gl);
            self.stand_ins.borrow_mut().release(gl, false);
        }
        Ok(())
    }

    fn check(&self, _: &wgpu::Adapter, texture: &HostTexture) -> Result<()> {
        refusals::texture(&self.gl.dialect, texture)
    }

    fn check_schedule(&self, schedule: &Schedule<'_, HostTexture>) -> Result<()> {
        refusals::schedule(&self.gl.dialect, schedule)
    }

    unsafe fn wrap(&self, device: &wgpu::Device, binding: &Binding<'_>) -> Result<wgpu::Texture> {
        let (gl, descriptor) = (&self.gl, binding.descriptor());
        let dimension = match descriptor.size.depth_or_array_layers {
            1 => wgpu::TextureViewDimension::D2,
            _ => wgpu::TextureViewDimension::D2Array,
        };
        let texture_binding_view_dimension = Some(dimension);
        let for_hal = wgpu_hal::TextureDescriptor { texture_binding_view_dimension, ..binding.hal_descriptor() };
        let not_gl = || Error::new(ErrorKind::Internal, "the OpenGL device is missing");
        // SAFETY: the guard has found the context current, and the texture is checked before it is used. With a
        // callback to run instead, hal does not delete it.
        unsafe {
            let hal = device.as_hal::<Gles>().ok_or_else(not_gl)?;
            let wrap = |name| hal.texture_from_raw(name, &for_hal, Some(Box::new(|| {})));
            // A wrapper makes no OpenGL call, and is the only way to hal's table of formats.
            let found = inspect::find(gl, binding, &wrap(NonZeroU32::MAX).format_desc)?;
            // The host may have written it from a compute shader.
            if let Some(barrier) = gl.MemoryBarrier {
                barrier(glow::TEXTURE_FETCH_BARRIER_BIT | glow::FRAMEBUFFER_BARRIER_BIT);
            }
            let (stand_ins, journal) = (&mut self.stand_ins.borrow_mut(), &mut self.journal.borrow_mut());
            let is_multisampled = descriptor.sample_count > 1;
            if is_multisampled && self.multisampled.borrow().is_empty() {
                bindings::take_multisampled(gl, journal);
                state::take_multisampled(gl, journal);
            }
            let name = borrow::borrow(gl, binding, found, stand_ins, journal)?;
            self.multisampled.borrow_mut().extend(is_multisampled.then_some(name));
            let texture = wrap(NonZeroU32::new(name).ok_or_else(not_gl)?);
            drop(hal);
            let descriptor = wgpu::TextureDescriptor { texture_binding_view_dimension, ..descriptor };
            let state = if binding.has_input { wgpu::TextureUses::RESOURCE } else { wgpu::TextureUses::COLOR_TARGET };
            Ok(device.create_texture_from_hal::<Gles>(texture, &descriptor, state, true))
        }
    }

    unsafe fn before_submitting(&self) -> Result<()> {
        // SAFETY: the guard has found the context current, and saved the bindings.
        unsafe { self.owed.borrow_mut().settle(&self.gl) }
    }
}
