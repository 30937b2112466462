// One pixel of the host's G-buffer.
//
// Reads: `color`, `depth`, `specular` and `profile_map`. Includes: albedo.wgsl and matte.wgsl.

struct Surface {
    // E = (colour − included specular) / albedo.
    irradiance: vec3f,
    matte: f32,
    // As `pack_tag` makes it, with no coverage.
    tag: u32,
    // A pixel whose colour or depth is not finite counts as no skin: it passes through and reaches no other.
    is_skin: bool,
}

fn read_profile(pixel: vec2i) -> u32 {
    if !profile_map_given {
        return view.profile;
    }
    if profile_map_is_uint {
        return (bits_profile_map(pixel)[PROFILE_CHANNEL] & view.profile_mask) >> view.profile_shift;
    }
    return u32(i32(saturate(load_profile_map(pixel)[PROFILE_CHANNEL]) * 255.0 + 0.5)) & 0xffu;
}

fn surface_of(pixel: vec2i, color: vec3f, specular: vec3f, albedo: vec3f) -> Surface {
    let matte = read_matte(pixel);
    let diffuse = select(color, color - abs(specular), SPECULAR_IS_INCLUDED);
    let stored = load_depth(pixel).x;
    let depth_mm = lens_depth_mm(view.lens, vec2f(pixel) + 0.5, stored, RADIAL_DEPTH);
    let is_sane = is_finite(diffuse) && is_finite(vec3f(stored, depth_mm, 0.0));
    return Surface(
        clamp(diffuse / max(albedo, vec3f(DARKEST_ALBEDO)), vec3f(0.0), vec3f(BRIGHTEST_LIGHT)),
        matte,
        pack_tag(depth_mm, read_profile(pixel), 0.0),
        matte * f32(COVERAGE_BITS) > 0.5 && is_sane,
    );
}

// The pixel as a packed texel whose coverage is its matte. A black pixel tells nothing of the light that falls on it, so
// its matte fades to 0 as its brightest channel falls from DARKEST_ALBEDO to half of that.
fn read_texel(pixel: vec2i) -> vec2u {
    let albedo = read_albedo(pixel);
    let surface = surface_of(pixel, load_color(pixel).rgb, load_specular(pixel).rgb, albedo);
    let matte = surface.matte * saturate(max(albedo.r, max(albedo.g, albedo.b)) * (2.0 / DARKEST_ALBEDO) - 1.0);
    let coverage = nearest_whole(matte * f32(COVERAGE_BITS));
    let texel = vec2u(pack_held_light(surface.irradiance), surface.tag | coverage);
    return select(vec2u(0u), texel, surface.is_skin && coverage != 0u);
}
