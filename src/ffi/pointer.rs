//! Reading and writing what a C caller points at, whichever release's header it was compiled against.

use std::mem::{MaybeUninit, size_of};

use super::error::{Error, Result, ensure};
use super::result::skinlight_result;

/// No struct will grow past this, so a larger `struct_size` was never set and nothing is read on its word.
const MAX_STRUCT_SIZE: usize = 4096;

/// A C struct that starts with its size and grows only at its end.
///
/// # Safety
/// The type is `repr(C)`, starts with a `u32`, has no padding, and is valid for any bits.
pub(crate) unsafe trait Versioned: Copy {
    /// Its name in C.
    const NAME: &'static str;
    /// Its size in the release that introduced it.
    const FIRST_SIZE: usize;

    /// Every field's default; `struct_size` is ignored.
    fn defaults() -> Self;
}

/// Implements [`Versioned`] for a struct whose defaults are zero, but for the fields given.
///
/// A struct that has grown names the first field that it gained, as in `versioned!(name grew from field { .. })`. Its
/// first size is that field's offset, which holds on 32-bit and 64-bit targets alike.
macro_rules! versioned {
    ($name:ident { $($defaults:tt)* }) => {
        versioned!($name, std::mem::size_of::<$name>(), { $($defaults)* });
    };
    ($name:ident grew from $added:ident { $($defaults:tt)* }) => {
        versioned!($name, std::mem::offset_of!($name, $added), { $($defaults)* });
    };
    ($name:ident, $first_size:expr, { $($field:ident: $value:expr),* $(,)? }) => {
        // SAFETY: each struct named here holds only numbers, raw or optional pointers and `MaybeUninit` enums, and a C
        // test compiles the header with padding as an error.
        unsafe impl $crate::ffi::pointer::Versioned for $name {
            const NAME: &'static str = stringify!($name);
            const FIRST_SIZE: usize = $first_size;

            fn defaults() -> Self {
                // SAFETY: the type is valid for any bits.
                Self { $($field: $value,)* ..unsafe { std::mem::zeroed() } }
            }
        }
    };
}
pub(crate) use versioned;

/// Refuses a null pointer.
pub(crate) fn require<T>(field: &str, pointer: *const T) -> Result<()> {
    ensure!(!pointer.is_null(), SKINLIGHT_ERROR_NULL_POINTER, "{field} is NULL: it is required");
    Ok(())
}

fn check_size<T: Versioned>(field: &str, size: usize) -> Result<()> {
    let name = T::NAME;
    ensure!(
        (T::FIRST_SIZE..=MAX_STRUCT_SIZE).contains(&size),
        SKINLIGHT_ERROR_STRUCT_SIZE,
        "{field}.struct_size is {size}: set it to sizeof({name}), which is {}, or call {name}_init",
        size_of::<T>()
    );
    Ok(())
}

/// The checked `struct_size` of the struct at `pointer`.
///
/// # Safety
/// `pointer` is null or points to at least four readable bytes.
pub(crate) unsafe fn size_at<T: Versioned>(field: &str, pointer: *const T) -> Result<usize> {
    require(field, pointer)?;
    // SAFETY: the caller's promise.
    let size = unsafe { pointer.cast::<u32>().read_unaligned() } as usize;
    check_size::<T>(field, size).map(|()| size)
}

/// A copy of the caller's struct, with defaults for the fields that its header lacks.
///
/// # Safety
/// `pointer` is null or points to as many readable bytes as its `struct_size` says.
pub(crate) unsafe fn read<T: Versioned>(field: &str, pointer: *const T) -> Result<T> {
    // SAFETY: the caller's promise.
    let bytes = unsafe { std::slice::from_raw_parts(pointer.cast::<u8>(), size_at(field, pointer)?) };
    let (known, tail) = bytes.split_at(bytes.len().min(size_of::<T>()));
    ensure!(
        tail.iter().all(|&byte| byte == 0),
        SKINLIGHT_ERROR_STRUCT_SIZE,
        "{field} sets fields beyond the {} bytes of {} that skinlight {} knows: update the library, or leave them 0",
        known.len(),
        T::NAME,
        env!("CARGO_PKG_VERSION")
    );
    let mut value = T::defaults();
    // SAFETY: `known` is no longer than `value`, which is valid for any bits.
    unsafe { std::ptr::copy_nonoverlapping(known.as_ptr(), (&raw mut value).cast::<u8>(), known.len()) };
    Ok(value)
}

