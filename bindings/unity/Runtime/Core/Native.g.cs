// Generated from src/ffi by `make header`; do not edit. skinlight.h and skinlight_unity.h describe each item.

using System;
using System.Runtime.InteropServices;

namespace Skinlight
{
    internal enum Result
    {
        Ok = 0,
        ErrorNullPointer = 1,
        ErrorStructSize = 2,
        ErrorUnknownEnum = 3,
        ErrorInvalidArgument = 4,
        ErrorInvalidMatrix = 5,
        ErrorSizeMismatch = 6,
        ErrorUnsupportedFormat = 7,
        ErrorUnsupported = 8,
        ErrorLimitExceeded = 9,
        ErrorOutOfMemory = 10,
        ErrorDeviceLost = 11,
        ErrorInternal = 12,
    }

    internal enum LogLevel
    {
        Default = 0,
        Error = 1,
        Warning = 2,
        Info = 3,
        Debug = 4,
    }

    internal enum Api
    {
        Other = 0,
        Vulkan = 1,
        D3d12 = 2,
        Metal = 3,
        Opengl = 4,
        D3d11 = 5,
    }

    internal enum Format
    {
        Unknown = 0,
        R8Unorm = 1,
        R8Uint = 2,
        R16Unorm = 3,
        R16Uint = 4,
        R16Float = 5,
        R32Uint = 6,
        R32Float = 7,
        Rg8Unorm = 8,
        Rg8Uint = 9,
        Rg16Unorm = 10,
        Rg16Uint = 11,
        Rg16Float = 12,
        Rg32Float = 13,
        Rgba8Unorm = 14,
        Rgba8Srgb = 15,
        Rgba8Snorm = 16,
        Rgba8Uint = 17,
        Bgra8Unorm = 18,
        Bgra8Srgb = 19,
        Rgb10a2Unorm = 20,
        R11g11b10Float = 21,
        Rgb9e5Float = 22,
        Rgba16Unorm = 23,
        Rgba16Snorm = 24,
        Rgba16Uint = 25,
        Rgba16Float = 26,
        Rgba32Float = 27,
        D16Unorm = 28,
        D24Unorm = 29,
        D24UnormS8Uint = 30,
        D32Float = 31,
        D32FloatS8Uint = 32,
        S8Uint = 33,
        Rg32Uint = 34,
        Rgba32Uint = 35,
    }

    internal enum State
    {
        Unspecified = 0,
        ShaderRead = 1,
        DepthRead = 2,
        RenderTarget = 3,
        DepthWrite = 4,
        General = 5,
        Storage = 6,
        CopySource = 7,
        CopyDestination = 8,
        Present = 9,
        Undefined = 10,
    }

    internal enum TextureKind
    {
        Default = 0,
        Array = 1,
        Cube = 2,
    }

    internal enum ColorEncoding
    {
        Linear = 0,
        Srgb = 1,
        Gamma22 = 2,
    }

    internal enum MatrixLayout
    {
        ColumnMajor = 0,
        RowMajor = 1,
    }

    internal enum DepthEncoding
    {
        Default = 0,
        ZeroToOne = 1,
        NegativeOneToOne = 2,
        Linear = 3,
        Radial = 4,
    }

    internal enum YDirection
    {
        Default = 0,
        Up = 1,
        Down = 2,
    }

    internal enum LightKind
    {
        Directional = 0,
        Point = 1,
        Spot = 2,
    }

    internal enum ProfileModel
    {
        Preset = 0,
        Gaussians = 1,
        Burley = 2,
        Measured = 3,
    }

    internal enum Preset
    {
        Default = 0,
        SkinLight = 1,
        SkinMediumLight = 2,
        SkinMedium = 3,
        SkinMediumDark = 4,
        SkinDark = 5,
        SkinGaussians = 6,
        Marble = 7,
        Wax = 8,
        Milk = 9,
    }

    internal enum Channel
    {
        R = 0,
        G = 1,
        B = 2,
        A = 3,
        Stencil = 4,
    }

    internal enum MatteTest
    {
        Nonzero = 0,
        Equal = 1,
    }

    internal enum SpecularMode
    {
        Separate = 0,
        Included = 1,
    }

