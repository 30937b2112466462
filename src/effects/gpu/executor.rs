//! Turns a schedule into commands. Everything that can fail is done before the first command is recorded.

use super::errors::checked;
use super::pipelines::{Compile, Pipeline};
use super::readbacks::Readbacks;
use super::scratch::ScratchPool;
use super::tables::Tables;
use super::timing::{PassTiming, Timer};
use super::uploads::Uploads;
use super::views::{HostViews, check_gl_target};
use crate::effects::schedule::{Bound, Draw, ProfileSlots, Program, ProgramMap, RenderPass, Schedule, Target, Uniform};
use crate::error::Result;

/// What outlives a call on one device.
pub struct WgpuExecutor {
    device: wgpu::Device,
    backend: wgpu::Backend,
    compile: Compile,
    sampler: wgpu::Sampler,
    pipelines: ProgramMap<Pipeline>,
    scratch: ScratchPool,
    tables: Tables,
    uploads: Uploads,
    readbacks: Readbacks,
    timer: Option<Timer>,
}

/// The GPU objects of a render pass: its target, and a pipeline and a bind group for each draw.
struct Objects {
    target: wgpu::TextureView,
    draws: Vec<(wgpu::RenderPipeline, wgpu::BindGroup)>,
}

impl WgpuExecutor {
    pub fn new(device: &wgpu::Device, compile: Compile) -> Result<Self> {
        let sampler = wgpu::SamplerDescriptor {
            label: Some("skinlight bilinear"),
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            ..Default::default()
        };
        Ok(Self {
            device: device.clone(),
            backend: device.adapter_info().backend,
            compile,
            sampler: checked(device, || device.create_sampler(&sampler))?,
            pipelines: ProgramMap::default(),
            scratch: ScratchPool::default(),
            tables: Tables::default(),
            uploads: Uploads::default(),
            readbacks: Readbacks::default(),
            timer: None,
        })
    }

    pub fn set_timing(&mut self, on: bool) -> Result<()> {
        if on != self.timer.is_some() {
            self.timer = on.then(|| Timer::new(&self.device)).transpose()?;
        }
        Ok(())
    }

    pub fn timings(&mut self) -> Vec<PassTiming> {
        self.timer.as_mut().map(Timer::latest).unwrap_or_default()
    }

    /// Whether a recorded call's readback has yet to be handed over.
    pub fn has_readbacks(&self) -> bool {
        self.readbacks.is_pending()
    }

    /// The readbacks of the calls that the GPU has finished since this was last asked, oldest first.
    pub fn readbacks(&mut self) -> Vec<Vec<u8>> {
        self.readbacks.finished()
    }

    pub fn memory_bytes(&self) -> u64 {
        self.scratch.bytes() + self.tables.bytes() + self.uploads.bytes()
    }

    pub fn trim(&mut self) {
        (self.scratch, self.uploads, self.tables) = Default::default();
    }

    /// Builds the pipelines and textures that `schedule` needs.
    pub fn prepare<T>(&mut self, schedule: &Schedule<'_, T>, profiles: &mut ProfileSlots) -> Result<()> {
        for scratch in schedule.scratch() {
            self.scratch.reserve(&self.device, scratch, schedule.readback == Some(scratch))?;
        }
        schedule.tables().try_for_each(|table| self.tables.refresh(&self.device, table, profiles))?;
        schedule.draws().try_for_each(|draw| self.build(&draw.program))
    }

    /// Builds a program's pipeline, unless it exists.
    pub fn build(&mut self, program: &Program) -> Result<()> {
        if !self.pipelines.contains_key(program) {
            let pipeline = checked(&self.device, || Pipeline::new(&self.device, program, self.compile))?;
            self.pipelines.insert(program.clone(), pipeline);
        }
        Ok(())
    }

