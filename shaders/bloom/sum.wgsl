// Adds up the lobes, each enlarged from its own grid under a cubic B-spline. Four bilinear taps give the spline's
// 4 × 4 points, since its weights are positive.
//
// Reads `lobes`, the result of blur.wgsl along both axes. Includes glow.wgsl.

fn spline(lobe: Lobe, at: vec2f) -> vec4f {
    let on_grid = at / lobe.pitch + MARGIN - 0.5;
    let t = fract(on_grid);
    let s = 1.0 - t;
    // The weights of the points at −1, 0, 1 and 2 are s³/6, 2/3 − t² + t³/2, 2/3 − s² + s³/2 and t³/6.
    let before = s * s * s / 6.0;
    let after = t * t * t / 6.0;
    let low_share = before + 2.0 / 3.0 - t * t + 3.0 * after;
    let point = floor(on_grid) + vec2f(f32(lobe.start) + 0.5, 0.5);
    let low = point - before / low_share;
    let high = point + 1.0 + after / (1.0 - low_share);
    let low_row = mix(sample_lobes(vec2f(high.x, low.y)), sample_lobes(low), low_share.x);
    let high_row = mix(sample_lobes(high), sample_lobes(vec2f(low.x, high.y)), low_share.x);
    return mix(high_row, low_row, low_share.y);
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let at = min((vec2f(pixel_at(position)) + 0.5) * glow.sum_pitch, vec2f(glow.quarter_size));
    var sum = vec4f(0.0);
    for (var k = 0; k < LOBES; k++) { // unroll
        sum += spline(glow.lobes[k], at) * glow.shares[k];
    }
    return min(sum, vec4f(65504.0));
}
