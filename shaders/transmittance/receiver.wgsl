// The point of skin that a texel of transmitted light stands for.
//
// Reads: `normals` and `thickness`, and the G-buffer. Includes: grid.wgsl.

struct Receiving {
    normal_to_lens: mat3x3f,
    thickness_scale_mm: f32,
    thickness_offset_mm: f32,
}

struct Receiver {
    pixel: vec2i,
    // The quarters of the texel that are skin.
    quarters: u32,
    // The pixel's tag: 0 where there is no skin.
    tag: u32,
    // The host's light on it, before diffusion.
    irradiance: vec3f,
    albedo: vec3f,
    // In the camera's lens space.
    point: vec3f,
    normal: vec3f,
    // From the host's thickness map.
    thickness_mm: f32,
}

// The thickness where nothing says how thick the body is. A thickness map says so with a metre or more.
const OPAQUE_MM = 1e9;
const UNKNOWN_THICKNESS_MM = 999.0;
// The depth of what is out of sight, or not a number.
const FAR_MM = 1e12;

fn depth_mm_at(pixel: vec2i) -> f32 {
    let inside = clamp(pixel, vec2i(0), region.viewport_size - 1);
    let depth_mm = lens_depth_mm(view.lens, vec2f(inside) + 0.5, load_depth(inside).x, RADIAL_DEPTH);
    return select(FAR_MM, depth_mm, all(inside == pixel) && is_finite(vec3f(depth_mm)));
}

// The change in depth across a pixel along an axis. At an edge it is the smaller of the steps to either neighbour.
fn depth_step(pixel: vec2i, axis: vec2i, depth_mm: f32, pixel_mm: f32) -> f32 {
    let ahead = depth_mm_at(pixel + axis) - depth_mm;
    let behind = depth_mm - depth_mm_at(pixel - axis);
    let least = clamp(select(ahead, behind, abs(behind) < abs(ahead)), -100.0 * pixel_mm, 100.0 * pixel_mm);
    return select(least, (ahead + behind) / 2.0, abs(ahead - behind) < 0.5 * pixel_mm);
}

fn normal_from_depth(pixel: vec2i, depth_mm: f32) -> vec3f {
    let size = lens_pixel_mm(view.lens, depth_mm);
    let ray = lens_ray(view.lens, vec2f(pixel) + 0.5);
    let along_x = vec3f(size.x, 0.0, 0.0) + ray * depth_step(pixel, vec2i(1, 0), depth_mm, size.x);
    let along_y = vec3f(0.0, size.y, 0.0) + ray * depth_step(pixel, vec2i(0, 1), depth_mm, size.y);
    return cross(along_y, along_x);
}

fn normal_from_texture(pixel: vec2i) -> vec3f {
    var normal = load_normals(pixel).xyz;
    if UNSIGNED_NORMALS || OCTAHEDRAL_NORMALS {
        normal = normal * 2.0 - 1.0;
    }
    if OCTAHEDRAL_NORMALS {
        let z = 1.0 - abs(normal.x) - abs(normal.y);
        normal = vec3f(normal.xy + select(vec2f(1.0), vec2f(-1.0), normal.xy >= vec2f(0.0)) * max(-z, 0.0), z);
    }
    return receiving.normal_to_lens * normal;
}

fn read_thickness_mm(pixel: vec2i) -> f32 {
    let thickness = load_thickness(pixel)[THICKNESS_CHANNEL] * receiving.thickness_scale_mm + receiving.thickness_offset_mm;
    let is_known = thickness_given && is_finite(vec3f(thickness)) && thickness * view.scale < UNKNOWN_THICKNESS_MM;
    return select(OPAQUE_MM, max(thickness, 0.0), is_known);
}

fn pixel_in(texel: vec2i, within: vec2f) -> vec2i {
    return min(vec2i((vec2f(texel) + within) * grid.texel_pixels), region.viewport_size - 1);
}

// The pixel at the texel's centre or, if that is not skin, one in a quarter that is. z counts those quarters.
fn pixel_of(texel: vec2i) -> vec3i {
    if GRID_IS_FULL_SIZE {
        return vec3i(texel, 4);
    }
    var pixel = pixel_in(texel, vec2f(0.5));
    var is_found = read_matte(pixel) > 0.0;
    var quarters = 0;
    for (var i = 0; i < 4; i++) { // unroll
        let other = pixel_in(texel, 0.2 + 0.6 * vec2f(vec2i(i & 1, i >> 1u)));
        let is_skin = read_matte(other) > 0.0;
        pixel = select(other, pixel, is_found);
        is_found = is_found | is_skin;
        quarters += i32(is_skin);
    }
    return vec3i(pixel, max(quarters, 1));
}

fn receiver_at(texel: vec2i) -> Receiver {
    let found = pixel_of(texel);
    let pixel = found.xy;
    let own = read_texel(pixel);
    let depth_mm = depth_mm_at(pixel);
    var normal: vec3f;
    if normals_given {
        normal = normalize(normal_from_texture(pixel));
    } else {
        normal = normalize(normal_from_depth(pixel, depth_mm));
    }
    normal = select(vec3f(0.0, 0.0, -1.0), normal, is_finite(normal));
    let point = lens_point(view.lens, vec2f(pixel) + 0.5, depth_mm);
    return Receiver(pixel, u32(found.z), own.y, unpack_light(own.x), read_albedo(pixel), point, normal, read_thickness_mm(pixel));
}