    /// Records `schedule`. After an error, nothing has been recorded.
    pub fn record(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        schedule: &Schedule<'_, wgpu::Texture>,
        profiles: &mut ProfileSlots,
    ) -> Result<()> {
        if schedule.passes.is_empty() {
            return Ok(());
        }
        for (_, bound) in schedule.draws().flat_map(|draw| &draw.textures) {
            if let (Bound::Host(view), wgpu::Backend::Gl) = (bound, self.backend) {
                check_gl_target(view)?;
            }
        }
        self.prepare(schedule, profiles)?;
        let staged = self.uploads.stage(&self.device, &schedule.constants)?;
        let objects: Vec<Objects> = checked(&self.device, || {
            let mut views = HostViews::default();
            schedule.passes.iter().map(|pass| self.objects(pass, &staged.uniforms, &mut views)).collect()
        })?;
        let row = schedule.readback.map(|_| self.readbacks.begin(&self.device)).transpose()?;
        let results = self.timer.as_mut().map(|timer| timer.begin(&self.device)).transpose()?;

        self.uploads.copy(encoder, staged);
        for (index, (pass, objects)) in schedule.passes.iter().zip(&objects).enumerate() {
            encode(encoder, pass, objects, self.timer.as_ref().and_then(|timer| timer.writes(index)));
        }
        if let (Some(scratch), Some(row)) = (schedule.readback, row) {
            self.readbacks.end(encoder, row, scratch, self.scratch.view(scratch).texture());
        }
        if let (Some(timer), Some(results)) = (&mut self.timer, results) {
            timer.end(encoder, results, schedule.passes.iter().map(|pass| pass.label).collect());
        }
        Ok(())
    }

    fn objects<'a>(
        &self,
        pass: &RenderPass<'a, wgpu::Texture>,
        constants: &wgpu::Buffer,
        views: &mut HostViews<'a>,
    ) -> Objects {
        let target = match pass.target {
            Target::Host(image) => views.target(image),
            Target::Scratch(scratch) => self.scratch.view(scratch).clone(),
        };
        Objects { target, draws: pass.draws.iter().map(|draw| self.bind(draw, constants, views)).collect() }
    }

    fn bind<'a>(
        &self,
        draw: &Draw<'a, wgpu::Texture>,
        constants: &wgpu::Buffer,
        host_views: &mut HostViews<'a>,
    ) -> (wgpu::RenderPipeline, wgpu::BindGroup) {
        let views = draw.textures.iter().map(|(slot, bound)| match bound {
            Bound::Host(view) => (*slot, host_views.input(view)),
            Bound::Scratch(scratch) => (*slot, self.scratch.view(*scratch).clone()),
            Bound::Table(table) => (*slot, self.tables.view(table).clone()),
        });
        let views: Vec<_> = views.collect();
        let blocks = draw.blocks.iter().map(|&(slot, Uniform { offset, size })| {
            let binding = wgpu::BufferBinding { buffer: constants, offset, size: size.try_into().ok() };
            (slot, wgpu::BindingResource::Buffer(binding))
        });
        let sampler =
            draw.program.has_sampler().then_some((Program::SAMPLER, wgpu::BindingResource::Sampler(&self.sampler)));
        let textures = views.iter().map(|(slot, view)| (*slot, wgpu::BindingResource::TextureView(view)));
        let entries = blocks.chain(sampler).chain(textures);
        let entries: Vec<_> = entries.map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource }).collect();
        let Pipeline { pipeline, layout } = &self.pipelines[&draw.program];
        let descriptor = wgpu::BindGroupDescriptor { label: Some(draw.program.label), layout, entries: &entries };
        (pipeline.clone(), self.device.create_bind_group(&descriptor))
    }
}

fn encode(
    encoder: &mut wgpu::CommandEncoder,
    pass: &RenderPass<'_, wgpu::Texture>,
    objects: &Objects,
    timestamp_writes: Option<wgpu::RenderPassTimestampWrites<'_>>,
) {
    let load = if pass.clears { wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT) } else { wgpu::LoadOp::Load };
    let mut render = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(&format!("skinlight {}", pass.label)),
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view: &objects.target,
            depth_slice: None,
            resolve_target: None,
            ops: wgpu::Operations { load, store: wgpu::StoreOp::Store },
        })],
        timestamp_writes,
        ..Default::default()
    });
    let area = pass.area;
    render.set_viewport(area.x as f32, area.y as f32, area.width as f32, area.height as f32, 0.0, 1.0);
    for (Draw { scissor, vertices, .. }, (pipeline, bindings)) in pass.draws.iter().zip(&objects.draws) {
        render.set_scissor_rect(scissor.x, scissor.y, scissor.width, scissor.height);
        render.set_pipeline(pipeline);
        render.set_bind_group(0, bindings, &[]);
        render.draw(0..*vertices, 0..1);
    }
}
