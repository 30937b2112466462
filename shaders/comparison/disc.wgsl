// Golubev 2018, "Efficient Screen-Space Subsurface Scattering Using Burley's Normalized Diffusion in Real-Time".

const GOLDEN_ANGLE = 2.39996323;
// The most fetches in one block of code. More spill registers on AMD GPUs.
const BATCH = 40;

// In units of d. With x = e^(−r/3d) the share beyond r is (x³ + 3x) / 4, a cubic that Cardano's formula solves.
fn radius_holding(share: f32) -> f32 {
    let q = 2.0 * (1.0 - share);
    let root = pow(q + sqrt(q * q + 1.0), 1.0 / 3.0);
    return -3.0 * log(root - 1.0 / root);
}

// In units of the widest channel's d: the offset, the squared radius, and the reciprocal of the sampling density. Each
// tap stands for an equal share of that channel. Compilers fold it to constants.
fn spiral(index: i32) -> vec4f {
    let radius = radius_holding((f32(index) + 0.5) / f32(TAPS));
    let angle = f32(index) * GOLDEN_ANGLE;
    return vec4f(radius * vec2f(cos(angle), sin(angle)), radius * radius, 1.0 / (exp(-radius) + exp(-radius / 3.0)));
}

fn blur(pixel: vec2i, light: vec3f, tag: u32) -> vec3f {
    let distance_mm = load_summary(vec2i(0), tag_profile(tag)) / radius_holding(0.9);
    let size = min(distance_mm.w * pixels_per_mm(tag), vec2f(FARTHEST));
    let per_code = view.pixels_per_code / max(max(size.x, size.y), 1e-6);
    // Raising 2 to this times a distance gives each channel's e^(−r/3d).
    let decay = distance_mm.w / distance_mm.rgb * (-1.442695 / 3.0);

    // Interleaved gradient noise (Jimenez 2014) turns the disc, which trades bands for fine grain.
    let angle = 6.2831853 * fract(52.982919 * fract(dot(vec2f(pixel), vec2f(0.06711056, 0.00583715))));
    let turn = vec2f(cos(angle), sin(angle));
    let to_pixels = mat2x2f(turn * size, vec2f(-turn.y, turn.x) * size);
    let centre = vec2f(pixel) + 0.5;

    var sum = vec3f(0.0);
    var total = vec3f(0.0);
    for (var i = 0; i < TAPS; i++) { // unroll
        // The size is always above 0, but the branch ends a block.
        if i != BATCH || size.x > 0.0 {
            let planned = spiral(i);
            let tap = bits_source(within_border(vec2i(floor(centre + to_pixels * planned.xy)))).xy;
            let gap = tag_gap(tap.y, tag) * per_code;
            let slow = exp2(decay * sqrt(planned.z + gap * gap));
            let weight = (slow * slow * slow + slow) * select(0.0, planned.w, tap.y != 0u);
            sum += weight * weighted_light(tap.x, 1.0);
            total += weight;
        }
    }
    // Where no tap lands on the surface, the pixel keeps its light.
    return (sum * MANTISSA_SCALE + 1e-6 * light) / (total + 1e-6);
}
