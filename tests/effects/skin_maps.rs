//! A fitted view of the skin alone gives thickness, and the engine's own map says what else shades the skin.

use glam::{DMat4, Mat4};

use crate::harness::*;

/// Ray-casts the skin through the matrices that `fit_view` gives.
fn draw_skin_map(light: &Light, fit: &LightFit, skin: &[Body]) -> ShadowMap {
    let camera = light.fit_view(fit).unwrap();
    let [view, projection] = [camera.view, camera.projection].map(|m| Mat4::from_cols_array_2d(&m).as_dmat4());
    let to_clip = projection * view * DMat4::from_scale(DVec3::splat(1e-3));
    let near = f64::from(fit.reversed_depth);
    let depth = Picture::new([fit.size; 2], |x, y| {
        let [u, v] = [x, y].map(|texel| (2.0 * f64::from(texel) + 1.0) / f64::from(fit.size) - 1.0);
        let [from, to] = [near, 1.0 - near].map(|z| to_clip.inverse().project_point3(dvec3(u, -v, z)));
        let entry = skin.iter().filter_map(|body| body.entry(from, to - from)).map(|entry| entry.0).reduce(f64::min);
        [entry.map_or(1.0 - near, |share| to_clip.project_point3(from.lerp(to, share)).z) as f32; 4]
    });
    ShadowMap::new(upload(&depth, Format::Depth32Float).texture, camera)
}

/// A sphere as large as a head's, so that its texels are a millimetre wide.
fn head_fit() -> LightFit {
    LightFit::new(Sphere { center: [0.01, -0.02, 0.0], radius: 0.13 })
}

/// The default of Unity's Universal Render Pipeline.
fn game_cascade() -> Cascade {
    Cascade { slope_bias: 2.5, normal_bias_mm: 57.0, ..Cascade::of(57.0) }
}

#[test]
fn an_ear_glows_beside_a_game_sized_cascade() {
    let (ear, mut checks) = (Sunlit::ear(), Checks::default());
    let exact = ear.added_red(&ear.frame(vec![ear.light(Cascade::of(0.5))]));
    for (reversed_depth, flip_y, left_handed) in [(false, false, false), (true, true, false), (true, false, true)] {
        let mut fit = head_fit();
        (fit.reversed_depth, fit.flip_y, fit.left_handed) = (reversed_depth, flip_y, left_handed);
        let mut light = ear.light(game_cascade());
        light.skin_map = Some(draw_skin_map(&light, &fit, &ear.skin));
        checks.at_most(format!("{fit:?}"), (ear.added_red(&ear.frame(vec![light])) / exact - 1.0).abs(), 0.1);
    }
}

#[test]
fn a_point_light_and_a_spot_light_are_fitted_too() {
    let (ear, mut checks) = (Sunlit::ear(), Checks::default());
    let exact = ear.added_red(&ear.frame(vec![ear.light(Cascade::of(0.5))]));
    // At a metre, either gives the sun's light.
    let [position, direction] = [-ear.direction, ear.direction].map(|vector| vector.as_vec3().to_array());
    for mut light in [Light::point(position, [SUN; 3]), Light::spot(position, direction, 0.5, 0.6, [SUN; 3])] {
        light.skin_map = Some(draw_skin_map(&light, &head_fit(), &ear.skin));
        let kind = light.kind;
        checks.at_most(format!("{kind:?}"), (ear.added_red(&ear.frame(vec![light])) / exact - 1.0).abs(), 0.1);
    }
}

#[test]
fn an_ear_does_not_glow_behind_a_wall() {
    let mut ear = Sunlit::ear();
    ear.casters
        .push(Body::plane(DVec3::Z).cut(DVec3::Z, dvec3(0.0, 0.0, -180.0)).cut(DVec3::NEG_Z, dvec3(0.0, 0.0, -190.0)));
    let mut light = ear.light(Cascade { slope_bias: 1.0, ..Cascade::of(30.0) });
    light.skin_map = Some(draw_skin_map(&light, &head_fit(), &ear.skin));
    Checks::default().at_most("glow", ear.glow(&ear.frame(vec![light]), 0), 2.0);
}

#[test]
fn skin_that_stands_still_keeps_its_glow_as_its_bounds_move() {
    let ear = Sunlit::ear();
    let [first, second] = [0.0, 0.0037].map(|moved| {
        let (mut fit, mut light) = (head_fit(), ear.bare_light());
        fit.bounds.center = fit.bounds.center.map(|coordinate| coordinate + moved);
        light.skin_map = Some(draw_skin_map(&light, &fit, &ear.skin));
        run(&ear.frame(vec![light]))
    });
    Checks::default().at_most("change", first.nearly_worst_where(&second, |_, _| true), 1.0);
}
