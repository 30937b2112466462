// Ray traces a grid of heads made of ellipsoids. Each fragment entry point draws one image of the frame.
// Every constant here is an artistic choice. Lengths are metres unless a comment says otherwise.

struct Heads {
    // From the light's view space to the world. The light looks down its own -Z.
    light_to_world: mat4x4f,
    // Columns and rows of heads, in the plane z = 0.
    grid: vec2u,
    // The size of the image being drawn, in pixels.
    size: vec2f,
    // The tangents of half of the field of view.
    half_view: vec2f,
    // The eye is at (0, 0, distance).
    distance: f32,
    near: f32,
    radius: f32,
    // The radius of a sphere that holds all of a head.
    bound: f32,
    // Half of the shadow map's width and of its depth.
    light_reach: f32,
    light_color: f32,
}
@group(0) @binding(0) var<uniform> heads: Heads;

const AMBIENT = 0.02;
const BACKDROP = vec3f(0.05, 0.25, 0.6);
const NO_HIT = 1e30;

struct Hit {
    // The point is origin + t × ray.
    t: f32,
    normal: vec3f,
}

// Where a ray enters an ellipsoid about the origin. `t` is negative if the ray starts inside.
fn enter(origin: vec3f, ray: vec3f, radii: vec3f) -> Hit {
    let start = origin / radii;
    let along = ray / radii;
    let closest = -dot(start, along) / dot(along, along);
    let middle = start + along * closest;
    let inside = 1.0 - dot(middle, middle);
    let t = closest - sqrt(max(inside, 0.0) / dot(along, along));
    return Hit(select(NO_HIT, t, inside > 0.0), normalize((start + along * t) / radii));
}

fn nearer(best: Hit, other: Hit) -> Hit {
    if other.t > 0.0 && other.t < best.t {
        return other;
    }
    return best;
}

// The middle of cell `index` of `count`, from -1 to 1.
fn place(index: vec2f, count: vec2f) -> vec2f {
    return (2.0 * index + 1.0) / count - 1.0;
}

fn trace(origin: vec3f, world_ray: vec3f) -> Hit {
    var hit = Hit(NO_HIT, vec3f());
    for (var index = 0u; index < heads.grid.x * heads.grid.y; index++) {
        let cell = vec2f(vec2u(index % heads.grid.x, index / heads.grid.x));
        let centre = vec3f(place(cell, vec2f(heads.grid)) * heads.half_view * heads.distance, 0.0);
        if enter(origin - centre, world_ray, vec3f(heads.bound)).t == NO_HIT {
            continue;
        }
        // The skull, nose, lips and two ears, in head radii.
        let start = (origin - centre) / heads.radius;
        let ray = world_ray / heads.radius;
        hit = nearer(hit, enter(start, ray, vec3f(1.0)));
        hit = nearer(hit, enter(start - vec3f(0.0, -0.05, 0.95), ray, vec3f(0.14, 0.26, 0.25)));
        hit = nearer(hit, enter(start - vec3f(0.0, -0.45, 0.84), ray, vec3f(0.26, 0.07, 0.12)));
        hit = nearer(hit, enter(start - vec3f(-1.0, 0.0, 0.1), ray, vec3f(0.18, 0.28, 0.025)));
        hit = nearer(hit, enter(start - vec3f(1.0, 0.0, 0.1), ray, vec3f(0.18, 0.28, 0.025)));
    }
    return hit;
}

fn clip_position(position: vec4f) -> vec2f {
    return place(floor(position.xy), heads.size) * vec2f(1.0, -1.0);
}

struct Seen {
    diffuse: vec3f,
    specular: f32,
    albedo: vec3f,
    depth: f32,
    normal: vec3f,
    matte: f32,
}

// What the camera sees in a pixel: Lambert's diffuse light, a Blinn-Phong highlight and a hard shadow.
fn look(position: vec4f) -> Seen {
    let eye = vec3f(0.0, 0.0, heads.distance);
    let ray = vec3f(clip_position(position) * heads.half_view, -1.0);
    let hit = trace(eye, ray);
    if hit.t == NO_HIT {
        return Seen(BACKDROP, 0.0, vec3f(), 0.0, vec3f(), 0.0);
    }
    let point = eye + ray * hit.t;
    let to_light = heads.light_to_world[2].xyz;
    let is_lit = trace(point + hit.normal * 1e-5, to_light).t == NO_HIT;
    let irradiance = select(0.0, heads.light_color * max(dot(hit.normal, to_light), 0.0), is_lit);
    let albedo = vec3f(0.62, 0.4, 0.3) * (1.0 + 0.08 * sin(point.x * 900.0) * sin(point.y * 700.0));
    let highlight = pow(max(dot(hit.normal, normalize(to_light - normalize(ray))), 1e-6), 40.0);
    let specular = 0.15 * highlight * irradiance;
    return Seen(albedo * (irradiance + AMBIENT), specular, albedo, heads.near / hit.t, hit.normal, 1.0);
}

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn diffuse(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(look(position).diffuse, 1.0);
}

@fragment
fn diffuse_and_specular(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let seen = look(position);
    return vec4f(seen.diffuse + seen.specular, 1.0);
}

@fragment
fn specular(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(look(position).specular);
}

@fragment
fn albedo(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(look(position).albedo, 1.0);
}

@fragment
fn signed_normal(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(look(position).normal, 1.0);
}

@fragment
fn unsigned_normal(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(look(position).normal * 0.5 + 0.5, 1.0);
}

@fragment
fn depth(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(look(position).depth);
}

@fragment
fn matte(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(look(position).matte);
}

@fragment
fn shadow_map(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let origin = heads.light_to_world * vec4f(clip_position(position) * heads.light_reach, 0.0, 1.0);
    return vec4f(min(trace(origin.xyz, -heads.light_to_world[2].xyz).t / (2.0 * heads.light_reach), 1.0));
}
