//! Views of the host's textures. They last one call, so none can outlive its texture.

use crate::effects::image::Image;
use crate::effects::schedule::HostView;
use crate::error::{Result, ensure};

#[derive(Clone, Copy, PartialEq)]
struct Key<'a> {
    texture: &'a wgpu::Texture,
    /// The first and the last.
    layers: (u32, u32),
    is_array: bool,
    mip: u32,
    aspect: wgpu::TextureAspect,
    usage: wgpu::TextureUsages,
}

#[derive(Default)]
pub struct HostViews<'a>(Vec<(Key<'a>, wgpu::TextureView)>);

impl<'a> HostViews<'a> {
    pub fn input(&mut self, view: &HostView<'a, wgpu::Texture>) -> wgpu::TextureView {
        let HostView { texture, layers, is_array, mip, aspect, .. } = *view;
        self.view(Key { texture, layers, is_array, mip, aspect, usage: wgpu::TextureUsages::TEXTURE_BINDING })
    }

    pub fn target(&mut self, image: &'a Image) -> wgpu::TextureView {
        let (aspect, usage) = (wgpu::TextureAspect::All, wgpu::TextureUsages::RENDER_ATTACHMENT);
        let layers = (image.layer, image.layer);
        self.view(Key { texture: &image.texture, layers, is_array: false, mip: image.mip, aspect, usage })
    }

    fn view(&mut self, key: Key<'a>) -> wgpu::TextureView {
        if let Some((_, view)) = self.0.iter().find(|(known, _)| *known == key) {
            return view.clone();
        }
        let (first, last) = key.layers;
        let view = key.texture.create_view(&wgpu::TextureViewDescriptor {
            dimension: Some(if key.is_array {
                wgpu::TextureViewDimension::D2Array
            } else {
                wgpu::TextureViewDimension::D2
            }),
            usage: Some(key.usage),
            aspect: key.aspect,
            base_mip_level: key.mip,
            mip_level_count: Some(1),
            base_array_layer: first,
            array_layer_count: Some(last - first + 1),
            ..Default::default()
        });
        self.0.push((key, view.clone()));
        view
    }
}

/// OpenGL fixes a texture's target when it is made, and ours are 2D for one layer and a 2D array for more.
pub fn check_gl_target(input: &HostView<'_, wgpu::Texture>) -> Result<()> {
    let texture = input.texture;
    let wanted = match texture.depth_or_array_layers() {
        1 => wgpu::TextureViewDimension::D2,
        _ => wgpu::TextureViewDimension::D2Array,
    };
    ensure!(
        texture.texture_binding_view_dimension().is_none_or(|dimension| dimension == wanted),
        Unsupported,
        "{} was made for another kind of view, which OpenGL cannot change: make it with the binding dimension {wanted:?}",
        input.name
    );
    Ok(())
}
