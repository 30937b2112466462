//! Shadow maps as engines draw them, with default settings. Thick skin must gain nothing, and ears must keep their glow
//! on the maps that can carry it.

use crate::harness::*;

const ASIDE: DVec3 = dvec3(1.0, -0.3, 0.35);
const BEHIND: DVec3 = dvec3(0.2, -0.3, 1.0);
/// A head's outline does glow, where the light's path through it is short.
const HEAD_MARGIN: u32 = 10;

#[test]
fn no_light_passes_through_a_head_in_a_coarse_map() {
    let mut checks = Checks::default();
    for head in [ASIDE, BEHIND].map(Sunlit::head) {
        for (texel_mm, slope_bias) in [(10.0, 1.0), (30.0, 1.0), (60.0, 1.0), (15.0, 2.5), (45.0, 0.0)] {
            let frame = head.frame(vec![head.light(Cascade { slope_bias, ..Cascade::of(texel_mm) })]);
            let what = format!("light along {:.1}, {texel_mm} mm, bias {slope_bias}", head.direction);
            checks.at_most(what, head.glow(&frame, HEAD_MARGIN), 4.0);
        }
    }
}

/// A fine map with no bias is the reference. It has a little light of its own, which wraps round the shadow's edge.
#[test]
fn biases_bring_no_spots_to_a_head_whether_stated_or_not() {
    let (head, mut checks) = (Sunlit::head(ASIDE), Checks::default());
    let exact = run(&head.frame(vec![head.light(Cascade::of(0.5))]));
    let off = run(&head.frame(vec![]));
    let counts = |x, y| head.shot.covers_around(x, y, HEAD_MARGIN);
    let bound = off.nearly_worst_where(&exact, counts) + 4.0;
    for (texel_mm, slope_bias, normal_texels) in
        [(1.0, 1.0, 0.0), (2.5, 2.0, 0.0), (5.0, 1.0, 0.0), (3.0, 0.0, 1.0), (5.0, 2.5, 1.0), (7.0, 1.0, 0.5)]
    {
        for is_stated in [false, true] {
            let cascade =
                Cascade { slope_bias, normal_bias_mm: normal_texels * texel_mm, is_stated, ..Cascade::of(texel_mm) };
            let error = run(&head.frame(vec![head.light(cascade)])).nearly_worst_where(&exact, counts);
            checks.at_most(format!("{cascade:?}"), error, bound);
        }
    }
}

#[test]
fn an_ear_keeps_its_glow_in_a_good_cascade() {
    let (ear, mut checks) = (Sunlit::ear(), Checks::default());
    let exact = ear.added_red(&ear.frame(vec![ear.light(Cascade::of(0.5))]));
    assert!(exact > 0.1, "the ear does not glow");
    for (texel_mm, slope_bias, is_stated, bound) in [
        (1.0, 1.0, true, 0.1),
        (2.0, 2.0, true, 0.2),
        (2.0, 1.0, false, 0.3),
        (5.0, 1.0, true, 0.5),
        (5.0, 1.0, false, 0.5),
    ] {
        let cascade = Cascade { slope_bias, is_stated, ..Cascade::of(texel_mm) };
        let added = ear.added_red(&ear.frame(vec![ear.light(cascade)]));
        checks.at_most(format!("{cascade:?}"), (added / exact - 1.0).abs(), bound);
    }
}

#[test]
fn an_ear_does_not_flicker_as_it_crosses_a_coarse_map() {
    let (ear, mut checks) = (Sunlit::ear(), Checks::default());
    for texel_mm in [1.0, 12.0, 20.0, 40.0] {
        let shown = [0.0, 0.25, 0.5, 0.75]
            .map(|shift| run(&ear.frame(vec![ear.light(Cascade { shift, slope_bias: 1.0, ..Cascade::of(texel_mm) })])));
        let swings: Vec<f32> = (shown[0].points().filter(|&(x, y)| ear.shot.covers_around(x, y, 3)))
            .map(|(x, y)| shown.each_ref().map(|picture| level(picture.at(x, y)[0])))
            .map(|levels| levels.into_iter().fold(0.0, f32::max) - levels.into_iter().fold(f32::MAX, f32::min))
            .collect();
        checks.at_most(format!("{texel_mm} mm"), swings.iter().sum::<f32>() / swings.len() as f32, 4.0);
    }
}

