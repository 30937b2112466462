//! Compares our declarations of Unity's interfaces with `unity-native-plugin-sys`, which is generated from Unity's
//! headers. That crate hides Direct3D 12 and Metal on other platforms, so `tools/make/unity.mk` builds this against its source.

#[path = "../../src/ffi/unity/interfaces.rs"]
mod ours;

#[allow(warnings, clippy::all)]
mod sys {
    include!(concat!(env!("UNITY_SYS"), "/plugin_api_core.rs"));
    include!(concat!(env!("UNITY_SYS"), "/plugin_api_vulkan.rs"));
    include!(concat!(env!("UNITY_SYS"), "/plugin_api_windows.rs"));
    include!(concat!(env!("UNITY_SYS"), "/plugin_api_apple.rs"));
}

use std::mem::offset_of;

/// The sizes of a function's result and arguments.
trait Signature {
    fn sizes() -> Vec<usize>;
}

macro_rules! signatures {
    ($(($($argument:ident)*))*) => {$(
        impl<R, $($argument),*> Signature for unsafe extern "system" fn($($argument),*) -> R {
            fn sizes() -> Vec<usize> {
                vec![size_of::<R>(), $(size_of::<$argument>()),*]
            }
        }
    )*};
}
signatures! { () (A) (A B) (A B C) (A B C D) (A B C D E F G) }

impl<F: Signature> Signature for Option<F> {
    fn sizes() -> Vec<usize> {
        F::sizes()
    }
}

fn signature<T, F: Signature>(_: fn(&T) -> &F) -> Vec<usize> {
    F::sizes()
}

fn size<T, F>(_: fn(&T) -> &F) -> usize {
    size_of::<F>()
}

/// Each pair of fields has one offset, and agrees in what `$measure` gives.
macro_rules! compare {
    ($measure:ident, $ours:ident = $theirs:ident { $($our:ident = $their:ident),* $(,)? }) => {$(
        assert_eq!(
            (offset_of!(ours::$ours, $our), $measure(|it: &ours::$ours| &it.$our)),
            (offset_of!(sys::$theirs, $their), $measure(|it: &sys::$theirs| &it.$their)),
            concat!(stringify!($theirs), "::", stringify!($their)),
        );
    )*};
}

macro_rules! tables {
    ($($ours:ident = $theirs:ident $fields:tt)*) => {$(
        assert!(size_of::<ours::$ours>() <= size_of::<sys::$theirs>(), stringify!($theirs));
        compare!(signature, $ours = $theirs $fields);
    )*};
}

macro_rules! structs {
    ($($ours:ident = $theirs:ident $fields:tt)*) => {$(
        assert_eq!(std::alloc::Layout::new::<ours::$ours>(), std::alloc::Layout::new::<sys::$theirs>());
        compare!(size, $ours = $theirs $fields);
    )*};
}

#[test]
fn each_function_has_its_slot_and_signature() {
    tables! {
        Interfaces = IUnityInterfaces { get_interface_split = GetInterfaceSplit }
        Graphics = IUnityGraphics {
            get_renderer = GetRenderer,
            register_device_event_callback = RegisterDeviceEventCallback,
            unregister_device_event_callback = UnregisterDeviceEventCallback,
            reserve_event_id_range = ReserveEventIDRange,
        }
        Log = IUnityLog { log = Log }
        Vulkan = IUnityGraphicsVulkan {
            configure_event = ConfigureEvent,
            instance = Instance,
            command_recording_state = CommandRecordingState,
            access_render_buffer_texture = AccessRenderBufferTexture,
            access_queue = AccessQueue,
        }
        D3d11 = IUnityGraphicsD3D11 { get_device = GetDevice, texture_from_render_buffer = TextureFromRenderBuffer }
        D3d12 = IUnityGraphicsD3D12v7 {
            get_device = GetDevice,
            get_frame_fence = GetFrameFence,
            execute_command_list = ExecuteCommandList,
            get_command_queue = GetCommandQueue,
            texture_from_render_buffer = TextureFromRenderBuffer,
            configure_event = ConfigureEvent,
        }
        D3d12 = IUnityGraphicsD3D12v8 {
            get_device = GetDevice,
            get_frame_fence = GetFrameFence,
            get_next_frame_fence_value = GetNextFrameFenceValue,
            texture_from_render_buffer = TextureFromRenderBuffer,
            configure_event = ConfigureEvent,
        }
        D3d12Recording = IUnityGraphicsD3D12v8 {
            command_recording_state = CommandRecordingState,
            request_resource_state = RequestResourceState,
        }
        Metal = IUnityGraphicsMetalV2 {
            command_queue = CommandQueue,
            metal_device = MetalDevice,
            current_command_buffer = CurrentCommandBuffer,
            end_current_command_encoder = EndCurrentCommandEncoder,
            texture_from_render_buffer = TextureFromRenderBuffer,
        }
    }
    assert_eq!(ours::RenderEventCallback::sizes(), sys::UnityRenderingEventAndData::sizes());
    assert_eq!(ours::DeviceEventCallback::sizes(), sys::IUnityGraphicsDeviceEventCallback::sizes());
}

