//! Compiles programs to shader model 5.0 bytecode, which both versions of Direct3D run.
//!
//! FXC takes up to seconds for one shader, so its output is kept in the pipeline cache.

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::null;

use windows::Win32::Graphics::Direct3D::Fxc::D3DCOMPILE_ENABLE_STRICTNESS;
use windows::Win32::Graphics::Direct3D::ID3DBlob;
use windows::core::HRESULT;

use crate::effects::schedule::Program;
use crate::effects::translate::{Language, Shader, translate};
use crate::host::Blobs;
use crate::host::cache::hash;
use crate::{Error, ErrorKind, Result};

/// It comes with Windows. It is loaded at run time, so that hosts on other graphics APIs do not need it.
const LIBRARY: &str = "d3dcompiler_47.dll";

/// `D3DCompile`.
type Compile = unsafe extern "system" fn(
    source: *const u8,
    source_size: usize,
    source_name: *const c_char,
    defines: *const c_void,
    include: *const c_void,
    entry_point: *const c_char,
    target: *const c_char,
    flags: u32,
    effect_flags: u32,
    code: &mut Option<ID3DBlob>,
    messages: &mut Option<ID3DBlob>,
) -> HRESULT;

pub(crate) struct Compiler {
    compile: Compile,
    _library: libloading::Library,
}

impl Compiler {
    pub(crate) fn load() -> Result<Self> {
        let missing = |error| {
            Error::new(
                ErrorKind::Unsupported,
                format!("{LIBRARY} cannot be loaded ({error}): put it beside the program"),
            )
        };
        // SAFETY: the library is Microsoft's, the type is its function's, and the two are kept together.
        unsafe {
            let library = libloading::Library::new(LIBRARY).map_err(missing)?;
            Ok(Self { compile: *library.get(b"D3DCompile\0").map_err(missing)?, _library: library })
        }
    }

    /// The vertex and the pixel shader. The registers of each kind follow the order of the program's slots, from 0.
    pub(crate) fn compile(&self, program: &Program, blobs: &mut Blobs) -> Result<[Vec<u8>; 2]> {
        let translation = translate(program, Language::Hlsl)?;
        let mut stage = |shader: &Shader, target: &CStr| -> Result<Vec<u8>> {
            // The key is the HLSL and not the program, since most programs share their vertex shader with others.
            let key = hash(&[target.to_bytes_with_nul(), &shader.code].concat());
            if let Some(code) = blobs.entries.get(&key) {
                return Ok(code.clone());
            }
            log::debug!("compiling {} with FXC", program.label);
            let code = self.run(shader, target).map_err(|messages| {
                Error::new(ErrorKind::Internal, format!("FXC refused the program {}: {messages}", program.label))
            })?;
            blobs.entries.insert(key, code.clone());
            Ok(code)
        };
        Ok([stage(&translation.vertex, c"vs_5_0")?, stage(&translation.fragment, c"ps_5_0")?])
    }

    /// The bytecode, or else the compiler's messages.
    fn run(&self, shader: &Shader, target: &CStr) -> Result<Vec<u8>, String> {
        let entry_point = CString::new(&*shader.entry_point).map_err(|error| error.to_string())?;
        let (mut code, mut messages) = (None, None);
        // SAFETY: the source has the length given, the strings end in zero, and the null arguments are optional.
        let result = unsafe {
            (self.compile)(
                shader.code.as_ptr(),
                shader.code.len(),
                c"skinlight".as_ptr(),
                null(),
                null(),
                entry_point.as_ptr(),
                target.as_ptr(),
                D3DCOMPILE_ENABLE_STRICTNESS,
                0,
                &mut code,
                &mut messages,
            )
        };
        match (code.filter(|_| result.is_ok()), messages) {
            (Some(code), _) => Ok(bytes(&code).to_vec()),
            (None, Some(messages)) => Err(String::from_utf8_lossy(bytes(&messages)).replace('\0', "")),
            (None, None) => Err(result.message()),
        }
    }
}

fn bytes(blob: &ID3DBlob) -> &[u8] {
    // SAFETY: a blob owns that many bytes for as long as it lives.
    unsafe { std::slice::from_raw_parts(blob.GetBufferPointer().cast(), blob.GetBufferSize()) }
}
