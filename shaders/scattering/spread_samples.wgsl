// Writes the scattered pixels to the samples of skin in a multisampled output, and leaves every other sample alone.
//
// One draw gives each pixel's result to the samples of its chosen surface. Where two surfaces of skin meet in a pixel,
// as at the edge of a nose, a second draw (OTHERS) gives the remaining samples the result of the neighbour that is
// nearest to them in depth. So such an edge stays anti-aliased.
//
// Reads `chosen`, `scattered` and `depth`. Includes lens.wgsl and view.wgsl.

// A neighbour further away in depth than this many widths of a pixel is another surface. Derived: four times
// SAME_SURFACE, for twice the distance across the screen and the steeper slopes near a silhouette.
const NEIGHBOUR_REACH = 16.0;

fn sample_depth_mm(pixel: vec2i, index: u32) -> f32 {
    sample_index = i32(index);
    return lens_depth_mm(view.lens, vec2f(pixel) + 0.5, load_depth(pixel).x, RADIAL_DEPTH);
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = pixel_at(position);
    let own = bits_chosen(pixel);
    written_samples = select(own.y, own.z, OTHERS);
    var source = pixel;
    if OTHERS && written_samples != 0u {
        let depth_mm = sample_depth_mm(pixel, own.w);
        let reach_mm = NEIGHBOUR_REACH * lens_pixel_mm(view.lens, depth_mm).x;
        var least_mm = reach_mm;
        for (var i = 0; i < 9; i++) {
            let neighbour = clamp(pixel + vec2i(i % 3, i / 3) - 1, vec2i(0), region.viewport_size - 1);
            let theirs = bits_chosen(neighbour);
            let gap_mm = abs(sample_depth_mm(neighbour, theirs.x) - depth_mm);
            if theirs.y != 0u && gap_mm < least_mm {
                least_mm = gap_mm;
                source = neighbour;
            }
        }
        written_samples = select(0u, written_samples, least_mm < reach_mm);
    }
    return load_scattered(source);
}
