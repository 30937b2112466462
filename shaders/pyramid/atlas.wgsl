// The atlas holds the coarse levels from left to right, with ATLAS_GAP empty columns after each. The first is at 1/16 size.

fn level_size(level: i32) -> vec2i {
    return ((region.viewport_size - 1) >> vec2u(u32(level))) + 1;
}

// The columns that a level takes up.
fn level_columns(level: i32) -> i32 {
    return level_size(level).x + ATLAS_GAP;
}
