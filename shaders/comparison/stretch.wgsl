// Equations 2 and 3 of Jimenez, Sundstedt and Gutierrez 2009: s = α / (d + β |∇d|), in pixels to the millimetre.

struct Stretch {
    alpha: f32,
    // For the gradient across one of the viewport's pixels.
    beta: f32,
    // Stands for d without perspective, where depth has no origin.
    orthographic_depth_mm: f32,
}

fn depth_at(texel: vec2i) -> f32 {
    let pixel = clamp(texel, vec2i(0), region.viewport_size - 1);
    return lens_depth_mm(view.lens, vec2f(pixel) + 0.5, load_depth(pixel).x, RADIAL_DEPTH);
}

// The steeper of the two one-sided gradients narrows the kernel on both sides of a silhouette.
fn stretch_along(pixel: vec2i, axis: vec2i) -> f32 {
    let depth = depth_at(pixel);
    let gradient = max(abs(depth_at(pixel + axis) - depth), abs(depth_at(pixel - axis) - depth));
    let distance = select(stretch.orthographic_depth_mm, depth, view.perspective != 0u);
    let pixel_mm = dot(lens_pixel_mm(view.lens, depth), vec2f(axis));
    let factor = stretch.alpha * distance / (pixel_mm * (distance + stretch.beta * gradient));
    return select(0.0, clamp(factor, 0.0, FARTHEST), is_finite(vec3f(factor)));
}
