//! The work of one render event: a copy of all that the script described, in Unity's conventions.

use super::exports::skinlight_unity_job;
use crate::ffi::commands::run;
use crate::ffi::error::{Result, ensure};
use crate::ffi::frame::{read_frame, skinlight_frame};
use crate::ffi::pointer::{read, read_array};
use crate::ffi::profile::{read_profile, skinlight_profile};
use crate::ffi::texture::require_handle;
use crate::ffi::version::SKINLIGHT_MAX_PROFILES;
use crate::host::{Api, Commands, HostTexture, Role, Runtime, TextureKind, Work};
use crate::profiles::Profile;
use crate::{Camera, DepthEncoding, Frame, Rect, TextureInfo};

const MAX_FRAMES: u32 = 16;

pub(super) struct Job {
    frames: Vec<Frame<HostTexture>>,
    profiles: Vec<Profile>,
}

/// The texture that stands behind a render buffer when the event runs.
#[derive(Clone, Copy)]
pub(super) struct Resolved {
    pub(super) handle: u64,
    pub(super) info: TextureInfo,
}

/// One of Unity's textures, whatever roles it plays.
pub(super) struct Use {
    /// What the script gave as its handle.
    #[cfg_attr(target_vendor = "apple", allow(dead_code))]
    pub(super) render_buffer: u64,
    /// Its first role.
    pub(super) texture: HostTexture,
    pub(super) is_written: bool,
}

impl Job {
    /// # Safety
    /// The header's pointer rules.
    pub(super) unsafe fn read(job: *const skinlight_unity_job, api: Api) -> Result<Self> {
        // SAFETY: the caller's promise. An element of an array is our own copy, and has our size.
        unsafe {
            let raw = read("job", job)?;
            let flags = raw.flags;
            ensure!(flags == 0, SKINLIGHT_ERROR_UNKNOWN_ENUM, "job.flags is {flags}: no flag is defined, so give 0");
            let mut job = Self { frames: Vec::new(), profiles: Vec::new() };
            for (_, frame) in read_array("job.frames", raw.frames, raw.frame_count, MAX_FRAMES)? {
                let frame = skinlight_frame { struct_size: size_of::<skinlight_frame>() as u32, ..frame };
                // Scripts see OpenGL's matrices on every API, and a render texture's first row is always its bottom.
                let mut frame = read_frame(&frame, Api::OpenGl)?;
                frame.try_map(require_handle)?;
                if api != Api::OpenGl {
                    cameras(&mut frame).for_each(reverse_depth);
                }
                job.frames.push(frame);
            }
            for (_, profile) in read_array("job.profiles", raw.profiles, raw.profile_count, SKINLIGHT_MAX_PROFILES)? {
                let profile = skinlight_profile { struct_size: size_of::<skinlight_profile>() as u32, ..profile };
                job.profiles.push(read_profile(&profile)?);
            }
            Ok(job)
        }
    }

    /// Puts what `find` gives in place of each render buffer and its description, and checks the frames again.
    /// Returns each texture once.
    pub(super) fn resolve(&mut self, mut find: impl FnMut(&HostTexture) -> Result<Resolved>) -> Result<Vec<Use>> {
        let mut uses: Vec<Use> = Vec::new();
        for frame in &mut self.frames {
            let described = frame.color.texture.info;
            *frame = frame.try_map(|texture| -> Result<_> {
                let Resolved { handle, info } = find(texture)?;
                let kind = if info.layers > 1 && texture.kind == TextureKind::Plain {
                    TextureKind::Array
                } else {
                    texture.kind
                };
                let resolved = HostTexture { handle, info, kind, ..texture.clone() };
                let is_written = texture.role != Role::Input;
                match uses.iter_mut().find(|known| known.texture.handle == handle) {
                    Some(known) => known.is_written |= is_written,
                    None => uses.push(Use { render_buffer: texture.handle, texture: resolved.clone(), is_written }),
                }
                Ok(resolved)
            })?;
            // Dynamic resolution puts a smaller texture behind the same render buffer, and the camera fills it.
            let TextureInfo { width, height, .. } = frame.color.texture.info;
            if (width, height) != (described.width, described.height) {
                let viewport = Some(Rect { x: 0, y: 0, width, height });
                // The script's rectangle is in the pixels of the viewport that it expected.
                if let Some(scattering) = frame.scattering.as_mut().filter(|_| frame.viewport != viewport) {
                    scattering.skin_rect = None;
                }
                frame.viewport = viewport;
            }
            frame.validate()?;
        }
        Ok(uses)
    }

    /// Says that Unity has made ready each of `uses`: as a render target if it is written, or else to be sampled.
    #[cfg(not(target_vendor = "apple"))]
    pub(super) fn set_states(&mut self, uses: &[Use]) -> Result<()> {
        use crate::host::State;

        for frame in &mut self.frames {
            *frame = frame.try_map(|texture| -> Result<_> {
                let is_written = uses.iter().any(|known| known.is_written && known.texture.handle == texture.handle);
                let state = Some(if is_written { State::RenderTarget } else { State::ShaderRead });
                Ok(HostTexture { state, final_state: state, ..texture.clone() })
            })?;
        }
        Ok(())
    }

    /// Whether it only frees the scratch textures.
    pub(super) fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    /// `slots_used` counts the slots that may hold an earlier job's profiles.
    ///
    /// # Safety
    /// Each texture is live and as described, and `commands` keeps the rules of `skinlight_commands`.
    pub(super) unsafe fn run(
        &self,
        runtime: &mut Runtime,
        slots_used: &mut usize,
        commands: Option<Commands>,
    ) -> Result<()> {
        if self.is_empty() {
            if let Some(commands) = commands {
                // SAFETY: the caller's promise.
                unsafe { runtime.report_completed(commands.completed_serial) }?;
            }
            return Ok(runtime.trim()?);
        }
        // A job of bloom alone reads no profile, and leaves the tables as the next job will want them.
        if self.frames.iter().any(|frame| frame.scattering.is_some()) {
            let default = Profile::default();
            for slot in 0..self.profiles.len().max(*slots_used) {
                runtime.set_profile(slot as u8, self.profiles.get(slot).unwrap_or(&default));
            }
            *slots_used = self.profiles.len();
        }
        // SAFETY: the caller's promise.
        self.frames.iter().try_for_each(|frame| unsafe { run(runtime, Work::Frame(frame), commands) })
    }
}

/// The camera, and the views of every shadow map and skin map.
fn cameras(frame: &mut Frame<HostTexture>) -> impl Iterator<Item = &mut Camera> {
    frame.scattering.iter_mut().flat_map(|scattering| {
        let maps = scattering.lights.iter_mut().flat_map(|light| light.shadow.iter_mut().chain(&mut light.skin_map));
        maps.flat_map(|map| &mut map.views).map(|view| &mut view.camera).chain([&mut scattering.camera])
    })
}

/// Outside OpenGL, Unity stores 0.5 - 0.5 z/w.
fn reverse_depth(camera: &mut Camera) {
    if camera.depth_encoding == DepthEncoding::NegativeOneToOne {
        camera.projection.iter_mut().for_each(|column| column[2] = -column[2]);
    }
}
