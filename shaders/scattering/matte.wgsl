// The host's matte.
//
// Reads: `matte`.

// The bits of the float 1.0, and of infinity.
const ONE_BITS = 0x3f800000;
const INFINITY_BITS = 0x7f800000;

// From 0, no skin, to 1.
fn read_matte(pixel: vec2i) -> f32 {
    if matte_is_uint {
        let equal = (bits_matte(pixel)[MATTE_CHANNEL] & view.matte_mask) == view.matte_reference;
        return f32(equal == (view.matte_when_equal != 0u));
    }
    // As integers, negative values lie below 0 and NaN above infinity.
    let bits = bitcast<i32>(load_matte(pixel)[MATTE_CHANNEL]) & select(-1, 0x7fffffff, MATTE_IS_ABSOLUTE);
    return bitcast<f32>(select(clamp(bits, 0, ONE_BITS), 0, bits > INFINITY_BITS));
}
