// Mixes the glow into the frame: out = color × (1 − replaced) + intensity × sum.rgb / sum.a.
// Dividing by alpha keeps the viewport's edges from darkening. In place there is no colour to read, and the blend state
// does the mixing.
//
// Reads `sum` and `color`. Includes glow.wgsl.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = pixel_at(position);
    let at = (vec2f(pixel) + 0.5) / (f32(FACTOR) * glow.sum_pitch);
    let sum = sample_sum(clamp(at, vec2f(0.5), vec2f(glow.sum_size) - 0.5));
    let light = sum.rgb * (glow.intensity / (glow.prescale * max(sum.a, 1e-4)));
    if !color_given {
        return vec4f(min(light, vec3f(BRIGHTEST * glow.intensity)), glow.replaced);
    }
    let color = load_color(pixel);
    return vec4f(min(color.rgb * (1.0 - glow.replaced) + light, vec3f(BRIGHTEST)), color.a);
}
