// The tables of src/effects/scattering/transmittance/tables.rs.
//
// Reads: `traits`, and `response`, which is the volume's table or the profile's.

const RESPONSE_COLUMNS = 160;
const RESPONSE_SINES = 12;
// The first column is (distance / spread)² = 2⁻¹⁴, and there are eight to an octave.
const RESPONSE_FIRST_COLUMN = (127 - 14) * 8;
// Tables are stored times 4096.
const RESPONSE_SCALE = 1.0 / 4096.0;

struct Material {
    slot: u32,
    tint: vec3f,
    albedo: vec3f,
    // The scale of the taps' spiral and of the table's columns.
    spread_mm: f32,
}

fn material_of(tag: u32) -> Material {
    let slot = tag_profile(tag);
    let first = load_traits(vec2i(0), slot);
    let second = load_traits(vec2i(1, 0), slot);
    return Material(slot, first.rgb, second.rgb, select(first.w, second.w, IS_VOLUME));
}

// Turns a light's irradiance into the units of the host's pixels. With no albedo image to divide by and multiply by
// later, the profile's own albedo stands in.
fn host_units(material: Material) -> vec3f {
    return select(material.albedo, vec3f(1.0), albedo_given);
}

// The column for (distance / spread)². The bits of a float serve as its logarithm.
fn response_column(squared: f32) -> i32 {
    return clamp((bitcast<i32>(squared) >> 20u) - RESPONSE_FIRST_COLUMN, 0, RESPONSE_COLUMNS - 1);
}

// What a slab passes of the light on its far side, over the albedo.
fn slab_response(material: Material, thickness_mm: f32) -> vec3f {
    let thickness = thickness_mm / material.spread_mm;
    let column = response_column(thickness * thickness);
    let passed = unpack_light(bits_response(vec2i(column, 0), material.slot).y);
    return passed * select(RESPONSE_SCALE, 0.0, column == RESPONSE_COLUMNS - 1);
}

// The far side is taken to face the other way. Jimenez et al. 2010 wrap the cosine by 0.3, which is scaled here so that
// a slab gets all the light.
fn wrapped_cosine(facing: f32) -> f32 {
    return saturate((0.3 + facing) / 1.3);
}

// What an estimator finds, for each unit of the light's irradiance.
struct Estimate {
    // What comes through the body, from surface that the camera cannot see.
    through: vec3f,
    // The correction, of either sign, to what diffusion carried along the surface.
    along: vec3f,
}
