//! Saves the fixed-function state that wgpu changes, and sets the state that it takes for granted.

use super::dialect::NEVER;
use super::driver::{Gl, written};
use super::journal::Journal;

// glow has the core profile's constants only.
const ALPHA_TEST: u32 = 0x0BC0;
const POLYGON_STIPPLE: u32 = 0x0B42;
const CLAMP_FRAGMENT_COLOR: u32 = 0x891B;
const MAP_COLOR: u32 = 0x0D10;
/// Red, green, blue and alpha. Each one's bias is the next number.
const TRANSFER_SCALES: [u32; 4] = [0x0D14, 0x0D18, 0x0D1A, 0x0D1C];
const WINDOW_RECTANGLE: u32 = 0x8F12;
const WINDOW_RECTANGLE_MODE: u32 = 0x8F13;
const NUM_WINDOW_RECTANGLES: u32 = 0x8F15;
const EXCLUSIVE: u32 = 0x8F11;
const SHADING_RATE_EXT: u32 = 0x96D0;
const SHADING_RATE_QCOM: u32 = 0x96A4;
/// Both extensions give it this number.
const SHADING_RATE_1X1: u32 = 0x96A6;

/// Switches that change which pixels a triangle shades, each with its extension.
const RASTERIZERS: [(&str, u32); 4] = [
    ("NV_conservative_raster", 0x9346),
    ("INTEL_conservative_rasterization", 0x83FE),
    ("NV_shading_rate_image", 0x9563),
    ("NV_scissor_exclusive", 0x9555),
];

pub(super) unsafe fn take(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise.
    unsafe {
        switches(gl, journal);
        viewports(gl, journal);
        super::blending::take(gl, journal);
        rasterizer(gl, journal);
        pixel_store(gl, journal);
        if gl.dialect.is_compatibility {
            compatibility(gl, journal);
        }
    }
}

unsafe fn switch(gl: &Gl, capability: u32, on: bool) {
    // SAFETY: the caller's promise.
    unsafe { if on { gl.Enable(capability) } else { gl.Disable(capability) } }
}

unsafe fn switches(gl: &Gl, journal: &mut Journal) {
    let dialect = &gl.dialect;
    let mut off = vec![
        glow::CULL_FACE,
        glow::DEPTH_TEST,
        glow::DITHER,
        glow::POLYGON_OFFSET_FILL,
        glow::RASTERIZER_DISCARD,
        glow::SAMPLE_ALPHA_TO_COVERAGE,
        glow::STENCIL_TEST,
    ];
    if !dialect.is_es {
        off.extend([glow::COLOR_LOGIC_OP, glow::POLYGON_SMOOTH, glow::PRIMITIVE_RESTART]);
        // hal turns this on when it opens the device.
        off.push(glow::TEXTURE_CUBE_MAP_SEAMLESS);
    }
    if dialect.is_compatibility {
        off.extend([ALPHA_TEST, POLYGON_STIPPLE]);
    }
    off.extend(RASTERIZERS.iter().filter(|(extension, _)| dialect.has(extension)).map(|(_, capability)| capability));
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        if dialect.since(0, NEVER) || dialect.has("EXT_clip_cull_distance") {
            off.extend((0..gl.get(glow::MAX_CLIP_DISTANCES)).map(|index| glow::CLIP_DISTANCE0 + index));
        }
        let on = (!dialect.is_es || dialect.has("EXT_sRGB_write_control")).then_some((glow::FRAMEBUFFER_SRGB, true));
        set_switches(gl, off.into_iter().map(|capability| (capability, false)).chain(on).collect(), journal);
    }
}

/// Sets the state that matters only when the target is multisampled.
pub(super) unsafe fn take_multisampled(gl: &Gl, journal: &mut Journal) {
    let dialect = &gl.dialect;
    let mut states = vec![(glow::SAMPLE_COVERAGE, false), (glow::SAMPLE_MASK, false)];
    if !dialect.is_es || dialect.has("EXT_multisample_compatibility") {
        states.extend([(glow::MULTISAMPLE, true), (glow::SAMPLE_ALPHA_TO_ONE, false)]);
    }
    if dialect.suffix(40, 32, &["ARB_sample_shading", "OES_sample_shading"]).is_some() {
        states.push((glow::SAMPLE_SHADING, false));
    }
    // SAFETY: the caller's promise.
    unsafe { set_switches(gl, states, journal) }
}

unsafe fn set_switches(gl: &Gl, mut states: Vec<(u32, bool)>, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        for (capability, state) in &mut states {
            let ours = std::mem::replace(state, gl.IsEnabled(*capability) != 0);
            if ours != *state {
                switch(gl, *capability, ours);
            }
        }
        journal.note(move |gl| states.into_iter().for_each(|(capability, on)| switch(gl, capability, on)));
    }
}

/// A switch that has `count` elements, all of which hal sets at once.
pub(super) unsafe fn indexed_switch(gl: &Gl, capability: u32, count: u32, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        if let (true, Some(get), Some(enable), Some(disable)) = (count > 1, gl.IsEnabledi, gl.Enablei, gl.Disablei) {
            let setters: Vec<_> =
                (0..count).map(|at| if get(capability, at) != 0 { enable } else { disable }).collect();
            journal.note(move |_| (0..).zip(setters).for_each(|(index, set)| set(capability, index)));
        } else {
            let on = gl.IsEnabled(capability) != 0;
            journal.note(move |gl| switch(gl, capability, on));
        }
    }
}

