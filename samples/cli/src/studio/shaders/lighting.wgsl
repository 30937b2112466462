// Light at a point, through the shading library.

struct Lighting {
    // Without albedo.
    diffuse: vec3f,
    specular: vec3f,
    unshadowed_specular: vec3f,
    // How strongly thin parts glow, and the light that they glow with.
    translucency: f32,
    glow: vec3f,
}

const BLOOD = vec3f(0.5, 0.06, 0.025);

// Stands in for a blurred cube map: a cool sky that is brightest away from the key light.
fn surroundings(direction: vec3f) -> vec3f {
    let sky = 0.5 + 0.5 * dot(direction, vec3f(0.6, 0.48, 0.64));
    return mix(vec3f(0.014, 0.012, 0.012), vec3f(0.085, 0.1, 0.125), sky * sky);
}

// uniforms.rs works out the same for one direction, to pass it to skinlight.
fn ambient_light(direction: vec3f, openness: f32) -> vec3f {
    let shading = stage.shading;
    let graded = skinlight_cube_diffuse(surroundings(direction), shading.ambient_contrast, shading.ambient_saturation);
    return skinlight_occlusion(graded * shading.ambient * stage.exposure, openness, shading.occlusion);
}

// A point's place in a shadow map, in texels, and its depth there.
fn in_shadow_map(lamp: Lamp, map: texture_2d<f32>, position: vec3f) -> vec3f {
    let clip = lamp.world_to_shadow * vec4f(position, 1.0);
    return vec3f((clip.xy * vec2f(0.5, -0.5) + 0.5) * vec2f(textureDimensions(map)), clip.z);
}

fn stored_depth(map: texture_2d<f32>, texel: vec2f) -> f32 {
    let inside = clamp(texel, vec2f(0.0), vec2f(textureDimensions(map)) - 0.5);
    return select(1.0, textureLoad(map, vec2i(inside), 0).r, all(abs(inside - texel) < vec2f(1.0)));
}

// Nine comparisons under a quadratic B-spline. The point leaves the surface, so the stored depth needs no bias.
fn visibility(lamp: Lamp, map: texture_2d<f32>, surface: Surface) -> f32 {
    let place = in_shadow_map(lamp, map, surface.position + 2.2 * lamp.texel_m * surface.smooth_normal);
    let f = fract(place.xy);
    var weights = array(0.5 * (1.0 - f) * (1.0 - f), 0.5 + f * (1.0 - f), 0.5 * f * f);
    var lit = 0.0;
    for (var i = 0; i < 9; i++) {
        let depth = stored_depth(map, place.xy + vec2f(vec2i(i % 3, i / 3) - 1));
        lit += weights[i % 3].x * weights[i / 3].y * step(place.z, depth);
    }
    return lit;
}

fn thickness_mm(lamp: Lamp, map: texture_2d<f32>, surface: Surface) -> f32 {
    let inside = skinlight_shrink_position(surface.position, surface.smooth_normal, 1500.0 * lamp.texel_m, 1.0);
    let place = in_shadow_map(lamp, map, inside);
    return skinlight_thickness_mm(place.z, stored_depth(map, place.xy), lamp.depth_range_m);
}

// What slanting panes of glass before a lamp would have added to its shadow map.
fn stained_glass(lamp: Lamp, position: vec3f) -> vec3f {
    let pane = 9.0 * dot((lamp.world_to_shadow * vec4f(position, 1.0)).xy, vec2f(0.5, 1.0));
    let tint = 0.55 + 0.45 * cos(2.1 * (floor(pane) + vec3f(0.0, 1.0, 2.0)));
    return skinlight_shadow_opacity(tint, stage.shading.stained_glass * step(0.35, fract(pane)));
}

