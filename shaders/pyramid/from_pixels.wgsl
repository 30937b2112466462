// Sources made from the host's pixels.
//
// Includes: scattering/gbuffer.wgsl and source.wgsl.

fn is_covered(pixel: vec2i) -> bool {
    return read_matte(min(pixel, region.viewport_size - 1)) == 0.0;
}

fn finer_source(pixel: vec2i) -> Source {
    let inside = min(pixel, region.viewport_size - 1);
    let albedo = read_albedo(inside);
    let surface = surface_of(inside, load_color(inside).rgb, load_specular(inside).rgb, albedo);
    if !surface.is_skin || any(inside != pixel) {
        return Source();
    }
    return Source(surface.irradiance, pixel_weight(max(albedo, vec3f(DARKEST_ALBEDO)), surface.matte), surface.tag | 1u);
}