    internal enum NormalEncoding
    {
        Signed = 0,
        Unsigned = 1,
        Octahedral = 2,
    }

    internal enum NormalSpace
    {
        World = 0,
        View = 1,
    }

    internal enum Method
    {
        Default = 0,
        Gaussians = 1,
        Jittered = 2,
        Separable = 3,
        Disc = 4,
    }

    public enum Quality
    {
        Default = 0,
        Low = 1,
        Medium = 2,
        High = 3,
    }

    public enum Transmittance
    {
        Gathered = 0,
        SingleTap = 1,
        Off = 2,
        Volume = 3,
    }

    public enum DebugView
    {
        None = 0,
        Matte = 1,
        LinearDepth = 2,
        KernelSize = 3,
        Thickness = 4,
        Scattering = 5,
    }

    internal enum MatteMode
    {
        Strength = 0,
        Width = 1,
    }

    internal enum LightMapMethod
    {
        Gaussians = 0,
        PoissonDisc = 1,
    }

    internal enum LightMapUpdate
    {
        Skip = 0,
        Reuse = 1,
        RedrawWhole = 2,
        RedrawVisible = 3,
    }

    internal enum Language
    {
        Unknown = 0,
        Spirv = 1,
        Hlsl = 2,
        Msl = 3,
        Glsl = 4,
        GlslEs = 5,
        Wgsl = 6,
    }

    internal enum ScheduleTextureKind
    {
        Host = 0,
        Scratch = 1,
        Table = 2,
    }

    internal enum Aspect
    {
        Color = 0,
        Depth = 1,
        Stencil = 2,
    }

    internal enum Blend
    {
        Replace = 0,
        ReplaceColor = 1,
        Add = 2,
        Over = 3,
    }

