// The constants that bloom's passes share. Lengths are in texels of the quarter-size image.

// One Gaussian of the glow, and its grid in the atlases.
struct Lobe {
    // The first column of its grid, and the grid's rows.
    start: i32,
    rows: i32,
    // The distance between the grid's points.
    pitch: f32,
    // The deviation of the blur that fills the grid.
    sigma: f32,
}

struct Glow {
    // From narrow to wide.
    lobes: array<Lobe, LOBES>,
    // Each lobe's share of the glow.
    shares: vec4f,
    // The size of the quarter-size image, and of the image of the lobes' sum.
    quarter_size: vec2i,
    sum_size: vec2i,
    // The distance between the texels of the sum.
    sum_pitch: f32,
    threshold: f32,
    knee: f32,
    intensity: f32,
    // The share of a pixel's own light that the glow replaces.
    replaced: f32,
    // Keeps the light within half floats.
    prescale: f32,
}

// Pixels along a side of a quarter-size texel.
const FACTOR = 4;
// A grid starts this many points before the image, so that a cubic spline has all its points at the image's edge.
const MARGIN = 2.0;
