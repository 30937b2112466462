// The last pass of every method: puts albedo and specular back on the scattered light.
//
//     output = albedo × mix(E, diffused E + transmitted, matte × strength) + specular
//
// Reads: `color`, if the pass has it, and `specular`. Includes: albedo.wgsl, rounding.wgsl, and the method's `scatter`.

// What a method's `scatter` returns.
struct Scattered {
    // Irradiance before and after diffusion.
    before: vec3f,
    after: vec3f,
    // 0 where there is no skin.
    matte: f32,
    // The pixel's depth code and profile, as `pack_tag` makes them.
    tag: u32,
}

// The pixel's colour, specular light and albedo, so that a method need not fetch them again.
var<private> own_color: vec3f;
var<private> own_specular: vec3f;
var<private> own_albedo: vec3f;

// With no albedo image, texture has been diffused along with the light. Green spreads about a millimetre in skin, so
// what diffusion took from green is the fine detail. `view.detail` of it goes back into every channel, in the pixel's
// own hue. Red keeps its wider glow, and no channel goes past its value before diffusion.
fn with_detail(before: vec3f, after: vec3f) -> vec3f {
    let restored = after + before * (view.detail * (before.g - after.g) / max(before.g, 1e-6));
    return clamp(restored, min(before, after), max(before, after));
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = pixel_at(position);
    let color = load_color(pixel);
    let albedo = read_albedo(pixel);
    let specular = load_specular(pixel).rgb;
    own_color = color.rgb;
    own_specular = specular;
    own_albedo = albedo;
    let scattered = scatter(pixel);
    if scattered.matte == 0.0 {
        if LIGHT_ONLY {
            return vec4f(vec3f(0.0), color.a);
        }
        if LEAVES_OTHER_PIXELS {
            discard;
        }
        return vec4f(select(color.rgb, color.rgb + specular, SPECULAR_IS_SEPARATE), color.a);
    }
    var light = without_packing_error(scattered.before, scattered.after);
    if !albedo_given {
        light = with_detail(scattered.before, light);
    }
    // A matte that is a width has already narrowed the kernel. It dims transmitted light in either mode.
    light += transmitted_light(pixel, scattered.tag, light) * select(1.0, scattered.matte, MATTE_IS_WIDTH);
    light = scattered.before + (light - scattered.before) * (select(scattered.matte, 1.0, MATTE_IS_WIDTH) * view.strength);
    let has_changed = any(light != scattered.before);
    if !LIGHT_ONLY {
        // Where colour was divided by more than its albedo, the difference passes through undiffused.
        light = light * albedo + scattered.before * max(DARKEST_ALBEDO - albedo, vec3f(0.0)) + specular;
    }
    return vec4f(dithered(min(light, vec3f(BRIGHTEST)), pixel, has_changed), color.a);
}
