// Shrinks the frame to quarter size under a tent filter, which keeps a point's energy and its centre.
// Alpha is the share of the tent that lies on finite pixels inside the viewport.
//
// Reads `color`. Includes glow.wgsl.

// The tent's weight for a pixel whose centre lies `offset` pixels from the texel's corner.
fn tent(offset: f32) -> f32 {
    return (f32(FACTOR) - abs(offset - f32(FACTOR) / 2.0)) / f32(FACTOR * FACTOR);
}

// The offset and weight of the bilinear tap that stands for the i-th pair of pixels under the tent.
fn pair_tap(i: i32) -> vec2f {
    let first = f32(2 * i - FACTOR / 2) + 0.5;
    let weight = tent(first) + tent(first + 1.0);
    return vec2f(first + tent(first + 1.0) / weight, weight);
}

// The light above the threshold t, which fades in along a parabola over the knee k:
// max(level − t, clamp(level − t + k, 0, 2k)² / 4k).
fn bright_part(color: vec3f) -> vec3f {
    let level = max(color.r, max(color.g, color.b));
    let ramp = clamp(level - glow.threshold + glow.knee, 0.0, 2.0 * glow.knee);
    return color * (max(level - glow.threshold, ramp * ramp / (4.0 * glow.knee)) / max(level, 1e-12));
}

fn all_light(corner: vec2i) -> vec4f {
    var sum = vec4f(0.0);
    for (var j = 0; j < 4; j++) { // unroll
        for (var i = 0; i < 4; i++) { // unroll
            let wanted = vec2f(corner) + vec2f(pair_tap(i).x, pair_tap(j).x);
            let inside = clamp(wanted, vec2f(0.5), vec2f(region.viewport_size) - 0.5);
            let share = max(1.0 - abs(wanted - inside), vec2f(0.0));
            let color = sample_color(inside).rgb;
            let weight = share.x * share.y * pair_tap(i).y * pair_tap(j).y;
            sum += select(vec4f(0.0), vec4f(max(color, vec3f(0.0)), 1.0) * weight, is_finite(color));
        }
    }
    return sum;
}

// The threshold is not linear, so it is taken from each pixel. Taken from a bilinear tap, the glow of a thin line
// would depend on which pixels share a tap.
fn bright_light(corner: vec2i) -> vec4f {
    var sum = vec4f(0.0);
    for (var j = -2; j < 6; j++) {
        for (var i = -2; i < 6; i++) { // unroll
            let wanted = corner + vec2i(i, j);
            let inside = clamp(wanted, vec2i(0), region.viewport_size - 1);
            let color = load_color(inside).rgb;
            let light = vec4f(bright_part(max(color, vec3f(0.0))), 1.0) * (tent(f32(i) + 0.5) * tent(f32(j) + 0.5));
            sum += select(vec4f(0.0), light, is_finite(color) && all(inside == wanted));
        }
    }
    return sum;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let corner = pixel_at(position) * FACTOR;
    var sum: vec4f;
    if THRESHOLD {
        sum = bright_light(corner);
    } else {
        sum = all_light(corner);
    }
    return vec4f(min(sum.rgb * glow.prescale, vec3f(65000.0)), sum.a);
}
