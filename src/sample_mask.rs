//! Mends the sample mask in the shaders that naga writes.
//!
//! naga treats it as one unsigned integer. GLSL has an array of signed ones, and Vulkan requires an array too
//! (VUID-SampleMask-SampleMask-04359).

const HEADER_WORDS: usize = 5;
/// The header's word that holds the first id not in use.
const BOUND: usize = 3;

const OP_TYPE_ARRAY: u32 = 28;
const OP_TYPE_POINTER: u32 = 32;
const OP_CONSTANT: u32 = 43;
const OP_VARIABLE: u32 = 59;
const OP_STORE: u32 = 62;
const OP_DECORATE: u32 = 71;
const OP_COMPOSITE_CONSTRUCT: u32 = 80;
const STORAGE_OUTPUT: u32 = 3;
const DECORATION_BUILT_IN: u32 = 11;
const BUILT_IN_SAMPLE_MASK: u32 = 20;

/// The source with its mask written as an array's first element, or `None` if it writes no mask that needs mending.
/// OpenGL ES 3.1 has the mask only through an extension, which naga does not ask for.
pub(crate) fn mend_glsl(source: &str) -> Option<String> {
    const ES_31: &str = "#version 310 es\n";
    Some(index_mask(source)?.replacen(ES_31, &format!("{ES_31}#extension GL_OES_sample_variables : require\n"), 1))
}

fn index_mask(source: &str) -> Option<String> {
    let (before, rest) = source.split_once("gl_SampleMask = ")?;
    let (value, after) = rest.split_once(';')?;
    Some(format!("{before}gl_SampleMask[0] = int({value});{}", index_mask(after).as_deref().unwrap_or(after)))
}

/// The module with its sample mask as an array of one, or `None` if it writes no mask that needs mending.
pub(crate) fn mend_spirv(words: &[u32]) -> Option<Vec<u32>> {
    let mask = instructions(words).find_map(|instruction| match instruction {
        (OP_DECORATE, &[id, DECORATION_BUILT_IN, BUILT_IN_SAMPLE_MASK]) => Some(id),
        _ => None,
    })?;
    let pointer = instructions(words).find_map(|instruction| match instruction {
        (OP_VARIABLE, &[pointer, id, STORAGE_OUTPUT]) if id == mask => Some(pointer),
        _ => None,
    })?;
    let integer = instructions(words).find_map(|instruction| match instruction {
        (OP_TYPE_POINTER, &[id, _, pointee]) if id == pointer => Some(pointee),
        _ => None,
    })?;
    if instructions(words).any(|(opcode, operands)| opcode == OP_TYPE_ARRAY && operands.first() == Some(&integer)) {
        return None;
    }

    let mut mended = words[..HEADER_WORDS].to_vec();
    let mut push = |opcode: u32, operands: &[u32]| {
        mended.push(((operands.len() as u32 + 1) << 16) | opcode);
        mended.extend(operands);
    };
    let [one, array, array_pointer, mut next_id] = [0, 1, 2, 3].map(|offset| words[BOUND] + offset);
    for instruction in instructions(words) {
        match instruction {
            (OP_VARIABLE, &[_, id, _]) if id == mask => {
                push(OP_CONSTANT, &[integer, one, 1]);
                push(OP_TYPE_ARRAY, &[array, integer, one]);
                push(OP_TYPE_POINTER, &[array_pointer, STORAGE_OUTPUT, array]);
                push(OP_VARIABLE, &[array_pointer, mask, STORAGE_OUTPUT]);
            }
            (OP_STORE, &[target, value]) if target == mask => {
                push(OP_COMPOSITE_CONSTRUCT, &[array, next_id, value]);
                push(OP_STORE, &[mask, next_id]);
                next_id += 1;
            }
            (opcode, operands) => push(opcode, operands),
        }
    }
    mended[BOUND] = next_id;
    Some(mended)
}

/// The opcode and the operands of each instruction.
fn instructions(words: &[u32]) -> impl Iterator<Item = (u32, &[u32])> {
    let mut rest = words.get(HEADER_WORDS..).unwrap_or_default();
    std::iter::from_fn(move || {
        let (instruction, after) = rest.split_at_checked((rest.first()? >> 16) as usize)?;
        let (first, operands) = instruction.split_first()?;
        rest = after;
        Some((first & 0xffff, operands))
    })
}