// The term grows without bound as the light moves behind the head, so its divisor is held at a half.
fn highlight_of(lamp: Lamp, surface: Surface, roughness: f32) -> vec3f {
    let halfway = lamp.to_light + surface.to_eye;
    let gloss = surface.gloss * min(2.0 * dot(halfway, halfway), 1.0);
    return vec3f(skinlight_specular(surface.normal, lamp.to_light, surface.to_eye, roughness, gloss));
}

fn add_lamp(total: Lighting, index: i32, map: texture_2d<f32>, surface: Surface) -> Lighting {
    let lamp = stage.lamps[index];
    let shading = stage.shading;
    let lit = visibility(lamp, map, surface);
    var sum = total;
    var shadow = vec3f(lit);
    var diffuse = vec3f(lit * saturate(dot(surface.normal, lamp.to_light)));
    var highlight = highlight_of(lamp, surface, surface.roughness);
    if PAINTED {
        let brightness = diffuse.r * skinlight_luminance(lamp.color);
        let blended = skinlight_blend_normal(surface.normal, surface.smooth_normal, brightness);
        let normal = normalize(mix(surface.normal, blended, shading.shadow_smoothing * surface.skin));
        // The shadow map cuts the ramp off at the terminator, so it fades before that.
        let fade = smoothstep(-0.25, 0.3, dot(surface.smooth_normal, lamp.to_light));
        let position = skinlight_ramp_lighting(normal, lamp.to_light, lit * fade);
        let ramp = skinlight_ramp(position, vec3f(0.0), vec3f(0.16, 0.04, 0.025), vec3f(1.0));
        let glass = select(vec3f(0.0), stained_glass(lamp, surface.position), index == 0);
        shadow = skinlight_translucent_shadow(lit, glass);
        diffuse = mix(shadow * saturate(dot(normal, lamp.to_light)), ramp * (1.0 - glass), shading.ramp * surface.skin);

        highlight += skinlight_oiliness(highlight_of(lamp, surface, 0.5 * surface.roughness), shading.oiliness * surface.skin);

        let thickness = thickness_mm(lamp, map, surface);
        let through = skinlight_transmittance(thickness) * shading.material_transmittance * surface.skin;
        diffuse += skinlight_transmitted_light(through, surface.smooth_normal, lamp.to_light, vec3f(1.0), vec3f(1.0));
        // Thinness stands in for painted maps of the ears and nose.
        let thin = exp(-thickness / 6.0) * (1.0 - lit) * surface.skin;
        let ears = thin * surface.sideways;
        let parts = skinlight_translucency_map(vec3f(0.0, 0.0, 1.0), surface.to_eye, ears, thin - ears);
        let translucency = skinlight_translucency(surface.to_eye, lamp.to_light, parts);
        sum.translucency += translucency;
        sum.glow += 0.3 * translucency * lamp.color * BLOOD;
        sum.glow += skinlight_cube_translucency(ambient_light(-surface.to_eye, 1.0), parts, BLOOD) / f32(max(LAMPS, 1));
    }
    sum.diffuse += lamp.color * diffuse;
    sum.specular += lamp.color * shadow * highlight;
    sum.unshadowed_specular += lamp.color * highlight;
    return sum;
}

fn illuminate(surface: Surface) -> Lighting {
    var light: Lighting;
    light.diffuse = ambient_light(surface.normal, surface.openness);
    if LAMPS > 0 {
        light = add_lamp(light, 0, shadow_map_0, surface);
    }
    if LAMPS > 1 {
        light = add_lamp(light, 1, shadow_map_1, surface);
    }
    if LAMPS > 2 {
        light = add_lamp(light, 2, shadow_map_2, surface);
    }
    return light;
}

fn scattering_factor(surface: Surface, diffuse: vec3f) -> f32 {
    let softness = vec2f(stage.shading.softness_min, stage.shading.softness_max);
    let luminance = skinlight_luminance(diffuse);
    return skinlight_scattering_factor(surface.smooth_normal, surface.to_eye, luminance, softness.x, softness.y);
}
