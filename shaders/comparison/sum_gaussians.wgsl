// The weighted sum of the six blurred images.

fn scatter(pixel: vec2i) -> Scattered {
    let centre = bits_source(pixel).xy;
    if centre.y == 0u {
        return Scattered();
    }
    let blurred = array(
        bits_blurred_0(pixel).x,
        bits_blurred_1(pixel).x,
        bits_blurred_2(pixel).x,
        bits_blurred_3(pixel).x,
        bits_blurred_4(pixel).x,
        bits_blurred_5(pixel).x,
    );
    var sum = vec3f(0.0);
    for (var i = 0; i < 6; i++) { // unroll
        sum += load_lobes(vec2i(i, 0), tag_profile(centre.y)).rgb * unpack_light(blurred[i]);
    }
    return Scattered(unpack_light(centre.x), sum, tag_matte(centre.y), centre.y);
}
