// The debug views that need no diffusion.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = pixel_at(position);
    let tag = bits_texels(pixel).y;
    var shown = vec3f(load_thickness(pixel).x);
    if SHOW_MATTE {
        shown = vec3f(tag_matte(tag));
    } else if SHOW_DEPTH {
        let depth_mm = lens_depth_mm(view.lens, vec2f(pixel) + 0.5, load_depth(pixel).x, RADIAL_DEPTH);
        shown = vec3f(depth_mm * view.scale / 1000.0);
    } else if SHOW_KERNEL {
        shown = load_summary(vec2i(0, 0), tag_profile(tag)).rgb * exp2(-tag_pixel_octave(tag)) / 100.0;
        shown *= select(1.0, tag_matte(tag), MATTE_IS_WIDTH);
    }
    let is_shown = (SHOW_DEPTH || tag != 0u) && is_finite(shown);
    return vec4f(select(vec3f(0.0), clamp(shown, vec3f(0.0), vec3f(BRIGHTEST)), is_shown), load_color(pixel).a);
}