#[test]
fn each_struct_has_its_layout() {
    structs! {
        VulkanEventConfig = UnityVulkanPluginEventConfig {
            render_pass_precondition = renderPassPrecondition,
            graphics_queue_access = graphicsQueueAccess,
            flags = flags,
        }
        VulkanInstance = UnityVulkanInstance {
            instance = instance,
            physical_device = physicalDevice,
            device = device,
            graphics_queue = graphicsQueue,
            get_instance_proc_addr = getInstanceProcAddr,
            queue_family_index = queueFamilyIndex,
        }
        VulkanRecordingState = UnityVulkanRecordingState {
            command_buffer = commandBuffer,
            command_buffer_level = commandBufferLevel,
            sub_pass_index = subPassIndex,
            current_frame_number = currentFrameNumber,
            safe_frame_number = safeFrameNumber,
        }
        VulkanImage = UnityVulkanImage {
            image = image,
            usage = usage,
            format = format,
            extent = extent,
            samples = samples,
            layers = layers,
            mip_count = mipCount,
        }
        D3d12EventConfig = UnityD3D12PluginEventConfig {
            graphics_queue_access = graphicsQueueAccess,
            flags = flags,
            ensure_active_render_texture_is_bound = ensureActiveRenderTextureIsBound,
        }
        D3d12RecordingState = UnityGraphicsD3D12RecordingState { command_list = commandList }
        D3d12ResourceState = UnityGraphicsD3D12ResourceState {
            resource = resource,
            expected = expected,
            current = current,
        }
    }
}

#[test]
fn each_constant_has_its_value() {
    macro_rules! constants {
        ($($ours:ident = $theirs:ident,)*) => { $(assert_eq!(ours::$ours, sys::$theirs, stringify!($theirs));)* };
    }
    constants! {
        RENDERER_D3D11 = UnityGfxRenderer_kUnityGfxRendererD3D11,
        RENDERER_NULL = UnityGfxRenderer_kUnityGfxRendererNull,
        RENDERER_OPENGL_ES = UnityGfxRenderer_kUnityGfxRendererOpenGLES30,
        RENDERER_METAL = UnityGfxRenderer_kUnityGfxRendererMetal,
        RENDERER_OPENGL_CORE = UnityGfxRenderer_kUnityGfxRendererOpenGLCore,
        RENDERER_D3D12 = UnityGfxRenderer_kUnityGfxRendererD3D12,
        RENDERER_VULKAN = UnityGfxRenderer_kUnityGfxRendererVulkan,
        DEVICE_INITIALIZE = UnityGfxDeviceEventType_kUnityGfxDeviceEventInitialize,
        DEVICE_SHUTDOWN = UnityGfxDeviceEventType_kUnityGfxDeviceEventShutdown,
        DEVICE_BEFORE_RESET = UnityGfxDeviceEventType_kUnityGfxDeviceEventBeforeReset,
        DEVICE_AFTER_RESET = UnityGfxDeviceEventType_kUnityGfxDeviceEventAfterReset,
        LOG_ERROR = UnityLogType_kUnityLogTypeError,
        LOG_WARNING = UnityLogType_kUnityLogTypeWarning,
        QUEUE_DONT_CARE = UnityVulkanGraphicsQueueAccess_kUnityVulkanGraphicsQueueAccess_DontCare,
        QUEUE_DONT_CARE = UnityD3D12GraphicsQueueAccess_kUnityD3D12GraphicsQueueAccess_DontCare,
        QUEUE_ALLOW = UnityD3D12GraphicsQueueAccess_kUnityD3D12GraphicsQueueAccess_Allow,
        ENSURE_PREVIOUS_FRAME_SUBMISSION =
            UnityVulkanEventConfigFlagBits_kUnityVulkanEventConfigFlag_EnsurePreviousFrameSubmission,
        FLUSH_COMMAND_BUFFERS = UnityD3D12EventConfigFlagBits_kUnityD3D12EventConfigFlag_FlushCommandBuffers,
        SYNC_WORKER_THREADS = UnityD3D12EventConfigFlagBits_kUnityD3D12EventConfigFlag_SyncWorkerThreads,
        MODIFIES_COMMAND_BUFFERS_STATE =
            UnityD3D12EventConfigFlagBits_kUnityD3D12EventConfigFlag_ModifiesCommandBuffersState,
        MODIFIES_COMMAND_BUFFERS_STATE =
            UnityVulkanEventConfigFlagBits_kUnityVulkanEventConfigFlag_ModifiesCommandBuffersState,
        ENSURE_OUTSIDE_RENDER_PASS = UnityVulkanEventRenderPassPreCondition_kUnityVulkanRenderPass_EnsureOutside,
        ACCESS_OBSERVE_ONLY = UnityVulkanResourceAccessMode_kUnityVulkanResourceAccess_ObserveOnly,
        ACCESS_PIPELINE_BARRIER = UnityVulkanResourceAccessMode_kUnityVulkanResourceAccess_PipelineBarrier,
    }
}
