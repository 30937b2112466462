//! What texture-space diffusion reads, and how it runs.

use crate::effects::image::{Channel, Image};
use crate::effects::scattering::inputs::Matte;

/// How a light map is blurred.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LightMapMethod {
    /// The sum of Gaussians of d'Eon et al. 2007, which follows a profile.
    #[default]
    Gaussians,
    /// The Poisson disc of Sander et al. 2004. It is much cheaper, and blurs every channel alike.
    PoissonDisc,
}

/// A light map's settings. Only `dilation` depends on its resolution.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LightMapSettings {
    /// Default [`LightMapMethod::Gaussians`].
    pub method: LightMapMethod,
    /// The profile slot that [`LightMapMethod::Gaussians`] follows. Default 0.
    pub profile: u8,
    /// Multiplies the width of either method, 0.01 to 100. 1, the default, is physical.
    pub scale: f32,
    /// Millimetres of skin for one unit of U and of V, wherever no stretch map says otherwise. 0.01 to 1,000,000; the
    /// default, 500, suits a head that fills its map.
    pub size_mm: [f32; 2],
    /// All the Poisson passes together spread light as far as one even disc of this radius. 0 to 1000; the default, 2,
    /// is like skin.
    pub disc_radius_mm: f32,
    /// Poisson passes, 1 to 8, default 3. More are smoother, and no wider.
    pub disc_passes: u32,
    /// How many texels past the covered ones are filled from the nearest, 0 to 8. The default, 2, serves bilinear
    /// filtering.
    pub dilation: u32,
}

impl Default for LightMapSettings {
    fn default() -> Self {
        Self {
            method: LightMapMethod::Gaussians,
            profile: 0,
            scale: 1.0,
            size_mm: [500.0; 2],
            disc_radius_mm: 2.0,
            disc_passes: 3,
            dilation: 2,
        }
    }
}

/// How large the skin is at each place in UV space, as `skinlight_light_map_stretch` gives it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StretchMap<T = wgpu::Texture> {
    /// A float or normalised texture of any size, with U's stretch in red and V's in green. Where either is not a
    /// positive number, [`LightMapSettings::size_mm`] stands in.
    pub image: Image<T>,
    /// Millimetres for one unit of U or V are `value × scale_mm`. 0.000001 to 1,000,000, default 1.
    pub scale_mm: f32,
}

impl<T> StretchMap<T> {
    /// Millimetres in the red and green of `image`.
    pub fn new(image: Image<T>) -> Self {
        Self { image, scale_mm: 1.0 }
    }
}

/// A factor on the blur's width at each place in UV space, such as a larger one on the ears.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KernelSizeMap<T = wgpu::Texture> {
    /// A float or normalised texture of any size, the light map included.
    pub image: Image<T>,
    /// Default [`Channel::R`].
    pub channel: Channel,
    /// The factor is `value × scale + offset`, held within 0 and 100. −100 to 100, default 1.
    pub scale: f32,
    /// −100 to 100, default 0.
    pub offset: f32,
}

impl<T> KernelSizeMap<T> {
    /// Factors in one channel of `image`.
    pub fn new(image: Image<T>, channel: Channel) -> Self {
        Self { image, channel, scale: 1.0, offset: 0.0 }
    }
}

/// One mesh's diffuse light in UV space, and how to diffuse it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LightMap<T = wgpu::Texture> {
    /// Linear diffuse light, best without albedo.
    pub light: Image<T>,
    /// Receives the covered texels and those within `dilation` of them, and keeps the rest. It has `light`'s size and
    /// may be `light`. Another texture also receives `light`'s alpha.
    pub output: Image<T>,
    /// The texels that lie in a chart and are not culled: where a float is above 0, or an integer matches. The others
    /// give no light and cost no blur. It has `light`'s size. Default: `light`'s alpha, or all if it has none.
    pub coverage: Option<Matte<T>>,
    /// Keeps the width in millimetres where the UV layout is uneven.
    pub stretch: Option<StretchMap<T>>,
    /// Varies the width over the mesh.
    pub kernel_size: Option<KernelSizeMap<T>>,
    /// How it runs.
    pub settings: LightMapSettings,
}

impl<T> LightMap<T> {
    /// A light map with its coverage in alpha.
    pub fn new(light: Image<T>, output: Image<T>) -> Self {
        Self { light, output, coverage: None, stretch: None, kernel_size: None, settings: LightMapSettings::default() }
    }

    /// The same light map with other handles for its textures. `convert` sees a texture once for each role it plays.
    pub fn try_map<U, E>(&self, mut convert: impl FnMut(&T) -> Result<U, E>) -> Result<LightMap<U>, E> {
        let convert = &mut convert;
        let mut mapped = LightMap::new(self.light.try_map(convert)?, self.output.try_map(convert)?);
        mapped.settings = self.settings;
        if let Some(Matte { ref image, channel, mask, reference, mode, absolute }) = self.coverage {
            mapped.coverage = Some(Matte { image: image.try_map(convert)?, channel, mask, reference, mode, absolute });
        }
        if let Some(StretchMap { ref image, scale_mm }) = self.stretch {
            mapped.stretch = Some(StretchMap { image: image.try_map(convert)?, scale_mm });
        }
        if let Some(KernelSizeMap { ref image, channel, scale, offset }) = self.kernel_size {
            mapped.kernel_size = Some(KernelSizeMap { image: image.try_map(convert)?, channel, scale, offset });
        }
        Ok(mapped)
    }
}
