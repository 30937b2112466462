// What the passes that gather lobes share: distance in space, and the table of shares.
//
// Reads: `shares`, which src/effects/scattering/pyramid/shares.rs describes.

struct Kernel {
    // The weights of taps 1 and 2 texels from the centre: x, y, x, y.
    narrow: vec4f,
    wide: vec4f,
    // A pixel's sides over its narrower side.
    aspect: vec2f,
    // Turn what depth adds to a squared distance in texels² into the argument of `falloff`.
    narrow_depth: f32,
    wide_depth: f32,
    // The last level that the profiles need.
    last_level: i32,
}

// Off the lens's axis a ray leans into the image, so a gap in depth moves a point sideways too.
struct Lean {
    across: vec2f,
    square: f32,
}

fn lean_at(texel: vec2i, per_code: f32) -> Lean {
    let ray = lens_ray(view.lens, (vec2f(texel) + 0.5) * region.texel_size);
    return Lean(2.0 * per_code * ray.xy, per_code * per_code * dot(ray, ray));
}

// |offset + gap × ray|² − |offset|², in texels².
fn added_distance(lean: Lean, offset: vec2f, gap: f32) -> f32 {
    return gap * (gap * lean.square + dot(lean.across, offset));
}

// The Gaussian weight of a tap on a surface that faces the camera.
fn flat_weight(weights: vec4f, offset: vec2i) -> f32 {
    let x = select(weights.x, weights.z, abs(offset.x) == 2);
    let y = select(weights.y, weights.w, abs(offset.y) == 2);
    return select(x, 1.0, offset.x == 0) * select(y, 1.0, offset.y == 0);
}

// One row's two packed shares, for a pixel that counts as `octaves` larger than it is.
fn read_shares(tag: u32, row: i32, octaves: f32) -> vec2u {
    return bits_shares(vec2i(table_column(tag_pixel_octave(tag) + octaves), row), tag_profile(tag)).xy;
}