unsafe fn viewports(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too. Each rectangle has four values.
    unsafe {
        let (Some(get), Some(set_viewports), Some(set_scissors)) =
            (gl.GetFloati_v, gl.ViewportArrayv, gl.ScissorArrayv)
        else {
            let [viewport, scissor] = [glow::VIEWPORT, glow::SCISSOR_BOX].map(|what| gl.get_four(what, None));
            journal.note(move |gl| {
                gl.Viewport(viewport[0], viewport[1], viewport[2], viewport[3]);
                gl.Scissor(scissor[0], scissor[1], scissor[2], scissor[3]);
            });
            return indexed_switch(gl, glow::SCISSOR_TEST, 1, journal);
        };
        let count = gl.get(glow::MAX_VIEWPORTS);
        let viewport = |index| written::<[f32; 4]>(|to| get(glow::VIEWPORT, index, to.cast()));
        let viewports: Vec<f32> = (0..count).flat_map(viewport).collect();
        let scissors: Vec<i32> = (0..count).flat_map(|index| gl.get_four(glow::SCISSOR_BOX, Some(index))).collect();
        journal.note(move |_| {
            set_viewports(0, count as i32, viewports.as_ptr());
            set_scissors(0, count as i32, scissors.as_ptr());
        });
        indexed_switch(gl, glow::SCISSOR_TEST, count, journal);
    }
}

unsafe fn rasterizer(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        let [front_face, depth_mask] = [glow::FRONT_FACE, glow::DEPTH_WRITEMASK].map(|what| gl.get(what));
        // A 32-bit query may clamp a mask of all ones.
        let [front, back] = [glow::STENCIL_WRITEMASK, glow::STENCIL_BACK_WRITEMASK]
            .map(|what| written(|to| gl.GetInteger64v(what, to)) as u32);
        journal.note(move |gl| {
            gl.FrontFace(front_face);
            gl.DepthMask(depth_mask as u8);
            gl.StencilMaskSeparate(glow::FRONT, front);
            gl.StencilMaskSeparate(glow::BACK, back);
        });
        if let Some(set) = gl.PolygonMode {
            let [front, back, ..] = gl.get_four(glow::POLYGON_MODE, None).map(|mode| mode as u32);
            set(glow::FRONT_AND_BACK, glow::FILL);
            journal.note(move |gl| {
                set(glow::FRONT_AND_BACK, front);
                if gl.dialect.is_compatibility && back != front {
                    set(glow::BACK, back);
                }
            });
        }
        if let Some(set) = gl.ClipControl {
            let [origin, depth] = [glow::CLIP_ORIGIN, glow::CLIP_DEPTH_MODE].map(|what| gl.get(what));
            set(glow::LOWER_LEFT, glow::NEGATIVE_ONE_TO_ONE);
            journal.note(move |_| set(origin, depth));
        }
        // Our shaders ask for no rate, and our framebuffer has no image of rates, so no combiner can coarsen this.
        for (set, what) in [(gl.ShadingRate, SHADING_RATE_EXT), (gl.ShadingRateQCOM, SHADING_RATE_QCOM)] {
            if let Some(set) = set {
                let rate = gl.get(what);
                set(SHADING_RATE_1X1);
                journal.note(move |_| set(rate));
            }
        }
        if let Some(set) = gl.WindowRectangles {
            let [mode, count] = [WINDOW_RECTANGLE_MODE, NUM_WINDOW_RECTANGLES].map(|what| gl.get(what));
            let boxes: Vec<i32> = (0..count).flat_map(|index| gl.get_four(WINDOW_RECTANGLE, Some(index))).collect();
            set(EXCLUSIVE, 0, boxes.as_ptr());
            journal.note(move |_| set(mode, count as i32, boxes.as_ptr()));
        }
    }
}

unsafe fn pixel_store(gl: &Gl, journal: &mut Journal) {
    let mut states = vec![
        (glow::PACK_ALIGNMENT, 1),
        (glow::PACK_ROW_LENGTH, 0),
        (glow::PACK_SKIP_PIXELS, 0),
        (glow::PACK_SKIP_ROWS, 0),
        (glow::UNPACK_ALIGNMENT, 1),
        (glow::UNPACK_IMAGE_HEIGHT, 0),
        (glow::UNPACK_ROW_LENGTH, 0),
        (glow::UNPACK_SKIP_IMAGES, 0),
        (glow::UNPACK_SKIP_PIXELS, 0),
        (glow::UNPACK_SKIP_ROWS, 0),
    ];
    if !gl.dialect.is_es {
        states.extend([(glow::PACK_SWAP_BYTES, 0), (glow::UNPACK_SWAP_BYTES, 0)]);
    }
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        for (what, value) in &mut states {
            gl.PixelStorei(*what, std::mem::replace(value, gl.get(*what) as i32));
        }
        journal.note(move |gl| states.into_iter().for_each(|(what, value)| gl.PixelStorei(what, value)));
    }
}

/// The old clamp would cut off bright light, and the old pixel transfer would alter the tables that we upload.
unsafe fn compatibility(gl: &Gl, journal: &mut Journal) {
    let (Some(clamp), Some(transfer)) = (gl.ClampColor, gl.PixelTransferf) else { return };
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        let clamped = gl.get(CLAMP_FRAGMENT_COLOR);
        clamp(CLAMP_FRAGMENT_COLOR, glow::FIXED_ONLY);
        journal.note(move |_| clamp(CLAMP_FRAGMENT_COLOR, clamped));
        let neutral = TRANSFER_SCALES.into_iter().flat_map(|scale| [(scale, 1.0), (scale + 1, 0.0)]);
        for (what, ours) in neutral.chain([(MAP_COLOR, 0.0)]) {
            let theirs = written(|to| gl.GetFloatv(what, to));
            if theirs != ours {
                transfer(what, ours);
                journal.note(move |_| transfer(what, theirs));
            }
        }
    }
}
