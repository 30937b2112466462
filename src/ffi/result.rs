//! Result codes and their messages.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use super::{boundary, pointer};
use crate::ErrorKind;

/// What a call returns. After any error but the last three, nothing has changed and the next good call works.
///
/// cbindgen:rename-all=None
#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum skinlight_result {
    /// Success.
    SKINLIGHT_OK = 0,
    /// A required pointer or handle is null.
    SKINLIGHT_ERROR_NULL_POINTER = 1,
    /// A `struct_size` is too small or absurd, or a struct sets fields that this library does not know.
    SKINLIGHT_ERROR_STRUCT_SIZE = 2,
    /// An enum or flag holds a value that this library does not know.
    SKINLIGHT_ERROR_UNKNOWN_ENUM = 3,
    /// A value is not finite, is out of range, or contradicts another.
    SKINLIGHT_ERROR_INVALID_ARGUMENT = 4,
    /// A matrix is singular, or is not the kind of transform that its field asks for.
    SKINLIGHT_ERROR_INVALID_MATRIX = 5,
    /// A texture's size, layers or mips do not hold what is asked of it.
    SKINLIGHT_ERROR_SIZE_MISMATCH = 6,
    /// A texture's format cannot serve in its role.
    SKINLIGHT_ERROR_UNSUPPORTED_FORMAT = 7,
    /// The platform, graphics API, device, sample count or texture usage cannot do what is asked.
    SKINLIGHT_ERROR_UNSUPPORTED = 8,
    /// One of the `SKINLIGHT_MAX_` limits is exceeded.
    SKINLIGHT_ERROR_LIMIT_EXCEEDED = 9,
    /// Memory ran out, and nothing was submitted or recorded. Later calls work once there is memory, though on OpenGL
    /// they may report the device lost instead.
    SKINLIGHT_ERROR_OUT_OF_MEMORY = 10,
    /// The device is lost to this context. Destroy the context.
    SKINLIGHT_ERROR_DEVICE_LOST = 11,
    /// A fault in skinlight or below it. Destroy the context, and please report the message.
    SKINLIGHT_ERROR_INTERNAL = 12,
}

use skinlight_result::*;

const NAMES: [(skinlight_result, &CStr); 13] = [
    (SKINLIGHT_OK, c"SKINLIGHT_OK"),
    (SKINLIGHT_ERROR_NULL_POINTER, c"SKINLIGHT_ERROR_NULL_POINTER"),
    (SKINLIGHT_ERROR_STRUCT_SIZE, c"SKINLIGHT_ERROR_STRUCT_SIZE"),
    (SKINLIGHT_ERROR_UNKNOWN_ENUM, c"SKINLIGHT_ERROR_UNKNOWN_ENUM"),
    (SKINLIGHT_ERROR_INVALID_ARGUMENT, c"SKINLIGHT_ERROR_INVALID_ARGUMENT"),
    (SKINLIGHT_ERROR_INVALID_MATRIX, c"SKINLIGHT_ERROR_INVALID_MATRIX"),
    (SKINLIGHT_ERROR_SIZE_MISMATCH, c"SKINLIGHT_ERROR_SIZE_MISMATCH"),
    (SKINLIGHT_ERROR_UNSUPPORTED_FORMAT, c"SKINLIGHT_ERROR_UNSUPPORTED_FORMAT"),
    (SKINLIGHT_ERROR_UNSUPPORTED, c"SKINLIGHT_ERROR_UNSUPPORTED"),
    (SKINLIGHT_ERROR_LIMIT_EXCEEDED, c"SKINLIGHT_ERROR_LIMIT_EXCEEDED"),
    (SKINLIGHT_ERROR_OUT_OF_MEMORY, c"SKINLIGHT_ERROR_OUT_OF_MEMORY"),
    (SKINLIGHT_ERROR_DEVICE_LOST, c"SKINLIGHT_ERROR_DEVICE_LOST"),
    (SKINLIGHT_ERROR_INTERNAL, c"SKINLIGHT_ERROR_INTERNAL"),
];

impl From<ErrorKind> for skinlight_result {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::InvalidArgument => SKINLIGHT_ERROR_INVALID_ARGUMENT,
            ErrorKind::InvalidMatrix => SKINLIGHT_ERROR_INVALID_MATRIX,
            ErrorKind::SizeMismatch => SKINLIGHT_ERROR_SIZE_MISMATCH,
            ErrorKind::UnsupportedFormat => SKINLIGHT_ERROR_UNSUPPORTED_FORMAT,
            ErrorKind::Unsupported => SKINLIGHT_ERROR_UNSUPPORTED,
            ErrorKind::LimitExceeded => SKINLIGHT_ERROR_LIMIT_EXCEEDED,
            ErrorKind::OutOfMemory => SKINLIGHT_ERROR_OUT_OF_MEMORY,
            ErrorKind::DeviceLost => SKINLIGHT_ERROR_DEVICE_LOST,
            ErrorKind::Internal => SKINLIGHT_ERROR_INTERNAL,
        }
    }
}

/// The name of a result, such as "SKINLIGHT_OK". Never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn skinlight_result_name(result: MaybeUninit<skinlight_result>) -> *const c_char {
    pointer::choose("result", result, &NAMES).unwrap_or(c"unknown skinlight_result").as_ptr()
}

/// Why this thread's latest failed call failed, in UTF-8: the field and the fix. Never NULL; empty before any failure.
/// The text belongs to the thread, and its next failure overwrites it.
#[unsafe(no_mangle)]
pub extern "C" fn skinlight_last_error() -> *const c_char {
    boundary::message()
}
