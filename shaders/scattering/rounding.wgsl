// Writing to an output with few bits. The pass gives OUTPUT_STEP, which is one step of a normalised output of up to 10
// bits and otherwise 0, OUTPUT_IS_CURVED for sRGB and gamma 2.2, and OUTPUT_IS_R11G11B10.

const OUTPUT_IS_COARSE = OUTPUT_STEP > 0.0 || OUTPUT_IS_R11G11B10;
// Packing moves light by up to 1/511 of its largest channel. Derived, with a margin.
const PACKING_ERROR = 1.0 / 400.0;
// Dither spans this share of a step. Chosen: under 1, so that a channel which the output holds exactly stays as it is.
const DITHER_SPAN = 0.8;

// `after`, less any change from `before` that packing alone could have made. So evenly lit skin keeps its bits.
fn without_packing_error(before: vec3f, after: vec3f) -> vec3f {
    if !OUTPUT_IS_COARSE {
        return after;
    }
    let error = vec3f(PACKING_ERROR * max(before.r, max(before.g, before.b)));
    let change = after - before;
    return before + (change - clamp(change, -error, error));
}

// Diffusion makes smooth ramps, and smooths away any dither of the host's, so the result is dithered again where it
// `has_changed`.
fn dithered(color: vec3f, pixel: vec2i, has_changed: bool) -> vec3f {
    if !OUTPUT_IS_COARSE {
        return color;
    }
    // Interleaved gradient noise (Jimenez 2014), centred on 0.
    let noise = select(0.0, DITHER_SPAN, has_changed) * (fract(52.982919 * fract(dot(vec2f(pixel), vec2f(0.06711056, 0.00583715)))) - 0.5);
    if OUTPUT_IS_R11G11B10 {
        // Hardware may round these floats towards 0, which darkens blue by up to 3%. So they are rounded here, to
        // mantissas of 6, 6 and 5 bits.
        const STEP = vec3u(1u << 17u, 1u << 17u, 1u << 18u);
        return bitcast<vec3f>((bitcast<vec3u>(color) + vec3u(vec3f(STEP) * (0.5 + noise))) & ~(STEP - 1u));
    }
    if OUTPUT_IS_CURVED {
        // The slope of linear light against its encoding: a little under that of both curves.
        return max(color + noise * OUTPUT_STEP * 2.2 * pow(max(color, vec3f(1e-9)), vec3f(1.4 / 2.4)), vec3f(0.0));
    }
    return color + noise * OUTPUT_STEP;
}
