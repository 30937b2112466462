//! A planner's life, and the calls that plan.

use std::mem::MaybeUninit;

use parking_lot::Mutex;

use super::export::Export;
use super::program::{read_language, skinlight_language, skinlight_program};
use super::schedule::skinlight_schedule;
use crate::effects::planner::Planner;
use crate::effects::schedule::Capabilities;
use crate::ffi::boundary::guard;
use crate::ffi::device::skinlight_api;
use crate::ffi::error::{Result, ensure};
use crate::ffi::frame::{read_frame, skinlight_frame};
use crate::ffi::light_map::{read_light_map, skinlight_light_map};
use crate::ffi::pointer::{Versioned, choose, init, output, read, require, size_at, versioned, write};
use crate::ffi::profile::{read_profile, read_slot, skinlight_profile};
use crate::ffi::result::skinlight_result;
use crate::ffi::texture::require_handle;
use crate::host::Api;

/// skinlight with no device: it turns frames into schedules, which the host's own executor runs. It holds profiles and
/// programs, and serves any number of cameras. Calls on one planner take turns. The guide is docs/executor.md.
pub struct skinlight_planner(Mutex<State>);

struct State {
    /// The graphics API whose conventions a camera has by default.
    conventions: Api,
    planner: Planner,
    export: Export,
}

/// In `skinlight_planner_options::flags`: the device cannot render to `SKINLIGHT_FORMAT_R11G11B10_FLOAT`.
pub const SKINLIGHT_PLANNER_NO_R11G11B10_TARGET: u32 = 1;

/// What the host's executor is. Every default is 0.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_planner_options {
    /// `sizeof(skinlight_planner_options)`.
    pub struct_size: u32,
    /// The language of every program. Required.
    pub language: MaybeUninit<skinlight_language>,
    /// The graphics API under the executor, on any platform. It decides a camera's default conventions, and a schedule
    /// binds textures only in ways that it allows. Default `SKINLIGHT_API_OTHER`, which stands for Direct3D 12.
    pub api: MaybeUninit<skinlight_api>,
    /// `SKINLIGHT_PLANNER_` bits. Default 0.
    pub flags: u32,
}
versioned!(skinlight_planner_options {});

impl skinlight_planner_options {
    fn read(self) -> Result<State> {
        let language = read_language(self.language)?;
        ensure!(
            self.flags & !SKINLIGHT_PLANNER_NO_R11G11B10_TARGET == 0,
            SKINLIGHT_ERROR_UNKNOWN_ENUM,
            "options.flags is {}: give only SKINLIGHT_PLANNER_ bits",
            self.flags
        );
        let on = |backend| crate::effects::gpu::capabilities(backend, wgpu::Features::empty());
        let apis = [
            (skinlight_api::Other, (Api::D3d12, on(wgpu::Backend::Dx12))),
            (skinlight_api::Vulkan, (Api::Vulkan, on(wgpu::Backend::Vulkan))),
            (skinlight_api::D3d12, (Api::D3d12, on(wgpu::Backend::Dx12))),
            (skinlight_api::Metal, (Api::Metal, on(wgpu::Backend::Metal))),
            (skinlight_api::Opengl, (Api::OpenGl, on(wgpu::Backend::Gl))),
            (skinlight_api::D3d11, (Api::D3d12, on(wgpu::Backend::Dx12))),
        ];
        let (conventions, capabilities) = choose("options.api", self.api, &apis)?;
        let renders_to_r11g11b10 = self.flags & SKINLIGHT_PLANNER_NO_R11G11B10_TARGET == 0;
        let planner = Planner::new(Capabilities { renders_to_r11g11b10, ..capabilities });
        Ok(State { conventions, planner, export: Export::new(language) })
    }
}

/// The body of every function that takes a planner.
///
/// # Safety
/// `planner` is null or live.
unsafe fn call(planner: *const skinlight_planner, body: impl FnOnce(&mut State) -> Result<()>) -> skinlight_result {
    guard(|| {
        require("planner", planner)?;
        // SAFETY: the caller's promise.
        body(&mut unsafe { &*planner }.0.lock())
    })
}

