// Runs a method's last `blur` inside the composite. Without `original`, `source` is the light before diffusion.

fn scatter(pixel: vec2i) -> Scattered {
    let centre = bits_source(pixel).xy;
    if centre.y == 0u {
        return Scattered();
    }
    let light = unpack_light(centre.x);
    let before = select(light, unpack_light(bits_original(pixel).x), original_given);
    return Scattered(before, max(blur(pixel, light, centre.y), vec3f(0.0)), tag_matte(centre.y), centre.y);
}
