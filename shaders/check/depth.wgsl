// Sorts a block's skin by its depth, for `unpack_block`.

// Renderers that store a distance mark the background with 0, infinity, or a huge number: Blender's is 1e10.
const BACKGROUND_DISTANCE = 1e9;

// A pixel's kind. The higher one stands for its block.
const CLEARED = 1u;
const STRAY = 2u;
const USABLE = 3u;

fn kind_of(stored: f32) -> u32 {
    // As integers, NaN lies above infinity.
    if (bitcast<u32>(stored) & 0x7fffffffu) > 0x7f800000u {
        return STRAY;
    }
    if stored == 0.0 || (ONE_IS_CLEAR && stored == 1.0) || (IS_DISTANCE && abs(stored) >= BACKGROUND_DISTANCE) {
        return CLEARED;
    }
    return select(STRAY, USABLE, stored >= check.stored_range.x && stored <= check.stored_range.y);
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    let block = pixel_at(position);
    let skin = bits_skin(block).xy;
    var words = vec3u(0u);
    var best_kind = 0u;
    var most_stored = LOWEST;
    for (var number = 0u; number < 64u; number++) {
        let stored = load_depth(min(pixel_in(block, number), region.viewport_size - 1)).x;
        if is_finite(vec3f(stored)) {
            most_stored = max(most_stored, stored);
        }
        if ((select(skin.x, skin.y, number >= 32u) >> (number & 31u)) & 1u) != 0u {
            let kind = kind_of(stored);
            words.x += 1u + (u32(kind == CLEARED) << 8u) + (u32(kind == STRAY) << 16u);
            if kind > best_kind {
                best_kind = kind;
                words = vec3u(words.x, number, bitcast<u32>(stored));
            }
        }
    }
    return vec4u(words, bitcast<u32>(most_stored));
}
