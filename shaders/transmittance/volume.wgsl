// The volume's kernel K(r, θ) of src/profiles/medium.rs, integrated over the lit surface. Diffusion has already carried
// K(r, 0) from the skin that the camera sees, so each kind of source adds only what that missed:
//
//     hidden behind skin       K(r, θ)                  through a finger or an ear, and round a silhouette
//     in sight, θ > 0          K(r, θ) − K(r, 0)        a convex part has a shorter way through it than along it
//     in sight, θ < 0          K(r, 0) × CREASE × sin θ  less: across a crease, part of the chord is air
//     behind hair              K(r, 0) × (1 − lit share) diffusion took such skin to be as dark as the skin in sight
//
// The crease's term is scaled by the share of the light that the host shows at the source: see SHOWN_SHARE.
// K(r, θ) is 0 where a probe finds air on the chord, as under an ear's fold. Only high quality has such probes.
//
// Includes: taps.wgsl and response.wgsl.

// K is exact for a sphere. A thin sheet has more surface for light to escape by, so what comes through saturates as
// T / (1 + ESCAPE × A × T). Tuned on random walks through slabs.
const ESCAPE = 0.6;
// Tuned on the scan's lips and eyelids.
const CREASE = 2.5;
// A crease takes back only light that diffusion carried. The lit back of an ear's thin lobe can pass for being in sight,
// though the camera sees its dark front. So a source counts in full only where the host shows this share of the light's
// irradiance. Chosen: it is the cosine at 75°. Red serves as the measure, since it spreads furthest.
const SHOWN_SHARE = 0.25;
// A source lies on the receiver's own sheet up to this sine, and not at all from twice it. Chosen.
const OWN_SHEET_SINE = 0.125;

// How much more squarely the light meets a source than its receiver, as a share of the source's cosine. On the sphere that
// touches both, the source's normal is the receiver's, mirrored in the plane between them. Diffusion fills in for skin
// past a silhouette with the skin in sight, and so misses this share of it.
fn brighter_share(source: Source, facing: f32) -> f32 {
    let gain = max(-2.0 * source.sine * source.downstream, 0.0);
    return gain / (gain + max(-facing, 1e-3));
}

fn estimate(receiver: Receiver, ray: Ray, sight: Sight, own: OwnRay, material: Material, cell: f32) -> Estimate {
    let spiral = spiral_of(receiver, ray, sight, material.spread_mm, cell);
    let facing = sight.footing.facing;
    let units = host_units(material).r;
    let per_shown = 1.0 / max(SHOWN_SHARE * units * ray.irradiance.r, 1e-9);
    var through = vec3f(0.0);
    var along = vec3f(0.0);
    var covered = vec3f(0.0);
    var lit = 0.0;
    for (var i = 0; i < TAPS; i++) { // unroll
        const ANGLE = f32(i) * TAP_TURN;
        let source = source_at(receiver, ray, sight, spiral, f32(i), vec2f(cos(ANGLE), sin(ANGLE)));
        let strip = clamp(i32(source.sine * f32(RESPONSE_SINES)), 0, RESPONSE_SINES - 1);
        let words = bits_response(vec2i((1 + strip) * RESPONSE_COLUMNS + response_column(source.squared), 0), material.slot);
        let dipping = weighted_light(words.x, source.weight * source.solid);
        let flat = weighted_light(words.y, source.weight);

        // Light from above the tangent plane would have to cross air first.
        let is_below = source.sine >= 0.0;
        let counts = select(0.0, source.distinctness, source.is_on_skin);
        let in_sight = counts * (1.0 - source.hidden);
        let missed = counts * source.hidden * max(uncounted(source, spiral), brighter_share(source, facing));
        let crease = CREASE * source.sine * saturate((source.shown_red - units * lighting.ambient.r) * per_shown);
        through += dipping * select(0.0, missed, is_below);
        along += dipping * select(0.0, in_sight, is_below) + flat * (in_sight * select(crease, -1.0, is_below));

        let on_sheet = saturate(2.0 - abs(source.sine) / OWN_SHEET_SINE);
        covered += flat * select(on_sheet, 0.0, source.is_on_skin);
        lit += flat.r * on_sheet;
    }
    through *= TAP_SCALE;
    through /= 1.0 + ESCAPE * material.albedo * through / max(facing, 0.5);
    // However light the host's albedo is, no more leaves than arrives.
    through = min(through, select(1.0 / max(receiver.albedo, vec3f(0.01)), 1.0 / max(material.albedo, vec3f(0.01)), !albedo_given));
    // Where all of the sheet is lit, diffusion has filled in for the covered skin already.
    let unlit = saturate(1.0 - lit * TAP_SCALE.r / max(-facing, 0.1)) * saturate(-4.0 * facing);
    return Estimate(through, (along + covered * unlit) * TAP_SCALE);
}
