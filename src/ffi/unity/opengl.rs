//! Unity on OpenGL and OpenGL ES: its context is current in the event, and the script gives texture names.

use super::device::{Bridge, Route, sized};
use super::job::Job;
use crate::ffi::context::{skinlight_context, skinlight_options};
use crate::ffi::create_opengl::skinlight_create_opengl;
use crate::ffi::error::Result;
use crate::ffi::result::skinlight_result;
use crate::host::Api;

pub(super) struct OpenGl;

impl Bridge for OpenGl {
    fn api(&self) -> Api {
        Api::OpenGl
    }

    unsafe fn access(&self, _: &mut Job) -> Result<Route> {
        Ok(Route::Submit)
    }

    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result {
        // SAFETY: the caller's promise.
        unsafe { skinlight_create_opengl(&sized(), options, context) }
    }
}
