//! Screen-space skin diffusion, transmittance and bloom.
//!
//! C, C++, Unity and Unreal hosts use `include/skinlight.h`. An engine built on wgpu uses this crate directly.

mod effects;
mod error;
#[doc(hidden)]
pub mod ffi;
mod host;
mod names;
pub mod profiles;
#[cfg_attr(target_vendor = "apple", allow(dead_code))]
mod sample_mask;

pub use effects::bloom::Bloom;
pub use effects::camera::{Camera, DepthEncoding, Matrix, YDirection};
pub use effects::check::{Finding, Findings, Mistake};
pub use effects::frame::Frame;
pub use effects::gpu::PassTiming;
pub use effects::image::{Channel, ColorEncoding, Describe, Image, Rect, TextureInfo};
pub use effects::light_map::{
    KernelSizeMap, LightMap, LightMapMethod, LightMapSettings, LightMapUpdate, LightMapView, StretchMap,
};
pub use effects::limits;
pub use effects::renderer::Renderer;
pub use effects::scattering::inputs::{
    Matte, MatteMode, NormalEncoding, NormalSpace, Normals, ProfileMap, Specular, SpecularMode, ThicknessMap,
};
pub use effects::scattering::light::{Light, LightKind, ShadowMap, ShadowView, Sphere};
pub use effects::scattering::light_fit::LightFit;
pub use effects::scattering::numbers::NumberSetting;
pub use effects::scattering::settings::{DebugView, Method, Quality, Scattering, Settings, Stretch, Transmittance};
#[doc(hidden)]
pub use effects::schedule::{Extent, Extent as Coverage, PassCost};
pub use effects::shading::SHADING_WGSL;
pub use error::{Error, ErrorKind, Result};
/// The wgpu release whose types this crate takes.
pub use wgpu;
