//! Skin under one sun, with the G-buffer and the shadow maps that an engine would draw of it.

use std::array::from_fn;

use super::*;

pub const SKIN_ALBEDO: [f32; 3] = [0.44, 0.23, 0.13];
pub const SUN: f32 = 2.0;
pub const AMBIENT: f32 = 0.1;

/// How an engine draws a directional light's shadow map.
#[derive(Clone, Copy, Debug)]
pub struct Cascade {
    pub texel_mm: f64,
    /// How far the map is moved across the light, in texels.
    pub shift: f64,
    /// In texels.
    pub slope_bias: f64,
    /// How far casters are moved inwards where the light grazes them.
    pub normal_bias_mm: f64,
    /// How far past the origin the map ends.
    pub far_mm: f64,
    /// Whether the host tells skinlight of its biases.
    pub is_stated: bool,
}

impl Cascade {
    pub fn of(texel_mm: f64) -> Self {
        Self { texel_mm, shift: 0.3, slope_bias: 0.0, normal_bias_mm: 0.0, far_mm: 1000.0, is_stated: false }
    }

    pub fn draw(&self, direction: DVec3, casters: &[Body]) -> ShadowMap {
        let texels = 2 * (110.0 / self.texel_mm).ceil() as u32 + 2;
        let mut view = View::parallel(texels, direction, f64::from(texels) * self.texel_mm);
        let right = view.forward.cross(view.up).normalize();
        let up = right.cross(view.forward);
        view.eye += (right + 0.5 * up) * (self.shift * self.texel_mm);
        view.far_mm = self.far_mm - view.eye.dot(view.forward);
        let shot = Shot::new(view, casters);
        let depth = Picture::new(view.size, |x, y| {
            let sunk = shot.hit(x, y).map(|Hit { point, normal, .. }| {
                let cosine = normal.dot(view.forward).abs().max(1e-3);
                let steepest = normal.dot(right).abs().max(normal.dot(up).abs());
                let inward_mm =
                    self.slope_bias * self.texel_mm * steepest + self.normal_bias_mm * (1.0 - cosine * cosine).sqrt();
                point + view.forward * (inward_mm / cosine)
            });
            [view.stored_depth(sunk).min(1.0); 4]
        });
        let mut map = ShadowMap::new(upload(&depth, Format::Depth32Float).texture, view.camera());
        if self.is_stated {
            (map.slope_bias, map.views[0].normal_bias) =
                (self.slope_bias as f32, (self.normal_bias_mm / 1000.0) as f32);
        }
        map
    }
}

pub struct Sunlit {
    pub shot: Shot,
    pub skin: Vec<Body>,
    /// The skin, and whatever else shades it.
    pub casters: Vec<Body>,
    /// The way that the sun's light travels.
    pub direction: DVec3,
}

impl Sunlit {
    pub fn new(view: View, skin: Body, direction: DVec3) -> Self {
        let skin = vec![skin];
        Self { shot: Shot::new(view, &skin), casters: skin.clone(), skin, direction: direction.normalize() }
    }

    /// An ear: 4 mm thick at its centre, and lit from behind.
    pub fn ear() -> Self {
        Self::ear_in(View::facing([112; 2], 0.6))
    }

    pub fn ear_in(view: View) -> Self {
        Self::new(view, Body::ellipsoid(DVec3::ZERO, dvec3(20.0, 32.0, 2.0), 20.0), dvec3(0.2, -0.3, 1.0))
    }

    /// A head, through which no light passes.
    pub fn head(direction: DVec3) -> Self {
        Self::new(View::from_distance([176; 2], 1.0, 1000.0), Body::Sphere(DVec3::ZERO, 80.0), direction)
    }

    /// What the host has drawn.
    pub fn color(&self) -> Picture {
        self.shot.paint(|Hit { point, normal, .. }| {
            let is_lit = self.casters.iter().all(|body| body.entry(point + 0.01 * normal, -self.direction).is_none());
            let light = AMBIENT + SUN * f32::from(is_lit) * (-normal.dot(self.direction)).max(0.0) as f32;
            from_fn(|c| if c < 3 { SKIN_ALBEDO[c] * light } else { 1.0 })
        })
    }

    /// How thick the skin is, in millimetres. Bakers take a short way through: here, along the normal or the view.
    pub fn thickness(&self) -> ThicknessMap {
        let stored = self.shot.paint(|hit| {
            let chord = |way: DVec3| self.skin[hit.body].crossings(hit.point, way).map_or(0.0, |[_, exit]| exit.0);
            grey(chord(-hit.normal).min(chord(self.shot.view.forward)) as f32)
        });
        ThicknessMap::new(upload(&stored, Format::Rgba16Float), Channel::R)
    }

    /// The sun, with no map.
    pub fn bare_light(&self) -> Light {
        Light::directional(self.direction.as_vec3().to_array(), [SUN; 3])
    }

    pub fn light(&self, cascade: Cascade) -> Light {
        let mut light = self.bare_light();
        light.shadow = Some(cascade.draw(self.direction, &self.casters));
        light
    }

    /// The frame, with albedo and normals, and default settings.
    pub fn frame(&self, lights: Vec<Light>) -> Frame {
        self.shot.frame(&self.color()).with(|s| {
            s.albedo = Some(upload(&self.shot.paint(|_| from_fn(|c| SKIN_ALBEDO[c % 3])), Format::Rgba16Float));
            s.normals = Some(Normals::new(upload(&self.shot.normals(), Format::Rgba16Float)));
            s.lights = lights;
        })
    }

    /// What transmittance changes of the skin that lies `margin` pixels inside its outline, in display levels.
    pub fn glow(&self, frame: &Frame, margin: u32) -> f32 {
        let off = run(&frame.clone().with(|s| s.settings.transmittance = Transmittance::Off));
        run(frame).nearly_worst_where(&off, |x, y| self.shot.covers_around(x, y, margin))
    }

    /// The mean red that transmittance adds to the skin.
    pub fn added_red(&self, frame: &Frame) -> f32 {
        let off = run(&frame.clone().with(|s| s.settings.transmittance = Transmittance::Off));
        (run(frame).mean()[0] - off.mean()[0]) / self.shot.matte().mean()[0]
    }
}
