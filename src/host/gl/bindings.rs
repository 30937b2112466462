//! Saves the bindings that wgpu changes, and clears those that it takes to be empty.

use super::dialect::NEVER;
use super::driver::{Gl, written};
use super::journal::Journal;

/// hal has 16 texture slots, and the effects bind only these targets.
const UNITS: u32 = 16;
const TEXTURES: [(u32, u32); 2] =
    [(glow::TEXTURE_2D, glow::TEXTURE_BINDING_2D), (glow::TEXTURE_2D_ARRAY, glow::TEXTURE_BINDING_2D_ARRAY)];
/// The device's limit is lowered to this.
pub(super) const UNIFORM_BLOCKS: u32 = 12;

/// Each stage, and the desktop version or the extension that brings it.
const STAGES: [(u32, u32, &str); 6] = [
    (glow::VERTEX_SHADER, 0, ""),
    (glow::TESS_CONTROL_SHADER, 40, "ARB_tessellation_shader"),
    (glow::TESS_EVALUATION_SHADER, 40, "ARB_tessellation_shader"),
    (glow::GEOMETRY_SHADER, 0, ""),
    (glow::FRAGMENT_SHADER, 0, ""),
    (glow::COMPUTE_SHADER, 43, "ARB_compute_shader"),
];

/// Leaves texture unit 0 active.
pub(super) unsafe fn take(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        // Feedback would record our triangles, and forbids a change of program.
        if let (Some(pause), Some(resume)) = (gl.PauseTransformFeedback, gl.ResumeTransformFeedback)
            && gl.get(glow::TRANSFORM_FEEDBACK_ACTIVE) != 0
            && gl.get(glow::TRANSFORM_FEEDBACK_PAUSED) == 0
        {
            pause();
            journal.note(move |_| resume());
        }
        program(gl, journal);
        textures(gl, journal);
        buffers(gl, journal);
        let [draw, read, renderbuffer, vertex_array] = [
            glow::DRAW_FRAMEBUFFER_BINDING,
            glow::READ_FRAMEBUFFER_BINDING,
            glow::RENDERBUFFER_BINDING,
            glow::VERTEX_ARRAY_BINDING,
        ]
        .map(|what| gl.get(what));
        journal.note(move |gl| {
            gl.BindFramebuffer(glow::DRAW_FRAMEBUFFER, draw);
            gl.BindFramebuffer(glow::READ_FRAMEBUFFER, read);
            gl.BindRenderbuffer(glow::RENDERBUFFER, renderbuffer);
            gl.BindVertexArray(vertex_array);
        });
    }
}

/// `name`, or 0 if a context that shares it has deleted it: it stayed bound here, but cannot be bound again.
pub(super) unsafe fn living(gl: &Gl, exists: unsafe fn(&Gl, u32) -> u8, name: u32) -> u32 {
    // SAFETY: the caller's promise.
    if name != 0 && unsafe { exists(gl, name) } != 0 { name } else { 0 }
}

unsafe fn textures(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        let active = gl.get(glow::ACTIVE_TEXTURE);
        let read = |unit| {
            gl.ActiveTexture(glow::TEXTURE0 + unit);
            let textures = TEXTURES.map(|(target, binding)| (target, living(gl, Gl::IsTexture, gl.get(binding))));
            (unit, textures, living(gl, Gl::IsSampler, gl.get(glow::SAMPLER_BINDING)))
        };
        let units: Vec<_> = (0..UNITS).rev().map(read).collect();
        journal.note(move |gl| {
            for (unit, textures, sampler) in units {
                gl.ActiveTexture(glow::TEXTURE0 + unit);
                textures.into_iter().for_each(|(target, name)| gl.BindTexture(target, name));
                gl.BindSampler(unit, sampler);
            }
            gl.ActiveTexture(active);
        });
    }
}

/// Saves what only a call with multisampled textures changes. It leaves texture unit 0 active.
pub(super) unsafe fn take_multisampled(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        for unit in (glow::TEXTURE0..glow::TEXTURE0 + UNITS).rev() {
            gl.ActiveTexture(unit);
            let name = living(gl, Gl::IsTexture, gl.get(glow::TEXTURE_BINDING_2D_MULTISAMPLE));
            journal.note(move |gl| {
                gl.ActiveTexture(unit);
                gl.BindTexture(glow::TEXTURE_2D_MULTISAMPLE, name);
            });
        }
    }
}

