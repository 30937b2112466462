// The volume's kernel K(r, θ) of src/profiles/medium.rs, integrated over the lit surface, less what diffusion has counted.
//
// Includes: taps.wgsl and response.wgsl.

const ESCAPE = 0.6;
const CREASE = 1.0;
const ROUND = 0.0;
const ABOVE = 1.0;
const HAIR = 1.0;
const CONVEX = 1.0;

fn estimate(receiver: Receiver, ray: Ray, sight: Sight, own: OwnRay, material: Material, cell: f32) -> Estimate {
    let spiral = spiral_of(receiver, ray, sight, material.spread_mm, cell);
    let facing = sight.footing.facing;
    var through = vec3f(0.0);
    var along = vec3f(0.0);
    var covered = vec3f(0.0);
    var lit = 0.0;
    for (var i = 0; i < TAPS; i++) { // unroll
        const ANGLE = f32(i) * GOLDEN_ANGLE / 2.0;
        let source = source_at(receiver, ray, sight, spiral, f32(i), vec2f(cos(ANGLE), sin(ANGLE)));
        let strip = clamp(i32(max(source.sine, -ROUND * source.sine) * f32(RESPONSE_SINES)), 0, RESPONSE_SINES - 1);
        let words = bits_response(vec2i((1 + strip) * RESPONSE_COLUMNS + response_column(source.squared), 0), material.slot);
        let dipping = weighted_light(words.x, source.weight);
        let flat = weighted_light(words.y, source.weight);
        let counts = select(0.0, source.distinctness, source.is_on_skin);
        through += dipping * (counts * source.hidden * uncounted(source, spiral) * select(1.0, ABOVE, source.sine < 0.0));
        along += select(CONVEX * (dipping - flat), flat * (CREASE * source.sine), source.sine < 0.0) * (counts * (1.0 - source.hidden));
        let on_sheet = saturate(2.0 - abs(source.sine) * 8.0);
        covered += flat * select(on_sheet, 0.0, source.is_on_skin);
        lit += flat.r * on_sheet;
    }
    through *= TAP_SCALE;
    through /= 1.0 + ESCAPE * material.albedo * through / max(facing, 0.5);
    let unlit = saturate(1.0 - lit * TAP_SCALE.r / max(-facing, 0.1));
    return Estimate(through, (along + covered * (HAIR * unlit * saturate(-facing * 4.0))) * TAP_SCALE);
}
