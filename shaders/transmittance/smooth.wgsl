// Averages, along the surface, the square of texels among which the taps were dealt out.
//
// Reads: `rough`. Includes: grid.wgsl.

// A texel this many of its widths away in depth counts half. Derived: the square's corner on a 55° slope.
const SMOOTH_REACH = 4.0;

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    let texel = pixel_at(position);
    let centre = bits_rough(texel).xy;
    if centre.y == 0u {
        discard;
    }
    let per_code = per_reach(centre.y, SMOOTH_REACH);
    var sum = vec4f(unpack_transmitted(centre), 1.0) * f32(skin_quarters(centre));
    for (var j = -TILE_REACH; j <= TILE_REACH; j++) { // unroll
        for (var i = -TILE_REACH; i <= TILE_REACH; i++) { // unroll
            if i != 0 || j != 0 {
                let tap = bits_rough(texel + vec2i(i, j)).xy;
                sum += vec4f(unpack_transmitted(tap), 1.0) * (on_surface(tap, centre.y, per_code) * f32(skin_quarters(tap)));
            }
        }
    }
    return pack_transmitted(sum.rgb / sum.w, centre.y, 4u);
}
