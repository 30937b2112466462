// A source is a pixel or a texel as the pyramid averages it. Every mean in the pyramid is Σ weight × light / Σ weight.
//
// A pixel's weight is its trust, and a texel's is the mean weight of its pixels times the area of skin behind them.

struct Source {
    light: vec3f,
    // 0 where there is no skin.
    weight: f32,
    tag: u32,
}

// The weight of trusted skin that faces the camera. Derived: it leaves room for 14 times the area below the largest code.
const FULL_WEIGHT = 1.0 / 8.0;
// A weight is stored in a tag's coverage bits as a tiny float, with 4 bits of exponent and 2 of mantissa. These are the
// bits of 2^−15, which code 0 would stand for and which is taken off so that it stands for nothing.
const WEIGHT_ZERO_BITS = 0x38000000u;
// A pixel is trusted in full from an albedo of this on, taken as 1 / √Σ(1 / channel²). Tuned: that of medium skin.
const TRUSTED_ALBEDO = 0.07;
// A pixel gives its light in full from this matte on. Tuned, so that a soft border has no seam.
const FULL_MATTE = 0.25;
// A source takes its neighbours' light in full while they weigh less than this many times as much. Tuned: that is skin 5
// times as bright, which a brow on dark skin is still within, and it is above the largest ratio of areas.
const OUTWEIGHED = 24.0;

fn tag_weight(tag: u32) -> f32 {
    return bitcast<f32>(((tag & COVERAGE_BITS) << 21u) | WEIGHT_ZERO_BITS) - bitcast<f32>(WEIGHT_ZERO_BITS);
}

// The nearest code, and never 0.
fn weight_code(weight: f32) -> u32 {
    let bits = bitcast<u32>(weight + bitcast<f32>(WEIGHT_ZERO_BITS));
    return clamp((bits - WEIGHT_ZERO_BITS + (1u << 20u)) >> 21u, 1u, COVERAGE_BITS);
}

// Light that is not albedo's, such as fog, adds an error of F / albedo to irradiance. So a pixel counts by the inverse
// variance of that error, trust = 1 / Σ(1 / albedo²), and ink or a brow tells little of the light on the skin beside it.
fn pixel_weight(albedo: vec3f, matte: f32) -> f32 {
    let inverse = 1.0 / albedo;
    let trust = min(1.0 / (TRUSTED_ALBEDO * TRUSTED_ALBEDO * dot(inverse, inverse)), 1.0);
    return trust * min(matte * (FULL_WEIGHT / FULL_MATTE), FULL_WEIGHT);
}

// How much of its neighbours' light a source takes. One that is far darker than they are cannot tell its fog from its
// irradiance, and would lose the fog if it took theirs. So it stays as it is.
fn acceptance(weight: f32, neighbours_weight: f32) -> f32 {
    let share = min(OUTWEIGHED * weight / max(neighbours_weight, 1e-12), 1.0);
    return share * share;
}

// `weight` times a word's light, but for MANTISSA_SCALE, and then the weight itself.
fn weighted(word: u32, weight: f32) -> vec4f {
    return vec4f(weighted_light(word, weight), weight);
}

// The mean of a sum of those.
fn mean_light(sum: vec4f) -> vec3f {
    return sum.rgb * MANTISSA_SCALE / sum.w;
}
