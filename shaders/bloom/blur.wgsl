// Blurs along one axis with each lobe's Gaussian, and keeps the result only at the points of that lobe's grid. The
// lobes' grids lie side by side in the target.
//
//   out(x) = Σ_j in(j) × g(j − x),   g(d) = max(exp(−d² / 2σ²) − exp(−REACH² / 2), 0) / area
//
// Reads `source`: the quarter-size image for the rows (AXIS 0), and the rows' result for the columns (AXIS 1).
// Includes glow.wgsl.

// The Gaussian is lowered to end smoothly at this many deviations. Chosen: it loses 0.4% of its height.
const REACH = 3.3;
const FLOOR = exp(-0.5 * REACH * REACH);
// The area under the lowered Gaussian, for σ = 1.
const AREA = 2.50420 - 2.0 * REACH * FLOOR;

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let texel = pixel_at(position);
    var lobe = glow.lobes[0];
    for (var k = 1; k < LOBES; k++) { // unroll
        if texel.x >= glow.lobes[k].start {
            lobe = glow.lobes[k];
        }
    }
    if AXIS == 1 && texel.y >= lobe.rows {
        return vec4f(0.0);
    }
    let index = select(texel.x - lobe.start, texel.y, AXIS == 1);
    let centre = (f32(index) - MARGIN + 0.5) * lobe.pitch;
    let first = max(i32(ceil(centre - REACH * lobe.sigma - 0.5)), 0);
    let end = min(i32(ceil(centre + REACH * lobe.sigma - 0.5)), glow.quarter_size[AXIS]);
    var at = vec2f(texel) + 0.5;
    var sum = vec4f(0.0);
    // One bilinear tap serves two texels. The last may fall on the border, which is zero.
    for (var j = first; j < end; j += 2) {
        let distances = (f32(j) + vec2f(0.5, 1.5) - centre) / lobe.sigma;
        let weights = max(exp(-0.5 * distances * distances) - FLOOR, vec2f(0.0));
        let weight = weights.x + weights.y;
        at[AXIS] = f32(j) + 0.5 + weights.y / max(weight, 1e-9);
        sum += sample_source(at) * weight;
    }
    return min(sum / (AREA * lobe.sigma), vec4f(65504.0));
}
