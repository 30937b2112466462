//! Resource states: the host's, the executor's, and the barriers between them.

use std::mem::ManuallyDrop;

use wgpu::TextureUses;
use windows::Win32::Graphics::Direct3D12::*;

use super::resource;
use crate::error::ensure;
use crate::host::direct3d::planes;
use crate::host::{Binding, HostTexture, Role, State};
use crate::{Error, ErrorKind, Result};

/// hal's state for `TextureUses::RESOURCE`.
pub(super) const SAMPLED: D3D12_RESOURCE_STATES = D3D12_RESOURCE_STATE_ALL_SHADER_RESOURCE;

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
        "{name}.{field} is no valid mixture of D3D12_RESOURCE_STATES: give a texture's read states, or one write state"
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

/// The barriers before a call's passes, or those after them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leg {
    Enter,
    Leave,
}

/// Records one leg's barriers, on each plane of each part that needs one. hal's own cannot name most of a host's states.
/// `is_whole_list` is whether the call is all that the list will hold.
///
/// # Safety
/// `list` is recording, and the textures are live and have passed their checks.
pub(super) unsafe fn transition(
    list: &ID3D12GraphicsCommandList,
    textures: &[Binding<'_>],
    leg: Leg,
    is_whole_list: bool,
) {
    let mut barriers = Vec::new();
    for binding in textures {
        // SAFETY: the caller's promise.
        let resource = unsafe { resource::of_host(binding.texture) }.expect("it has been checked");
        // SAFETY: the resource is only asked a question.
        let flags = unsafe { resource.GetDesc() }.Flags;
        // Such a texture decays to COMMON between one `ExecuteCommandLists` and the next, whatever the host says.
        let has_decayed = is_whole_list && flags.contains(D3D12_RESOURCE_FLAG_ALLOW_SIMULTANEOUS_ACCESS);
        let info = binding.texture.info;
        for part in &binding.parts {
            let [given, wanted] = match has_decayed {
                true => [D3D12_RESOURCE_STATE_COMMON; 2],
                false => of_host(part.texture).expect("it has been checked"),
            };
            let of_use = |usage| match usage {
                TextureUses::COLOR_TARGET => D3D12_RESOURCE_STATE_RENDER_TARGET,
                // hal puts no barrier on a part that is only read, so any state that allows sampling will do.
                _ if !part.is_written && given.contains(SAMPLED) => given,
                _ => SAMPLED,
            };
            let [before, after] = match leg {
                Leg::Enter => [given, of_use(part.first_use())],
                Leg::Leave => [of_use(part.last_use()), wanted],
            };
            for plane in (0..planes(info.format)).filter(|_| before != after) {
                let subresource = part.texture.mip + (part.layer + plane * info.layers) * info.mips;
                barriers.push(barrier(&resource, subresource, before, after));
            }
        }
    }
    if !barriers.is_empty() {
        // SAFETY: the caller's promise, and the call's hal textures hold the resources.
        unsafe { list.ResourceBarrier(&barriers) };
    }
}

/// It holds no reference to the resource.
fn barrier(
    resource: &ID3D12Resource,
    subresource: u32,
    before: D3D12_RESOURCE_STATES,
    after: D3D12_RESOURCE_STATES,
) -> D3D12_RESOURCE_BARRIER {
    D3D12_RESOURCE_BARRIER {
        Type: D3D12_RESOURCE_BARRIER_TYPE_TRANSITION,
        Flags: D3D12_RESOURCE_BARRIER_FLAG_NONE,
        Anonymous: D3D12_RESOURCE_BARRIER_0 {
            Transition: ManuallyDrop::new(D3D12_RESOURCE_TRANSITION_BARRIER {
                // SAFETY: an interface is one non-null pointer, and this copy is never released.
                pResource: ManuallyDrop::new(Some(unsafe { std::ptr::read(resource) })),
                Subresource: subresource,
                StateBefore: before,
                StateAfter: after,
            }),
        },
    }
}