/// [`call`], for a function that fills in a struct whose size the caller has set.
///
/// # Safety
/// The header's pointer rules.
unsafe fn answer<T: Versioned>(
    planner: *const skinlight_planner,
    (field, pointer): (&str, *mut T),
    body: impl FnOnce(&mut State) -> Result<T>,
) -> skinlight_result {
    // SAFETY: the caller's promise.
    unsafe { call(planner, |state| write(pointer, size_at(field, pointer)?, body(state)?)) }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_planner_options_init(
    options: *mut skinlight_planner_options,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(options, struct_size) }
}

/// Makes a planner, with the default profile in every slot. It loads no graphics library.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_create_planner(
    options: *const skinlight_planner_options,
    planner: *mut *mut skinlight_planner,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    guard(|| unsafe {
        let state = read("options", options)?.read()?;
        output("planner", planner, || Ok(Box::into_raw(Box::new(skinlight_planner(Mutex::new(state))))))
    })
}

/// Frees a planner, with its schedule and programs. It must be the last call on the planner, and does nothing with NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_destroy_planner(planner: *mut skinlight_planner) -> skinlight_result {
    guard(|| {
        // SAFETY: `skinlight_create_planner` boxed it, and the header forbids any later use.
        drop((!planner.is_null()).then(|| unsafe { Box::from_raw(planner) }));
        Ok(())
    })
}

/// `skinlight_set_profile`, for a planner's later schedules.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_set_planner_profile(
    planner: *mut skinlight_planner,
    slot: u32,
    profile: *const skinlight_profile,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe {
        call(planner, |state| {
            state.planner.profiles.set(read_slot("slot", slot)?, &read_profile(profile)?);
            Ok(())
        })
    }
}

/// Checks `frame` as `skinlight_apply` does, and gives its schedule. It translates no shader.
///
/// A texture's `handle` is any number but 0 by which the host knows it. States are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_plan_frame(
    planner: *mut skinlight_planner,
    frame: *const skinlight_frame,
    schedule: *mut skinlight_schedule,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe {
        answer(planner, ("schedule", schedule), |State { conventions, planner, export }| {
            let frame = read_frame(frame, *conventions)?;
            frame.try_map(require_handle)?;
            export.fill(planner.frame(&frame)?, &mut planner.profiles)?;
            Ok(export.describe())
        })
    }
}

/// Gives a schedule with no passes, which lists what `skinlight_prepare` would build for `frame`: its textures, and the
/// programs of all the frames like it. Handles may be 0, as they may there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_plan_ahead(
    planner: *mut skinlight_planner,
    frame: *const skinlight_frame,
    schedule: *mut skinlight_schedule,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe {
        answer(planner, ("schedule", schedule), |State { conventions, planner, export }| {
            let frame = read_frame(frame, *conventions)?;
            let (planned, programs) = (planner.frame(&frame)?, planner.programs(&frame)?);
            export.fill(planned, &mut planner.profiles)?;
            export.drop_work();
            for program in &programs {
                export.add_program(program);
            }
            Ok(export.describe())
        })
    }
}

/// `skinlight_plan_frame`, for a light map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_plan_light_map(
    planner: *mut skinlight_planner,
    light_map: *const skinlight_light_map,
    schedule: *mut skinlight_schedule,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe {
        answer(planner, ("schedule", schedule), |State { planner, export, .. }| {
            let map = read_light_map(light_map)?;
            map.try_map(require_handle)?;
            export.fill(planner.light_map(&map)?, &mut planner.profiles)?;
            Ok(export.describe())
        })
    }
}

/// Gives the program that one of this planner's schedules named. The first call for a hash translates the program,
/// which takes milliseconds.
///
/// A hash is never 0. It stands for the same code and state in every run and on every machine, for one release of
/// skinlight, so it can name a compiled shader on disk.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_get_program(
    planner: *mut skinlight_planner,
    hash: u64,
    program: *mut skinlight_program,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { answer(planner, ("program", program), |state| state.export.programs.get(hash)) }
}
