// The transfer functions of images that hold encoded colour in a format that the hardware does not convert.
// Alpha is never encoded. A float format may hold negative values, and they keep their sign.

// sRGB (IEC 61966-2-1): linear = v / 12.92 up to v = 0.04045, and ((v + 0.055) / 1.055)^2.4 above it.
fn decode_srgb(stored: vec4f) -> vec4f {
    let v = abs(stored.rgb);
    let light = select(pow((v + 0.055) / 1.055, vec3f(2.4)), v / 12.92, v <= vec3f(0.04045));
    return vec4f(light * sign(stored.rgb), stored.a);
}

fn encode_srgb(color: vec4f) -> vec4f {
    let light = abs(color.rgb);
    let v = select(1.055 * pow(light, vec3f(1.0 / 2.4)) - 0.055, light * 12.92, light <= vec3f(0.0031308));
    return vec4f(v * sign(color.rgb), color.a);
}

// A plain power: linear = v^2.2.
fn decode_gamma22(stored: vec4f) -> vec4f {
    return vec4f(pow(abs(stored.rgb), vec3f(2.2)) * sign(stored.rgb), stored.a);
}

fn encode_gamma22(color: vec4f) -> vec4f {
    return vec4f(pow(abs(color.rgb), vec3f(1.0 / 2.2)) * sign(color.rgb), color.a);
}