    internal enum ResourceKind
    {
        Constants = 0,
        Sampler = 1,
        Texture = 2,
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_options
    {
        public uint struct_size;
        public LogLevel log_level;
        public IntPtr log;
        public void* log_user_data;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_vulkan_device
    {
        public uint struct_size;
        public uint api_version;
        public IntPtr get_instance_proc_addr;
        public void* instance;
        public void* physical_device;
        public void* device;
        public void* queue;
        public uint queue_family_index;
        public uint debug_utils;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_d3d12_device
    {
        public uint struct_size;
        public uint flags;
        public void* device;
        public void* queue;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_metal_device
    {
        public uint struct_size;
        public uint flags;
        public void* device;
        public void* queue;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_opengl_device
    {
        public uint struct_size;
        public uint flags;
        public IntPtr get_proc_address;
        public void* user_data;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_d3d11_device
    {
        public uint struct_size;
        public uint flags;
        public void* device;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_texture
    {
        public uint struct_size;
        public Format format;
        public ulong handle;
        public uint width;
        public uint height;
        public State state;
        public State final_state;
        public uint layer;
        public uint mip;
        public uint layer_count;
        public uint mip_count;
        public uint sample_count;
        public TextureKind kind;
        public uint usage;
        public uint flags;
        public ColorEncoding encoding;
        public uint reserved;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_camera
    {
        public uint struct_size;
        public fixed float view[16];
        public fixed float projection[16];
        public MatrixLayout matrix_layout;
        public DepthEncoding depth_encoding;
        public float depth_scale;
        public YDirection y_direction;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_rect
    {
        public uint x;
        public uint y;
        public uint width;
        public uint height;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_shadow_view
    {
        public uint struct_size;
        public uint layer;
        public skinlight_camera* camera;
        public skinlight_rect rect;
        public fixed float sphere_center[3];
        public float sphere_radius;
        public float bias;
        public float normal_bias;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_light
    {
        public uint struct_size;
        public LightKind kind;
        public fixed float color[3];
        public fixed float position[3];
        public fixed float direction[3];
        public float range;
        public float inner_angle;
        public float outer_angle;
        public skinlight_texture* shadow_map;
        public skinlight_shadow_view* shadow_views;
        public uint shadow_view_count;
        public float shadow_bias;
        public skinlight_texture* skin_map;
        public skinlight_shadow_view* skin_views;
        public uint skin_view_count;
        public float shadow_slope_bias;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_light_fit
    {
        public uint struct_size;
        public uint size;
        public fixed float center[3];
        public float radius;
        public MatrixLayout matrix_layout;
        public DepthEncoding depth_encoding;
        public YDirection y_direction;
        public uint flags;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_lobe
    {
        public fixed float weight[3];
        public float variance_mm2;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_profile
    {
        public uint struct_size;
        public ProfileModel model;
        public skinlight_lobe* lobes;
        public uint lobe_count;
        public Preset preset;
        public fixed float distance_mm[3];
        public fixed float reduced_scattering_per_mm[3];
        public fixed float absorption_per_mm[3];
        public float ior;
        public fixed float albedo[3];
        public fixed float transmittance_tint[3];
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_scattering
    {
        public uint struct_size;
        public float meters_per_unit;
        public skinlight_texture* depth;
        public skinlight_texture* matte;
        public skinlight_camera* camera;
        public skinlight_texture* specular;
        public skinlight_texture* albedo;
        public skinlight_texture* normals;
        public skinlight_texture* profile_map;
        public skinlight_texture* thickness;
        public skinlight_light* lights;
        public uint light_count;
        public Channel matte_channel;
        public MatteTest matte_test;
        public uint matte_mask;
        public uint matte_reference;
        public SpecularMode specular_mode;
        public NormalEncoding normals_encoding;
        public NormalSpace normals_space;
        public Channel profile_map_channel;
        public uint profile_map_mask;
        public Channel thickness_channel;
        public float thickness_scale_mm;
        public float thickness_offset_mm;
        public Method method;
        public Quality quality;
        public uint profile;
        public float strength;
        public float scale;
        public Transmittance transmittance;
        public float transmittance_strength;
        public float stretch_alpha;
        public float stretch_beta;
        public DebugView debug_view;
        public uint flags;
        public skinlight_rect* skin_rect;
        public float skin_nearest_distance;
        public MatteMode matte_mode;
        public uint matte_absolute;
        public float detail;
        public fixed float ambient[3];
        public uint reserved;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_commands
    {
        public uint struct_size;
        public uint flags;
        public void* command_buffer;
        public ulong serial;
        public ulong completed_serial;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_bloom
    {
        public uint struct_size;
        public float intensity;
        public float radius;
        public float threshold;
        public float knee;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_frame
    {
        public uint struct_size;
        public float pre_exposure;
        public skinlight_texture* color;
        public skinlight_texture* output;
        public skinlight_scattering* scattering;
        public skinlight_bloom* bloom;
        public skinlight_rect viewport;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_light_map
    {
        public uint struct_size;
        public LightMapMethod method;
        public skinlight_texture* light;
        public skinlight_texture* output;
        public skinlight_texture* coverage;
        public skinlight_texture* stretch;
        public skinlight_texture* kernel_size;
        public Channel coverage_channel;
        public MatteTest coverage_test;
        public uint coverage_mask;
        public uint coverage_reference;
        public float stretch_scale_mm;
        public Channel kernel_size_channel;
        public float kernel_size_scale;
        public float kernel_size_offset;
        public uint profile;
        public float scale;
        public fixed float size_mm[2];
        public float disc_radius_mm;
        public uint disc_passes;
        public uint dilation;
        public uint flags;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_light_map_view
    {
        public uint struct_size;
        public uint viewport_height;
        public skinlight_camera* camera;
        public fixed float center[3];
        public float radius;
        public float reuse_below_pixels;
        public uint has_whole_map;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_timing
    {
        public uint struct_size;
        public float milliseconds;
        public fixed byte label[56];
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_findings
    {
        public uint struct_size;
        public uint flags;
        public ulong calls;
        public fixed byte message[1024];
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_planner_options
    {
        public uint struct_size;
        public Language language;
        public Api api;
        public uint flags;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_schedule_texture
    {
        public ulong id;
        public ulong revision;
        public void* texels;
        public byte* label;
        public ScheduleTextureKind kind;
        public Format format;
        public uint width;
        public uint height;
        public uint row_bytes;
        public uint layer;
        public uint layer_count;
        public uint mip;
        public Aspect aspect;
        public uint is_array;
        public uint sample_count;
        public uint reserved;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_schedule_pass
    {
        public byte* label;
        public skinlight_rect viewport;
        public uint target;
        public uint clears;
        public uint first_draw;
        public uint draw_count;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_schedule_draw
    {
        public ulong program;
        public skinlight_rect scissor;
        public uint vertex_count;
        public uint first_binding;
        public uint binding_count;
        public uint reserved;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_schedule_binding
    {
        public uint texture;
        public uint offset;
        public uint size;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_schedule
    {
        public uint struct_size;
        public uint own_texture_count;
        public skinlight_schedule_texture* textures;
        public ulong* programs;
        public void* constants;
        public skinlight_schedule_pass* passes;
        public skinlight_schedule_draw* draws;
        public skinlight_schedule_binding* bindings;
        public uint texture_count;
        public uint program_count;
        public uint constants_size;
        public uint pass_count;
        public uint draw_count;
        public uint binding_count;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_shader
    {
        public ulong size;
        public void* code;
        public byte* entry_point;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_resource
    {
        public ResourceKind kind;
        public uint slot;
        public uint flags;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_program
    {
        public uint struct_size;
        public Format format;
        public uint sample_count;
        public Blend blend;
        public skinlight_shader vertex;
        public skinlight_shader fragment;
        public byte* label;
        public skinlight_resource* resources;
        public uint resource_count;
        public uint reserved;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_unity_job
    {
        public uint struct_size;
        public uint flags;
        public skinlight_frame* frames;
        public skinlight_profile* profiles;
        public uint frame_count;
        public uint profile_count;
    }

    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct skinlight_unity_event
    {
        public IntPtr callback;
        public void* data;
        public int first_id;
        public int id_count;
    }

    internal static unsafe class Native
    {
        internal const uint SKINLIGHT_ABI_VERSION = 1;
        internal const uint SKINLIGHT_API_VERSION = 2;
        internal const uint SKINLIGHT_MAX_SIZE = 16384;
        internal const uint SKINLIGHT_MAX_LIGHTS = 32;
        internal const uint SKINLIGHT_MAX_SHADOW_VIEWS = 8;
        internal const uint SKINLIGHT_MAX_PROFILES = 256;
        internal const uint SKINLIGHT_MAX_LOBES = 8;
        internal const uint SKINLIGHT_STATE_NATIVE_BIT = 2147483648;
        internal const uint SKINLIGHT_USAGE_SAMPLED = 1;
        internal const uint SKINLIGHT_USAGE_RENDER_TARGET = 2;
        internal const uint SKINLIGHT_FIT_REVERSED_DEPTH = 1;
        internal const uint SKINLIGHT_FIT_FLIP_Y = 2;
        internal const uint SKINLIGHT_FIT_LEFT_HANDED = 4;
        internal const uint SKINLIGHT_MAX_CALLS_IN_FLIGHT = 1024;
        internal const uint SKINLIGHT_SCATTERING_CHECK_INPUTS = 1;
        internal const uint SKINLIGHT_FINDING_NO_SKIN = 1;
        internal const uint SKINLIGHT_FINDING_MATRICES = 2;
        internal const uint SKINLIGHT_FINDING_DEPTH_OUT_OF_RANGE = 4;
        internal const uint SKINLIGHT_FINDING_SKIN_AT_CLEAR_DEPTH = 8;
        internal const uint SKINLIGHT_FINDING_KERNEL_TOO_SMALL = 16;
        internal const uint SKINLIGHT_FINDING_KERNEL_TOO_WIDE = 32;
        internal const uint SKINLIGHT_FINDING_SHADOW_MISSES_SKIN = 64;
        internal const uint SKINLIGHT_FINDING_SHADOW_TOO_COARSE = 128;
        internal const uint SKINLIGHT_RESOURCE_IN_VERTEX = 1;
        internal const uint SKINLIGHT_RESOURCE_IN_FRAGMENT = 2;
        internal const uint SKINLIGHT_RESOURCE_ARRAY = 4;
        internal const uint SKINLIGHT_RESOURCE_MULTISAMPLED = 8;
        internal const uint SKINLIGHT_RESOURCE_UINT = 16;
        internal const uint SKINLIGHT_RESOURCE_FILTERED = 32;
        internal const uint SKINLIGHT_PLANNER_NO_R11G11B10_TARGET = 1;

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern byte* skinlight_result_name(Result result);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern byte* skinlight_last_error();

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern uint skinlight_abi_version();

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern uint skinlight_api_version();

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern byte* skinlight_version();

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_options_init(skinlight_options* options, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_destroy(void* context);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_trim(void* context);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_check_api(Api api);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_vulkan_device_init(skinlight_vulkan_device* device, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_d3d12_device_init(skinlight_d3d12_device* device, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_metal_device_init(skinlight_metal_device* device, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_opengl_device_init(skinlight_opengl_device* device, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_d3d11_device_init(skinlight_d3d11_device* device, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_create_d3d11(skinlight_d3d11_device* device, skinlight_options* options, void** context);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_create_d3d12(skinlight_d3d12_device* device, skinlight_options* options, void** context);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_create_metal(skinlight_metal_device* device, skinlight_options* options, void** context);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_create_opengl(skinlight_opengl_device* device, skinlight_options* options, void** context);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_create_vulkan(skinlight_vulkan_device* device, skinlight_options* options, void** context);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_format_from_native(Api api, uint native_format, Format* format);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_format_to_native(Api api, Format format, uint* native_format);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_texture_init(skinlight_texture* texture, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_camera_init(skinlight_camera* camera, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_shadow_view_init(skinlight_shadow_view* view, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_light_init(skinlight_light* light, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_light_fit_init(skinlight_light_fit* fit, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_fit_light_view(skinlight_light* light, skinlight_light_fit* fit, skinlight_camera* camera);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_profile_init(skinlight_profile* profile, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_set_profile(void* context, uint slot, skinlight_profile* profile);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_set_preset(void* context, uint slot, Preset preset);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_scattering_init(skinlight_scattering* scattering, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_commands_init(skinlight_commands* commands, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_report_completed(void* context, ulong completed_serial);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_bloom_init(skinlight_bloom* bloom, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_frame_init(skinlight_frame* frame, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_prepare(void* context, skinlight_frame* frame);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_record(void* context, skinlight_commands* commands, skinlight_frame* frame);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_apply(void* context, skinlight_frame* frame);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_light_map_init(skinlight_light_map* light_map, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_light_map_view_init(skinlight_light_map_view* view, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_choose_light_map_update(skinlight_light_map_view* view, LightMapUpdate* update);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_prepare_light_map(void* context, skinlight_light_map* light_map);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_record_light_map(void* context, skinlight_commands* commands, skinlight_light_map* light_map);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_apply_light_map(void* context, skinlight_light_map* light_map);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_save_pipeline_cache(void* context, void* data, ulong capacity, ulong* size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_load_pipeline_cache(void* context, void* data, ulong size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_timing_init(skinlight_timing* timing, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_get_memory(void* context, ulong* bytes);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_set_timing(void* context, uint enabled);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_get_timings(void* context, skinlight_timing* timings, uint capacity, uint* count);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_findings_init(skinlight_findings* findings, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_get_findings(void* context, skinlight_findings* findings);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_planner_options_init(skinlight_planner_options* options, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_create_planner(skinlight_planner_options* options, void** planner);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_destroy_planner(void* planner);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_set_planner_profile(void* planner, uint slot, skinlight_profile* profile);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_plan_frame(void* planner, skinlight_frame* frame, skinlight_schedule* schedule);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_plan_ahead(void* planner, skinlight_frame* frame, skinlight_schedule* schedule);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_plan_light_map(void* planner, skinlight_light_map* light_map, skinlight_schedule* schedule);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_get_program(void* planner, ulong hash, skinlight_program* program);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_unity_load(void* interfaces);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_unity_unload();

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_unity_check_device();

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_unity_check_profile(skinlight_profile* profile);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_unity_job_init(skinlight_unity_job* job, uint struct_size);

        [DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern Result skinlight_unity_enqueue(skinlight_unity_job* job, skinlight_unity_event* @event);
    }
}
