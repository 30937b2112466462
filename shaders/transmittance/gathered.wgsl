// The profile, integrated over the lit surface that diffusion misses:
//
//     through = ∫ R(r) × share dA⊥
//
// Diffusion has counted one flat sheet. What is left is the surface hidden from the camera, and the extra area of a folded
// surface in sight.
//
// Includes: taps.wgsl and response.wgsl.

// A source in sight counts this times sin² θ, which follows a fold's extra area. Tuned on the six frames with Burley's
// profile as their truth.
const FOLD_AREA = 1.0;

fn estimate(receiver: Receiver, ray: Ray, sight: Sight, own: OwnRay, material: Material, cell: f32) -> Estimate {
    let spiral = spiral_of(receiver, ray, sight, material.spread_mm, cell);
    var sum = vec3f(0.0);
    for (var i = 0; i < TAPS; i++) { // unroll
        const ANGLE = f32(i) * TAP_TURN;
        let source = source_at(receiver, ray, sight, spiral, f32(i), vec2f(cos(ANGLE), sin(ANGLE)));
        let share = mix(min(FOLD_AREA * source.sine * source.sine, 1.0), uncounted(source, spiral), source.hidden);
        let weight = select(0.0, source.weight * source.distinctness * share, source.is_on_skin);
        sum += weighted_light(bits_response(vec2i(response_column(source.squared), 0), material.slot).x, weight);
    }
    return Estimate(sum * TAP_SCALE, vec3f(0.0));
}
