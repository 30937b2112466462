//! naga's writers, set up for hosts.
//!
//! Every loop in our shaders ends, so none gets naga's counter, which would keep drivers from unrolling it. Array
//! indices are clamped. Texel coordinates are clamped in Metal alone, where a stray load is undefined behaviour. In the
//! other APIs it gives zero or an undefined value.

use naga::back::{glsl, hlsl, msl, spv};
use naga::proc::{BoundsCheckPolicies, BoundsCheckPolicy};

use super::{Attempt, Resource, ResourceKind, Shader};

pub const ENTRY_POINT: &str = "main";

const CLAMP_INDICES: BoundsCheckPolicies = BoundsCheckPolicies {
    index: BoundsCheckPolicy::Restrict,
    buffer: BoundsCheckPolicy::Restrict,
    image_load: BoundsCheckPolicy::Unchecked,
    binding_array: BoundsCheckPolicy::Unchecked,
};

/// A module that holds one stage.
pub struct Input<'a> {
    pub module: &'a naga::Module,
    pub info: &'a naga::valid::ModuleInfo,
    pub stage: naga::ShaderStage,
    pub resources: &'a [Resource],
}

impl Input<'_> {
    pub fn spirv(&self) -> Attempt<Shader> {
        let options = spv::Options {
            // naga's default flags differ between debug and release builds.
            flags: spv::WriterFlags::ADJUST_COORDINATE_SPACE,
            bounds_check_policies: CLAMP_INDICES,
            force_loop_bounding: false,
            ..Default::default()
        };
        let words = spv::write_vec(self.module, self.info, &options, None)?;
        Ok(Shader { code: bytemuck::cast_slice(&words).to_vec(), entry_point: ENTRY_POINT.into() })
    }

    pub fn hlsl(&self) -> Attempt<Shader> {
        let options = hlsl::Options {
            shader_model: hlsl::ShaderModel::V5_0,
            binding_map: self.map(|resource| hlsl::BindTarget { register: resource.slot, ..Default::default() }),
            force_loop_bounding: false,
            ..Default::default()
        };
        let mut text = String::new();
        let written =
            hlsl::Writer::new(&mut text, &options, &Default::default()).write(self.module, self.info, None)?;
        let entry_point = written.entry_point_names.into_iter().next().ok_or("no entry point was written")??;
        Ok(Shader { code: with_listed_zeros(&with_plain_sampler(&text)).into(), entry_point })
    }

    pub fn msl(&self) -> Attempt<Shader> {
        let resources = self.map(|&Resource { kind, slot, .. }| match (kind, slot as u8) {
            (ResourceKind::Constants, slot) => msl::BindTarget { buffer: Some(slot), ..Default::default() },
            (ResourceKind::Texture { .. }, slot) => msl::BindTarget { texture: Some(slot), ..Default::default() },
            (ResourceKind::Sampler, slot) => {
                msl::BindTarget { sampler: Some(msl::BindSamplerTarget::Resource(slot)), ..Default::default() }
            }
        });
        let options = msl::Options {
            lang_version: (2, 0),
            per_entry_point_map: [(ENTRY_POINT.into(), msl::EntryPointResources { resources, ..Default::default() })]
                .into(),
            fake_missing_bindings: false,
            bounds_check_policies: BoundsCheckPolicies { image_load: BoundsCheckPolicy::Restrict, ..CLAMP_INDICES },
            force_loop_bounding: false,
            ..Default::default()
        };
        let (text, written) = msl::write_string(self.module, self.info, &options, &Default::default())?;
        let entry_point = written.entry_point_names.into_iter().next().ok_or("no entry point was written")??;
        Ok(Shader { code: text.into(), entry_point })
    }

    pub fn glsl(&self, version: glsl::Version) -> Attempt<Shader> {
        let options =
            glsl::Options { version, binding_map: self.map(|resource| resource.slot as u8), ..Default::default() };
        let stage =
            glsl::PipelineOptions { shader_stage: self.stage, entry_point: ENTRY_POINT.into(), multiview: None };
        let mut text = String::new();
        glsl::Writer::new(&mut text, self.module, self.info, &options, &stage, CLAMP_INDICES)?.write()?;
        Ok(Shader { code: text.into(), entry_point: ENTRY_POINT.into() })
    }

    /// A writer's table of bindings.
    fn map<T, M: FromIterator<(naga::ResourceBinding, T)>>(&self, target: impl Fn(&Resource) -> T) -> M {
        let entry =
            |resource: &Resource| (naga::ResourceBinding { group: 0, binding: resource.binding }, target(resource));
        self.resources.iter().map(entry).collect()
    }
}

/// naga takes each sampler from a heap, through a buffer of indices, which needs shader model 5.1 and a root signature
/// like wgpu's. A program has one sampler at most, so this declares it at `s0` and drops the heaps and the buffer.
fn with_plain_sampler(hlsl: &str) -> String {
    let rewrite =
        |line: &str| match line.strip_prefix("static const SamplerState ").and_then(|rest| rest.split_once(' ')) {
            Some((name, _)) => format!("SamplerState {name} : register(s0);\n"),
            None if line.contains("SamplerHeap[") || line.contains("SamplerIndexArray") => String::new(),
            None => format!("{line}\n"),
        };
    hlsl.lines().map(rewrite).collect()
}

/// naga zeroes a local array with a cast to the array's type, which glslang cannot read. Hosts such as bgfx compile HLSL
/// with it, so this lists the elements.
fn with_listed_zeros(hlsl: &str) -> String {
    let rewrite = |line: &str| {
        let (declaration, cast) = line.strip_suffix("])0;")?.rsplit_once(" = (")?;
        let (element, count) = cast.split_once('[')?;
        let zeros = vec![format!("({element})0"); count.parse().ok()?];
        Some(format!("{declaration} = {{ {} }};\n", zeros.join(", ")))
    };
    hlsl.lines().map(|line| rewrite(line).unwrap_or_else(|| format!("{line}\n"))).collect()
}
