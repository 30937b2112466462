//! Stands between hal and a command list that is lent to it.
//!
//! hal records only into lists that it resets and closes itself. The proxy accepts those two calls and does nothing,
//! and passes on the others that the executor causes. hal's version is pinned, so that set cannot change unnoticed.

use std::cell::Cell;
use std::ffi::c_void;
use std::rc::Rc;
use std::sync::LazyLock;

use windows::Win32::Foundation::{E_NOINTERFACE, E_NOTIMPL, RECT, S_OK};
use windows::Win32::Graphics::Direct3D::D3D_PRIMITIVE_TOPOLOGY;
use windows::Win32::Graphics::Direct3D12::*;
use windows::core::{BOOL, GUID, HRESULT, Interface};

type Methods = ID3D12GraphicsCommandList_Vtbl;
type Object = *mut c_void;

/// A COM object, whose reference count is that of its `Rc`. It stays on the thread of the call that made it.
#[repr(C)]
struct Proxy {
    methods: &'static Methods,
    list: ID3D12GraphicsCommandList,
    has_heaps: Cell<bool>,
}

/// A command buffer that hal's `reset_all` takes, so that its next `begin_encoding` records into `list`.
pub(super) fn command_buffer(list: ID3D12GraphicsCommandList) -> wgpu_hal::dx12::CommandBuffer {
    static METHODS: LazyLock<Methods> = LazyLock::new(methods);
    let proxy = Rc::into_raw(Rc::new(Proxy { methods: &METHODS, list, has_heaps: Cell::new(false) }));
    // SAFETY: the proxy starts with its table of methods, as a COM object does, and the interface takes over its one
    // reference. hal's command buffer has that interface as its only field, and no public constructor.
    unsafe { std::mem::transmute(ID3D12GraphicsCommandList::from_raw(proxy.cast_mut().cast())) }
}

/// Sets each named method of `$methods` to one that calls the same on the lent list.
macro_rules! forward {
    ($methods:ident: $($name:ident($($argument:ident: $type:ty),*);)*) => {$(
        $methods.$name = {
            unsafe extern "system" fn method(this: Object, $($argument: $type),*) {
                // SAFETY: hal calls a live proxy, with arguments that are right for any command list.
                unsafe {
                    let list = &(*this.cast::<Proxy>()).list;
                    (list.vtable().$name)(list.as_raw(), $($argument),*)
                }
            }
            method
        };
    )*};
}

fn methods() -> Methods {
    const COUNT: usize = size_of::<Methods>() / size_of::<usize>();
    // SAFETY: the table is function pointers alone. Those that hal calls are all replaced below.
    let mut methods: Methods = unsafe { std::mem::transmute([unexpected as extern "system" fn() -> HRESULT; COUNT]) };
    let unknown = &mut methods.base__.base__.base__.base__;
    (unknown.QueryInterface, unknown.AddRef, unknown.Release) = (query_interface, add_ref, release);
    (methods.Reset, methods.Close, methods.SetDescriptorHeaps) = (reset, close, set_descriptor_heaps);
    forward! { methods:
        BeginEvent(kind: u32, text: *const c_void, size: u32);
        EndEvent();
        ResourceBarrier(count: u32, barriers: *const D3D12_RESOURCE_BARRIER);
        CopyBufferRegion(to: Object, to_offset: u64, from: Object, from_offset: u64, size: u64);
        CopyTextureRegion(
            to: *const D3D12_TEXTURE_COPY_LOCATION, x: u32, y: u32, z: u32,
            from: *const D3D12_TEXTURE_COPY_LOCATION, part: *const D3D12_BOX
        );
        EndQuery(heap: Object, kind: D3D12_QUERY_TYPE, index: u32);
        ResolveQueryData(heap: Object, kind: D3D12_QUERY_TYPE, first: u32, count: u32, to: Object, offset: u64);
        OMSetRenderTargets(
            count: u32, colors: *const D3D12_CPU_DESCRIPTOR_HANDLE, is_range: BOOL,
            depth: *const D3D12_CPU_DESCRIPTOR_HANDLE
        );
        ClearRenderTargetView(view: D3D12_CPU_DESCRIPTOR_HANDLE, color: *const f32, count: u32, parts: *const RECT);
        RSSetViewports(count: u32, viewports: *const D3D12_VIEWPORT);
        RSSetScissorRects(count: u32, rectangles: *const RECT);
        SetGraphicsRootSignature(signature: Object);
        SetPipelineState(pipeline: Object);
        IASetPrimitiveTopology(topology: D3D_PRIMITIVE_TOPOLOGY);
        SetGraphicsRootDescriptorTable(index: u32, table: D3D12_GPU_DESCRIPTOR_HANDLE);
        SetGraphicsRootConstantBufferView(index: u32, address: u64);
        SetGraphicsRoot32BitConstant(index: u32, value: u32, offset: u32);
        DrawInstanced(vertices: u32, instances: u32, first_vertex: u32, first_instance: u32);
    }
    methods
}

extern "system" fn unexpected() -> HRESULT {
    log::error!("Internal error: a method of the command list was called that skinlight does not pass on");
    E_NOTIMPL
}

unsafe extern "system" fn query_interface(_: Object, _: *const GUID, found: *mut Object) -> HRESULT {
    // SAFETY: COM's callers give a place for the result.
    unsafe { found.write(std::ptr::null_mut()) };
    E_NOINTERFACE
}

/// COM's callers may use the counts that these two return for debugging only.
unsafe extern "system" fn add_ref(this: Object) -> u32 {
    // SAFETY: the pointer came from `Rc::into_raw`, and the caller holds a reference.
    unsafe { Rc::increment_strong_count(this.cast::<Proxy>()) };
    1
}

unsafe extern "system" fn release(this: Object) -> u32 {
    // SAFETY: the pointer came from `Rc::into_raw`, and the caller gives up its reference.
    unsafe { Rc::decrement_strong_count(this.cast::<Proxy>()) };
    0
}

extern "system" fn reset(_: Object, _allocator: Object, _pipeline: Object) -> HRESULT {
    S_OK
}

extern "system" fn close(_: Object) -> HRESULT {
    S_OK
}

/// hal sets its two heaps before each pass, and unsets them after it. A change of heaps can drain some GPUs, so only
/// the first is passed on.
unsafe extern "system" fn set_descriptor_heaps(this: Object, count: u32, heaps: *const Object) {
    // SAFETY: hal calls a live proxy, with arguments that are right for any command list.
    unsafe {
        let Proxy { list, has_heaps, .. } = &*this.cast::<Proxy>();
        if count > 0 && !has_heaps.replace(true) {
            (list.vtable().SetDescriptorHeaps)(list.as_raw(), count, heaps);
        }
    }
}
