// The constants that every scattering pass shares. Lengths are already divided by `scale`.

struct View {
    lens: Lens,
    perspective: u32,
    // Turns depth, or with perspective its logarithm, into a depth code in 0..1.
    code_per_depth: f32,
    // A step of the 32-bit code, in widths of a pixel and in octaves of that width.
    pixels_per_code: f32,
    octaves_per_code: f32,
    // log2 of a pixel's narrower side in millimetres, at code 0.
    pixel_octave: f32,
    // The bits of a texel's tag that hold the depth code.
    depth_bits: u32,
    strength: f32,
    scale: f32,
    matte_mask: u32,
    matte_reference: u32,
    matte_when_equal: u32,
    profile: u32,
    profile_mask: u32,
    profile_shift: u32,
    // log2 of the radius, in millimetres, that holds 90% of the profile in `profile`. It serves with a profile map too,
    // so that filling another slot changes no pixel.
    radius_octave: f32,
    // A step of the depth image is 2^depth_step_octave × (a pixel's side in millimetres)^depth_step_exponent pixels.
    depth_step_octave: f32,
    depth_step_exponent: f32,
    detail: f32,
}