#[test]
fn the_far_plane_through_a_head_lights_nothing() {
    let mut checks = Checks::default();
    for (far_mm, is_culled) in [(-30.0, false), (0.0, false), (30.0, true)] {
        let mut head = Sunlit::head(ASIDE);
        head.casters.retain(|_| !is_culled);
        let frame = head.frame(vec![head.light(Cascade { far_mm, ..Cascade::of(2.0) })]);
        checks.at_most(format!("{far_mm} mm, culled: {is_culled}"), head.glow(&frame, HEAD_MARGIN), 4.0);
    }
}

#[test]
fn a_thickness_map_tells_a_hood_from_the_ear_that_it_covers() {
    let mut checks = Checks::default();
    for gap_mm in [1.0, 4.0, 30.0] {
        let mut ear = Sunlit::ear();
        let (sin, cos) = 20_f64.to_radians().sin_cos();
        ear.casters.push(Body::ellipsoid(-(2.0 + gap_mm) * dvec3(sin, 0.0, cos), dvec3(70.0, 70.0, 0.3), 20.0));
        let frame = ear.frame(vec![ear.light(Cascade::of(1.0))]).with(|s| s.thickness = Some(ear.thickness()));
        checks.at_most(format!("{gap_mm} mm behind"), ear.glow(&frame, 3), 3.0);
    }
}

#[test]
fn a_thickness_map_gives_the_glow_that_a_coarse_map_cannot() {
    let ear = Sunlit::ear();
    let exact = ear.added_red(&ear.frame(vec![ear.light(Cascade::of(0.5))]));
    let frame = ear.frame(vec![ear.light(Cascade { slope_bias: 1.0, ..Cascade::of(30.0) })]);
    let added = ear.added_red(&frame.with(|s| s.thickness = Some(ear.thickness())));
    Checks::default().at_most("error", (added / exact - 1.0).abs(), 0.35);
}

/// Engines that choose cascades by sphere cull by sphere too, so the box of a cascade may hold skin that it never drew.
#[test]
fn a_cascade_serves_only_its_sphere() {
    let ear = Sunlit::ear();
    let view = View::parallel(256, ear.direction, 200.0);
    let atlas = Picture::new([512, 256], |_, _| [1.0; 4]).paste([256, 0], &Shot::new(view, &ear.skin).depth());
    let mut map = ShadowMap::new(upload(&atlas, Format::Depth32Float).texture, view.camera());
    map.views = Vec::from([0, 256].map(|x| {
        let mut cascade = map.views[0];
        cascade.rect = Some(Rect { x, y: 0, width: 256, height: 256 });
        cascade
    }));
    let added = |map: &ShadowMap| {
        let mut light = ear.bare_light();
        light.shadow = Some(map.clone());
        ear.added_red(&ear.frame(vec![light]))
    };
    let (exact, mut checks) = (added(&Shot::new(view, &ear.skin).shadow_map()), Checks::default());
    checks.at_most("by box, the empty cascade is chosen", added(&map).abs() / exact, 0.01);
    map.views[0].sphere = Some(Sphere { center: [0.09, 0.09, 0.0], radius: 0.05 });
    checks.at_most("by sphere", (added(&map) / exact - 1.0).abs(), 0.02);
}

#[test]
fn one_line_more_does_not_change_an_ears_glow() {
    let mut checks = Checks::default();
    for lines in [340, 680, 880] {
        let [more, fewer] = [lines, lines - 1].map(|rows| {
            // Both show the same rays: the last row is cut off.
            let mut view = View::from_distance([128, rows], 1.0, 1000.0);
            view.shift[1] = -f64::from(lines - rows) / f64::from(rows);
            let ear = Sunlit::ear_in(view);
            run(&ear.frame(vec![ear.light(Cascade::of(1.0))])).crop([24, lines / 2 - 40], [80; 2])
        });
        checks.at_most(format!("{lines} lines"), more.nearly_worst_where(&fewer, |_, _| true), 2.0);
    }
}