unsafe fn buffers(gl: &Gl, journal: &mut Journal) {
    let mut targets = vec![
        (glow::ARRAY_BUFFER, glow::ARRAY_BUFFER_BINDING),
        (glow::COPY_READ_BUFFER, glow::COPY_READ_BUFFER_BINDING),
        (glow::COPY_WRITE_BUFFER, glow::COPY_WRITE_BUFFER_BINDING),
        (glow::PIXEL_PACK_BUFFER, glow::PIXEL_PACK_BUFFER_BINDING),
        (glow::PIXEL_UNPACK_BUFFER, glow::PIXEL_UNPACK_BUFFER_BINDING),
        (glow::UNIFORM_BUFFER, glow::UNIFORM_BUFFER_BINDING),
    ];
    let dialect = &gl.dialect;
    if dialect.since(44, NEVER) || dialect.has("ARB_query_buffer_object") || dialect.has("AMD_query_buffer_object") {
        targets.push((glow::QUERY_BUFFER, glow::QUERY_BUFFER_BINDING));
    }
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        targets.iter_mut().for_each(|(_, binding)| *binding = living(gl, Gl::IsBuffer, gl.get(*binding)));
        gl.BindBuffer(glow::PIXEL_UNPACK_BUFFER, 0);
        let read = |index| {
            let name = gl.get_four(glow::UNIFORM_BUFFER_BINDING, Some(index))[0] as u32;
            let name = living(gl, Gl::IsBuffer, name);
            let get = |what| if name == 0 { 0 } else { written(|to| gl.GetInteger64i_v(what, index, to)) as isize };
            (index, name, get(glow::UNIFORM_BUFFER_START), get(glow::UNIFORM_BUFFER_SIZE))
        };
        let blocks: Vec<_> = (0..UNIFORM_BLOCKS).map(read).collect();
        journal.note(move |gl| {
            for (index, name, start, size) in blocks {
                match size {
                    0 => gl.BindBufferBase(glow::UNIFORM_BUFFER, index, name),
                    _ => gl.BindBufferRange(glow::UNIFORM_BUFFER, index, name, start, size),
                }
            }
            // Last, as binding to an index binds to the plain target too.
            targets.into_iter().for_each(|(target, name)| gl.BindBuffer(target, name));
        });
    }
}

/// A program in use overrides the host's program pipeline, whose binding therefore stays.
unsafe fn program(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        let current = gl.get(glow::CURRENT_PROGRAM);
        let is = |what| current != 0 && written(|to| gl.GetProgramiv(current, what, to)) != 0;
        // After a failed relink a program stays in use, but OpenGL refuses to put it in use again.
        let mut program = if is(glow::LINK_STATUS) { current } else { 0 };
        if program != 0 && is(glow::DELETE_STATUS) {
            // It would go the moment that it left use, unless it is some pipeline's active program.
            if let (Some(make), Some(hold), Some(delete)) =
                (gl.GenProgramPipelines, gl.ActiveShaderProgram, gl.DeleteProgramPipelines)
            {
                let holder = written(|to| make(1, to));
                hold(holder, program);
                journal.note(move |_| delete(1, &holder));
            } else {
                program = 0;
            }
        }
        if program == current {
            subroutines(gl, program, journal);
        }
        journal.note(move |gl| gl.UseProgram(program));
    }
}

/// Every change of program resets the choice of subroutines.
unsafe fn subroutines(gl: &Gl, program: u32, journal: &mut Journal) {
    let (Some(get_stage), Some(get), Some(set)) =
        (gl.GetProgramStageiv, gl.GetUniformSubroutineuiv, gl.UniformSubroutinesuiv)
    else {
        return;
    };
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        let pipeline =
            gl.GetProgramPipelineiv.filter(|_| program == 0).map(|ask| (ask, gl.get(glow::PROGRAM_PIPELINE_BINDING)));
        for (stage, ..) in STAGES.into_iter().filter(|row| gl.dialect.since(row.1, NEVER) || gl.dialect.has(row.2)) {
            let program = match pipeline {
                Some((ask, pipeline @ 1..)) => written(|to| ask(pipeline, stage, to)) as u32,
                _ => program,
            };
            let count = |what| written(|to| get_stage(program, stage, what, to));
            // For a stage that the program lacks, Mesa answers the first question but raises an error at the second.
            if program != 0 && count(glow::ACTIVE_SUBROUTINE_UNIFORMS) > 0 {
                let count = count(glow::ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS);
                let chosen: Vec<u32> = (0..count).map(|location| written(|to| get(stage, location, to))).collect();
                journal.note(move |_| set(stage, count, chosen.as_ptr()));
            }
        }
    }
}
