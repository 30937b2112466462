// Transmittance through a slab as thick as the light's path (Jimenez et al. 2010):
//
//     through = slab(path) × (0.3 + N·L) / 1.3
//
// Includes: probe.wgsl and response.wgsl.

fn estimate(receiver: Receiver, ray: Ray, sight: Sight, own: OwnRay, material: Material, cell: f32) -> Estimate {
    let facing = sight.footing.facing;
    let sureness = distinctness(sight, -own.path_mm * max(facing, 0.0)) * saturate(2.0 * dot(own.hits, own.weights));
    let slab = slab_response(material, max(own.path_mm, sight.thinnest_mm));
    return Estimate(slab * (wrapped_cosine(facing) * sureness), vec3f(0.0));
}
