// The albedo that colour is divided by before scattering and multiplied by after it. The pass gives DARKEST_ALBEDO, the
// least that colour is divided by.
//
// Reads: `albedo`.

fn read_albedo(pixel: vec2i) -> vec3f {
    if !albedo_given {
        return vec3f(1.0);
    }
    // Held to 0..1 as integers, where NaN has an order too.
    return bitcast<vec3f>(clamp(bitcast<vec3i>(load_albedo(pixel).rgb), vec3i(0), vec3i(0x3f800000)));
}
