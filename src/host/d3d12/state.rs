//! Resource states: the host's, wgpu's, and the way between them.

use wgpu::TextureUses;
use windows::Win32::Graphics::Direct3D12::*;

use super::resource;
use crate::error::ensure;
use crate::host::on_wgpu::Wrapped;
use crate::host::{Binding, HostTexture, Role, State};
use crate::{Error, ErrorKind, Result};

/// hal's state for `TextureUses::RESOURCE`.
const SAMPLED: D3D12_RESOURCE_STATES = D3D12_RESOURCE_STATE_ALL_SHADER_RESOURCE;

/// A texture is in any mixture of these, or in one of [`WRITES`].
const READS: i32 = D3D12_RESOURCE_STATE_GENERIC_READ.0
    | D3D12_RESOURCE_STATE_DEPTH_READ.0
    | D3D12_RESOURCE_STATE_RESOLVE_SOURCE.0
    | D3D12_RESOURCE_STATE_SHADING_RATE_SOURCE.0;

const WRITES: [D3D12_RESOURCE_STATES; 5] = [
    D3D12_RESOURCE_STATE_RENDER_TARGET,
    D3D12_RESOURCE_STATE_UNORDERED_ACCESS,
    D3D12_RESOURCE_STATE_DEPTH_WRITE,
    D3D12_RESOURCE_STATE_COPY_DEST,
    D3D12_RESOURCE_STATE_RESOLVE_DEST,
];

/// The states that a texture is in, and is to be left in.
pub(super) fn of_host(texture: &HostTexture) -> Result<[D3D12_RESOURCE_STATES; 2]> {
    let name = &texture.name;
    let states = [of_state(name, "state", texture.state)?, of_state(name, "final_state", texture.final_state)?];
    ensure!(
        texture.state != Some(State::Undefined) || texture.role != Role::Input,
        InvalidArgument,
        "{name}.state is undefined, but an input must hold a picture: give the resource state that it is in"
    );
    ensure!(
        texture.final_state != Some(State::Undefined),
        InvalidArgument,
        "{name}.final_state is undefined or not set: give the resource state to leave it in"
    );
    Ok(states)
}

fn of_state(name: &str, field: &str, state: Option<State>) -> Result<D3D12_RESOURCE_STATES> {
    let unset =
        || Error::new(ErrorKind::InvalidArgument, format!("{name}.{field} is not set: give the resource state"));
    let state = match state.ok_or_else(unset)? {
        State::ShaderRead => SAMPLED,
        State::DepthRead => SAMPLED | D3D12_RESOURCE_STATE_DEPTH_READ,
        State::RenderTarget => D3D12_RESOURCE_STATE_RENDER_TARGET,
        State::DepthWrite => D3D12_RESOURCE_STATE_DEPTH_WRITE,
        State::General | State::Present | State::Undefined => D3D12_RESOURCE_STATE_COMMON,
        State::Storage => D3D12_RESOURCE_STATE_UNORDERED_ACCESS,
        State::CopySource => D3D12_RESOURCE_STATE_COPY_SOURCE,
        State::CopyDestination => D3D12_RESOURCE_STATE_COPY_DEST,
        State::Native(bits) => D3D12_RESOURCE_STATES(bits as i32),
    };
    ensure!(
        state.0 & !READS == 0 || WRITES.contains(&state),
        InvalidArgument,
        "{name}.{field} is D3D12_RESOURCE_STATES {:#x}: give a texture's read states, or one write state",
        state.0
    );
    Ok(state)
}

/// Refuses a state that a resource with `flags` cannot be in.
pub(super) fn check_allowed(texture: &HostTexture, flags: D3D12_RESOURCE_FLAGS) -> Result<()> {
    let depth = D3D12_RESOURCE_STATE_DEPTH_READ | D3D12_RESOURCE_STATE_DEPTH_WRITE;
    let needs = [
        (D3D12_RESOURCE_STATE_RENDER_TARGET, D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET, "RENDER_TARGET"),
        (D3D12_RESOURCE_STATE_UNORDERED_ACCESS, D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS, "UNORDERED_ACCESS"),
        (depth, D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL, "DEPTH_STENCIL"),
    ];
    for (field, state) in ["state", "final_state"].into_iter().zip(of_host(texture)?) {
        for (states, flag, flag_name) in needs {
            ensure!(
                state.0 & states.0 == 0 || flags.contains(flag),
                InvalidArgument,
                "{}.{field} needs D3D12_RESOURCE_FLAG_ALLOW_{flag_name}, which the resource lacks: give another state",
                texture.name
            );
        }
    }
    Ok(())
}

