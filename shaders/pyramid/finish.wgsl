// The pyramid's `scatter`, inside the composite: the pixel's own light, mixed with the half-size level's. At high quality
// a core from the 3 × 3 pixels around it lies between them.
//
// Reads: `pixels`, at high quality. Includes: scattering/gbuffer.wgsl, lobes.wgsl and upsample.wgsl.

// On a slope, the half-size level blurs too far whatever its weights. So a pixel keeps more of its own light, as if it were
// larger by this power of the area behind it. Tuned, so that shadow edges across and along a 60° slope are equally near.
const SLOPE_EXPONENT = 0.45;
// A change in depth of this many widths for each pixel is an edge, or no skin, and tells nothing of the slope.
const STEEPEST = 6.0;

// The octaves by which a pixel counts as larger, where depth changes by `slope` widths for each pixel along two axes.
fn slope_octaves(slope: vec2f) -> f32 {
    let known = select(vec2f(0.0), slope, abs(slope) < vec2f(STEEPEST));
    let area_squared = dot(kernel.aspect, kernel.aspect) - 1.0 + dot(known, known);
    // The bits of a float are its log2 to within 0.09.
    return (f32(bitcast<i32>(area_squared)) / 8388608.0 - 127.0) * (SLOPE_EXPONENT / 2.0);
}

fn core_lobe(pixel: vec2i, surface: Surface, own_weight: f32) -> vec3f {
    let lean = lean_at(pixel, texels_per_code(surface.tag, 1.0));
    var sum = vec4f(surface.irradiance / MANTISSA_SCALE, 1.0) * own_weight;
    for (var j = -1; j <= 1; j++) { // unroll
        for (var i = -1; i <= 1; i++) { // unroll
            if i != 0 || j != 0 {
                let offset = vec2i(i, j);
                let tap = bits_pixels(pixel + offset).xy;
                let distance = added_distance(lean, vec2f(offset), tag_gap(tap.y, surface.tag));
                let nearness = flat_weight(kernel.wide, offset) * falloff(distance * kernel.wide_depth);
                sum += weighted(tap.x, tag_weight(tap.y) * nearness);
            }
        }
    }
    return mean_light(sum);
}

fn scatter(pixel: vec2i) -> Scattered {
    let surface = surface_of(pixel, own_color, own_specular, own_albedo);
    if !surface.is_skin {
        return Scattered();
    }
    let own_weight = pixel_weight(max(own_albedo, vec3f(DARKEST_ALBEDO)), surface.matte);
    let coarser = corners_around(pixel, surface.tag, 1.0);

    // Corners lie two pixels apart.
    let octaves = slope_octaves(coarser.gaps * texels_per_code(surface.tag, 1.0) / 2.0);
    let shares = read_shares(surface.tag, 0, octaves - select(0.0, log2(surface.matte), MATTE_IS_WIDTH));
    var light = surface.irradiance;
    if pixels_given {
        light = core_lobe(pixel, surface, own_weight);
    }
    light = mix(light, upsampled(coarser.sum, own_weight, light), unpack_light(shares.y));
    let leaving = select(vec3f(1.0), unpack_light(shares.x), pixels_given) * acceptance(own_weight, coarser.sum.w);
    return Scattered(surface.irradiance, mix(surface.irradiance, light, leaving), surface.matte, surface.tag);
}