/// [`read`], where null means absent.
///
/// # Safety
/// As for [`read`].
pub(crate) unsafe fn read_optional<T: Versioned>(field: &str, pointer: *const T) -> Result<Option<T>> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| unsafe { read(field, pointer) }).transpose()
}

/// The elements of an array with their names. It steps by the first element's `struct_size`.
///
/// # Safety
/// `first` is null or points to `count` elements of that size.
pub(crate) unsafe fn read_array<T: Versioned>(
    field: &str,
    first: *const T,
    count: u32,
    limit: u32,
) -> Result<Vec<(String, T)>> {
    ensure!(count <= limit, SKINLIGHT_ERROR_LIMIT_EXCEEDED, "{field} has {count} elements: give at most {limit}");
    let element = |index: usize| {
        require(field, first)?;
        let name = format!("{field}[{index}]");
        // SAFETY: `index` is below `count`, and an element is read only once its size is known to be the stride.
        unsafe {
            let stride = size_at(&name, first)?;
            let pointer = first.byte_add(index * stride);
            let size = size_at(&name, pointer)?;
            ensure!(
                size == stride,
                SKINLIGHT_ERROR_STRUCT_SIZE,
                "{name}.struct_size is {size}: make it {stride}, as the first is"
            );
            read(&name, pointer).map(|value| (name, value))
        }
    };
    (0..count as usize).map(element).collect()
}

/// Writes as much of `value` as fits in `size` bytes, zeroes any more, and sets `struct_size`.
///
/// # Safety
/// `pointer` is null or points to `size` writable bytes.
pub(crate) unsafe fn write<T: Versioned>(pointer: *mut T, size: usize, value: T) -> Result<()> {
    require(T::NAME, pointer)?;
    check_size::<T>(T::NAME, size)?;
    // SAFETY: the caller's promise; `size` is at least four.
    unsafe {
        pointer.cast::<u8>().write_bytes(0, size);
        std::ptr::copy_nonoverlapping((&raw const value).cast::<u8>(), pointer.cast(), size.min(size_of::<T>()));
        pointer.cast::<u32>().write_unaligned(size as u32);
    }
    Ok(())
}

/// The body of every `_init` function.
///
/// # Safety
/// As for [`write`].
pub(crate) unsafe fn init<T: Versioned>(pointer: *mut T, size: u32) -> skinlight_result {
    // SAFETY: the caller's promise.
    super::boundary::guard(|| unsafe { write(pointer, size as usize, T::defaults()) })
}

/// Stores what `produce` gives at `pointer`. It does not run if `pointer` is null, and nothing is stored if it fails.
///
/// # Safety
/// `pointer` is null or writable.
pub(crate) unsafe fn output<T>(field: &str, pointer: *mut T, produce: impl FnOnce() -> Result<T>) -> Result<()> {
    require(field, pointer)?;
    let value = produce()?;
    // SAFETY: the caller's promise.
    unsafe { pointer.write_unaligned(value) };
    Ok(())
}

/// The number that a caller put in an enum.
pub(crate) fn bits<E: Copy>(value: MaybeUninit<E>) -> u32 {
    const { assert!(size_of::<E>() == size_of::<u32>()) };
    // SAFETY: the sizes match, and every such value here was copied from the caller's integer or built from a variant.
    unsafe { std::mem::transmute_copy(&value) }
}

/// What `table` pairs with the caller's enum value.
pub(crate) fn choose<E: Copy, T: Copy>(
    field: impl std::fmt::Display,
    value: MaybeUninit<E>,
    table: &[(E, T)],
) -> Result<T> {
    let found = table.iter().find(|(variant, _)| bits(MaybeUninit::new(*variant)) == bits(value));
    found.map(|&(_, meaning)| meaning).ok_or_else(|| {
        let name = std::any::type_name::<E>().rsplit("::").next().unwrap_or_default();
        Error::new(
            skinlight_result::SKINLIGHT_ERROR_UNKNOWN_ENUM,
            format!("{field} is {}: give a value of {name}", bits(value)),
        )
    })
}
