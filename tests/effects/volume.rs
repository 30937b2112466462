//! The volume form follows a random walk through slabs, cylinders and spheres.

use std::array::from_fn;

use crate::harness::*;
use crate::random_walk::*;

const fn media(paths_mm: [f64; 3], albedos: [f64; 3]) -> [Medium; 3] {
    [
        Medium { mean_free_path_mm: paths_mm[0], scattering_albedo: albedos[0] },
        Medium { mean_free_path_mm: paths_mm[1], scattering_albedo: albedos[1] },
        Medium { mean_free_path_mm: paths_mm[2], scattering_albedo: albedos[2] },
    ]
}

/// Their albedos are about (0.55, 0.35, 0.25), (0.2, 0.1, 0.06) and (0.8, 0.7, 0.45).
const LIGHT_SKIN: [Medium; 3] = media([1.3, 0.8, 0.5], [0.95, 0.86, 0.76]);
const DARK_SKIN: [Medium; 3] = media([1.2, 0.7, 0.45], [0.7, 0.47, 0.32]);
const WAX: [Medium; 3] = media([1.8, 1.0, 0.9], [0.992, 0.98, 0.91]);

/// A body of some media under a sun and an even sky, as a host would draw it.
struct Specimen {
    media: [Medium; 3],
    profile: Profile,
    scene: Sunlit,
    sky: f32,
}

impl Specimen {
    fn irradiance(&self, normal: DVec3) -> f64 {
        f64::from(self.sky) + f64::from(SUN) * (-normal.dot(self.scene.direction)).max(0.0)
    }

    fn frame(&self) -> Frame {
        let (shot, albedo) = (&self.scene.shot, self.profile.albedo());
        let color = shot.paint(|hit| from_fn(|c| albedo[c % 3] * self.irradiance(hit.normal) as f32));
        shot.frame(&color).with(|s| {
            s.albedo = Some(upload(&shot.paint(|_| from_fn(|c| albedo[c % 3])), Format::Rgba16Float));
            (s.lights, s.ambient) = (vec![self.scene.light(Cascade::of(0.4))], [self.sky; 3]);
        })
    }

    /// The root mean square error of each frame at five points across the body, in display levels.
    fn errors<const N: usize>(&self, frames: [Frame; N]) -> [f32; N] {
        let [width, height] = self.scene.shot.view.size;
        let points = [-3, -2, 0, 2, 3].map(|step| (width.strict_add_signed(step * width as i32 / 5) / 2, height / 2));
        let truth = Picture::new([5, 1], |index, _| {
            let (x, y) = points[index as usize];
            let hit = self.scene.shot.hit(x, y).unwrap();
            let [r, g, b] =
                self.media.map(|medium| medium.leaving(&self.scene.skin[0], hit, |normal| self.irradiance(normal)));
            [r, g, b, 1.0]
        });
        frames.map(|frame| {
            let result = run_with(&frame, std::slice::from_ref(&self.profile));
            Picture::new([5, 1], |index, _| result.at(points[index as usize].0, height / 2))
                .rms_where(&truth, |_, _| true)
        })
    }
}

