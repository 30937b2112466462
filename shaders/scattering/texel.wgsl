// A packed texel is two words, so that one fetch serves a tap. All zeros means no skin.
//
// x, light: three 9-bit mantissas under a shared 5-bit exponent, up to 2^19.
// y, tag:   a depth code in the top 26 bits, and coverage in the low 6. With a profile map, the code gives up its low 8
//           bits to the slot. Differences of codes are proportional to depth in pixels' widths, and wrap around.
//           Coverage is the matte in the texels of pack.wgsl, and a weight in the pyramid's: see pyramid/source.wgsl.
//
// Every scattering pass includes this.

const COVERAGE_BITS = 63u;
// The most light that a word holds: 511 × 2^10.
const BRIGHTEST_LIGHT = 523264.0;
// Profile tables have this many columns to an octave of length, and start at this octave of a millimetre.
const TABLE_STEPS = 32.0;
const TABLE_FIRST_OCTAVE = -11.0;
const TABLE_LAST_COLUMN = 767.0;
// Leaving mantissas where they lie in the word saves shifts in every tap; a sum of taps is scaled once by this.
const MANTISSA_SCALE = vec3f(1.0, 1.0 / 512.0, 1.0 / 262144.0);

// Rounds a value in 0..2^22 by letting a float's addition do it.
fn nearest_whole(value: f32) -> u32 {
    return bitcast<u32>(value + 8388608.0) & 0x3fffffu;
}

fn pack_light(light: vec3f) -> u32 {
    return pack_held_light(clamp(light, vec3f(0.0), vec3f(BRIGHTEST_LIGHT)));
}

// For light from 0 to BRIGHTEST_LIGHT.
fn pack_held_light(held: vec3f) -> u32 {
    let largest = max(max(held.r, held.g), max(held.b, 1.0 / 8192.0));
    // Adding half a step first keeps a mantissa from rounding up to 512.
    let exponent = ((bitcast<u32>(largest) + 0x4000u) >> 23u) - 114u;
    let mantissas = bitcast<vec3u>(held * bitcast<f32>((148u - exponent) << 23u) + 8388608.0) & vec3u(0x1ffu);
    return mantissas.r | (mantissas.g << 9u) | (mantissas.b << 18u) | (exponent << 27u);
}

// `weight` times a word's light, but for MANTISSA_SCALE.
fn weighted_light(word: u32, weight: f32) -> vec3f {
    let step = bitcast<f32>(((word >> 27u) + 106u) << 23u);
    return vec3f(vec3i(vec3u(word) & vec3u(0x1ffu, 0x3fe00u, 0x7fc0000u))) * (step * weight);
}

fn unpack_light(word: u32) -> vec3f {
    return weighted_light(word, 1.0) * MANTISSA_SCALE;
}

fn pack_tag(depth_mm: f32, profile: u32, matte: f32) -> u32 {
    let depth = select(depth_mm, log2(clamp(depth_mm, 1.0, 1e6)), view.perspective != 0u);
    let code = u32(i32(fract(depth * view.code_per_depth) * 67108864.0)) << 6u;
    let coverage = nearest_whole(matte * f32(COVERAGE_BITS));
    return (code & view.depth_bits) | ((profile << 6u) & profile_bits()) | coverage;
}

// From 0 to COVERAGE_BITS.
fn tag_coverage(tag: u32) -> f32 {
    return f32(i32(tag & COVERAGE_BITS));
}

// In the texels of pack.wgsl.
fn tag_matte(tag: u32) -> f32 {
    return tag_coverage(tag) / f32(COVERAGE_BITS);
}

fn profile_bits() -> u32 {
    return select(0u, 0xffu << 6u, HAS_PROFILE_MAP);
}

fn is_same_profile(tag: u32, other: u32) -> bool {
    return ((tag ^ other) & profile_bits()) == 0u;
}

fn tag_profile(tag: u32) -> u32 {
    return select(view.profile, (tag >> 6u) & 0xffu, HAS_PROFILE_MAP);
}

// How far `tag` lies behind `reference`, in steps of the code.
fn tag_gap(tag: u32, reference: u32) -> f32 {
    return f32(bitcast<i32>(tag - reference));
}

// log2 of the pixel's narrower side in millimetres.
fn tag_pixel_octave(tag: u32) -> f32 {
    return view.pixel_octave + f32(i32(tag >> 8u)) * (256.0 * view.octaves_per_code);
}

fn table_column(octave: f32) -> i32 {
    return i32(clamp((octave - TABLE_FIRST_OCTAVE) * TABLE_STEPS + 0.5, 0.0, TABLE_LAST_COLUMN));
}

// Near exp(−4x), and 0 from x = 1 on.
fn falloff(x: f32) -> f32 {
    let line = max(1.0 - x, 0.0);
    let square = line * line;
    return square * square;
}
