//! What every effect is given of a frame.

use super::image::Image;

/// The colour that an effect reads, and where its result goes.
pub struct Canvas<'a, T> {
    pub color: &'a Image<T>,
    /// It may be `color`.
    pub output: &'a Image<T>,
    /// The factor that the host has already multiplied `color` by.
    pub pre_exposure: f32,
}

impl<T> Clone for Canvas<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Canvas<'_, T> {}