/// Each body with the width of a picture that it nearly fills.
fn bodies() -> [(&'static str, Body, f64); 6] {
    [
        ("1.5 mm slab", Body::slab(1.5), 30.0),
        ("4 mm slab", Body::slab(4.0), 30.0),
        ("6 mm cylinder", Body::cylinder(3.0), 7.0),
        ("14 mm cylinder", Body::cylinder(7.0), 16.0),
        ("8 mm sphere", Body::Sphere(DVec3::ZERO, 4.0), 9.0),
        ("20 mm sphere", Body::Sphere(DVec3::ZERO, 10.0), 23.0),
    ]
}

/// Every body is lit from behind and from the side. The error must be small, and a fraction of that of `gathered`.
fn follows_the_walk(media: [Medium; 3]) {
    let (profile, mut checks, mut squares) = (profile_of(media), Checks::default(), [0.0; 2]);
    for (name, body, width_mm) in bodies() {
        for direction in [dvec3(0.2, -0.1, 1.0), dvec3(1.0, -0.1, 0.6)] {
            let scene = Sunlit::new(View::facing([96; 2], width_mm / 96.0), body.clone(), direction);
            let specimen = Specimen { media, profile: profile.clone(), scene, sky: 0.05 };
            let frame = specimen.frame();
            let errors =
                specimen.errors([frame.clone(), frame.with(|s| s.settings.transmittance = Transmittance::Gathered)]);
            checks.at_most(format!("{name}, light along {direction}, gathered has {:.1}", errors[1]), errors[0], 10.0);
            squares = from_fn(|form| squares[form] + errors[form] * errors[form]);
        }
    }
    checks.at_most("over gathered", (squares[0] / squares[1]).sqrt(), 0.25);
}

#[test]
fn light_skin_follows_the_walk() {
    follows_the_walk(LIGHT_SKIN);
}

#[test]
fn dark_skin_follows_the_walk() {
    follows_the_walk(DARK_SKIN);
}

#[test]
fn wax_follows_the_walk() {
    follows_the_walk(WAX);
}

#[test]
fn a_thin_part_passes_the_sky_and_its_lit_side_loses_light() {
    let (profile, mut checks) = (profile_of(LIGHT_SKIN), Checks::default());
    for (name, direction, sky) in
        [("lit from the front", dvec3(0.3, -0.1, -1.0), 0.0), ("under a sky", dvec3(1.0, 0.0, -0.02), 1.0)]
    {
        let scene = Sunlit::new(View::facing([96; 2], 0.3), Body::slab(1.5), direction);
        let specimen = Specimen { media: LIGHT_SKIN, profile: profile.clone(), scene, sky };
        let frame = specimen.frame().with(|s| s.thickness = Some(specimen.scene.thickness()));
        let [with, without] =
            specimen.errors([frame.clone(), frame.with(|s| s.settings.transmittance = Transmittance::Off)]);
        checks.at_most(format!("{name}, over no transmittance's {without:.1}"), with / without, 0.4);
    }
}

/// Diffusion carries no light from skin that the host shows as dark, so there is none for a crease to take back.
#[test]
fn a_crease_takes_back_no_light_that_the_host_did_not_show() {
    let skin = [-24.0, 24.0].map(|x| Body::Sphere(dvec3(x, 0.0, 0.0), 30.0)).to_vec();
    let shot = Shot::new(View::facing([64; 2], 0.4), &skin);
    let scene = Sunlit { shot, casters: skin.clone(), skin, direction: dvec3(0.3, -0.2, -1.0).normalize() };
    let shaded = scene.shot.paint(|_| from_fn(|c| if c < 3 { SKIN_ALBEDO[c] * AMBIENT } else { 1.0 }));
    let mut frame = scene.frame(vec![scene.light(Cascade::of(0.4))]).with(|s| s.ambient = [AMBIENT; 3]);
    frame.color = upload(&shaded, Format::Rgba16Float);
    let darkened = run(&frame).zip(&shaded, f32::min).worst(&shaded);
    assert!(darkened < 2.0, "the crease is {darkened} levels darker");
}

/// What changes smoothly has a small second difference in time, and noise has a large one.
fn shimmer(frames: &[Picture], counts: impl Fn(u32, u32) -> bool + Copy) -> f32 {
    let jerk = |three: &[Picture]| three[1].rms_where(&three[0].zip(&three[2], |a, b| (a + b) / 2.0), counts);
    frames.windows(3).map(jerk).fold(0.0, f32::max)
}

#[test]
fn a_moving_light_or_camera_brings_no_shimmer() {
    let mut checks = Checks::default();
    for (name, body) in [("finger", Body::cylinder(7.0)), ("ear", Sunlit::ear().skin.remove(0))] {
        let shown = |turn: f64, travel: f64| {
            let mut view = View::facing([160; 2], 0.25);
            view.eye.x += 0.25 * travel;
            let scene = Sunlit::new(view, body.clone(), dvec3(0.2 + turn, -0.3, 1.0));
            run(&scene.frame(vec![scene.light(Cascade::of(1.0))])).crop_between(60.0 - travel, 40, [40, 80])
        };
        let turning: Vec<Picture> = (0..6).map(|step| shown(0.01 * f64::from(step), 0.0)).collect();
        checks.at_most(format!("{name}, light"), shimmer(&turning, |_, _| true), 2.0);
        let travelling: Vec<Picture> = (0..8).map(|step| shown(0.0, 0.73 * f64::from(step))).collect();
        checks.at_most(format!("{name}, camera"), shimmer(&travelling, |_, _| true), 2.0);
    }
}