/// The state that wgpu is told a whole texture starts in. A render target that is to be written can stay one, since
/// wgpu then changes its state with no list of ours.
pub(super) fn first_use(binding: &Binding<'_>) -> TextureUses {
    let is_target = |texture| matches!(of_host(texture), Ok([D3D12_RESOURCE_STATE_RENDER_TARGET, _]));
    let stays = binding.parts.iter().all(|part| part.is_written && is_target(part.texture));
    if binding.has_input && !stays { TextureUses::RESOURCE } else { TextureUses::COLOR_TARGET }
}

/// Whatever the passes did last, an output ends as a render target.
pub(super) fn end_outputs_as_targets(encoder: &mut wgpu::CommandEncoder, textures: &[Wrapped<'_>]) {
    let mut outputs = Vec::new();
    for Wrapped { binding, texture } in textures {
        for part in binding.parts.iter().filter(|part| part.is_written) {
            let (mips, layers) = (part.texture.mip..part.texture.mip + 1, part.layer..part.layer + 1);
            let selector = Some(wgpu::wgt::TextureSelector { mips, layers });
            outputs.push(wgpu::TextureTransition { texture, selector, state: TextureUses::COLOR_TARGET });
        }
    }
    encoder.transition_resources(std::iter::empty(), outputs.into_iter());
}

/// The states that one subresource goes through in a call.
pub(super) struct Journey {
    pub(super) resource: ID3D12Resource,
    pub(super) subresource: u32,
    /// As the host hands it over.
    pub(super) given: D3D12_RESOURCE_STATES,
    /// As wgpu's commands must find it.
    pub(super) first: D3D12_RESOURCE_STATES,
    /// As they leave it.
    pub(super) last: D3D12_RESOURCE_STATES,
    /// As the host takes it back.
    pub(super) wanted: D3D12_RESOURCE_STATES,
}

/// The journey of each plane of each part that needs a barrier from us.
///
/// # Safety
/// The handles are live COM objects.
pub(super) unsafe fn journeys(textures: &[Wrapped<'_>]) -> Result<Vec<Journey>> {
    let mut journeys = Vec::new();
    for Wrapped { binding, .. } in textures {
        // SAFETY: the caller's promise.
        let resource = unsafe { resource::of_host(binding.texture) }?;
        // Such a texture decays to COMMON after every list, and is promoted from there by use.
        // SAFETY: the resource is only asked a question.
        if unsafe { resource.GetDesc() }.Flags.contains(D3D12_RESOURCE_FLAG_ALLOW_SIMULTANEOUS_ACCESS) {
            continue;
        }
        let (info, starts_sampled) = (binding.texture.info, first_use(binding) == TextureUses::RESOURCE);
        for part in &binding.parts {
            let [given, wanted] = of_host(part.texture)?;
            let (first, last) = match part.is_written {
                true if starts_sampled => (SAMPLED, D3D12_RESOURCE_STATE_RENDER_TARGET),
                true => (D3D12_RESOURCE_STATE_RENDER_TARGET, D3D12_RESOURCE_STATE_RENDER_TARGET),
                // wgpu puts no barrier on a part that it only samples, so any state that allows sampling will do.
                false if given.contains(SAMPLED) => (given, given),
                false => (SAMPLED, SAMPLED),
            };
            if (given, last) != (first, wanted) {
                journeys.extend((0..resource::planes(info.format)).map(|plane| {
                    let subresource = part.texture.mip + (part.layer + plane * info.layers) * info.mips;
                    Journey { resource: resource.clone(), subresource, given, first, last, wanted }
                }));
            }
        }
    }
    Ok(journeys)
}
