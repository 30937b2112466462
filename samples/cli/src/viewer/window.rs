//! The window, its events and its surface.

use std::sync::Arc;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use wgpu::CurrentSurfaceTexture as Acquired;
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::{Window, WindowId};

use super::Args;
use super::painter::Painter;
use super::session::Session;
use crate::gpu::Graphics;
use crate::model::Model;
use crate::studio::Scene;

pub struct Application<'a> {
    args: &'a Args,
    /// What the window will show, until it opens.
    waiting: Option<(Model, Scene)>,
    open: Option<Open>,
    pub outcome: Result<()>,
}

struct Open {
    session: Session,
    painter: Painter,
    input: egui_winit::State,
    configuration: wgpu::SurfaceConfiguration,
    surface: wgpu::Surface<'static>,
    instance: wgpu::Instance,
    gpu: Graphics,
    window: Arc<Window>,
}

impl<'a> Application<'a> {
    pub fn new(args: &'a Args, model: Model, scene: Scene) -> Self {
        Self { args, waiting: Some((model, scene)), open: None, outcome: Ok(()) }
    }

    fn stop_on_error(&mut self, events: &ActiveEventLoop, outcome: Result<()>) {
        if outcome.is_err() {
            self.outcome = outcome;
            events.exit();
        }
    }
}

impl ApplicationHandler for Application<'_> {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if let Some((model, scene)) = self.waiting.take() {
            let outcome = Open::new(events, self.args, &model, scene).map(|open| self.open = Some(open));
            self.stop_on_error(events, outcome);
        }
    }

    fn new_events(&mut self, _: &ActiveEventLoop, cause: StartCause) {
        if let (StartCause::ResumeTimeReached { .. }, Some(open)) = (cause, &self.open) {
            open.window.request_redraw();
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => events.exit(),
            WindowEvent::RedrawRequested if !events.exiting() => {
                let outcome = open.redraw(events);
                self.stop_on_error(events, outcome);
            }
            _ if open.input.on_window_event(&open.window, &event).repaint => open.window.request_redraw(),
            _ => {}
        }
    }

    /// The surface must go before the display that it is on.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}

impl Open {
    fn new(events: &ActiveEventLoop, args: &Args, model: &Model, scene: Scene) -> Result<Self> {
        let attributes = Window::default_attributes()
            .with_title(format!("skinlight: {}", model.name))
            .with_inner_size(LogicalSize::new(args.size.width, args.size.height));
        let window = Arc::new(events.create_window(attributes).context("cannot open a window")?);
        let display = Box::new(events.owned_display_handle());
        let instance = wgpu::Instance::new(Graphics::instance_descriptor(args.backend).with_display_handle(display));
        let advice = "found no device that can draw to the window: try another --backend, or install a driver";
        let surface = instance.create_surface(window.clone()).context(advice)?;
        let gpu = Graphics::open(&instance, Some(&surface)).context(advice)?;
        let mut configuration = surface.get_default_config(&gpu.adapter, 0, 0).context(advice)?;
        // egui blends sRGB codes as they are.
        let formats = surface.get_capabilities(&gpu.adapter).formats;
        let plain = [wgpu::TextureFormat::Bgra8Unorm, wgpu::TextureFormat::Rgba8Unorm];
        configuration.format =
            plain.into_iter().find(|format| formats.contains(format)).unwrap_or(configuration.format);
        configuration.present_mode = wgpu::PresentMode::AutoVsync;

        let context = egui::Context::default();
        context.set_theme(egui::Theme::Dark);
        let (scale, side) = (window.scale_factor() as f32, gpu.device.limits().max_texture_dimension_2d as usize);
        let input = egui_winit::State::new(context, egui::ViewportId::ROOT, events, Some(scale), None, Some(side));
        let session = Session::new(&gpu, model, scene, args.save_to.clone())?;
        let painter = Painter::new(&gpu, configuration.format);
        window.request_redraw();
        Ok(Self { session, painter, input, configuration, surface, instance, gpu, window })
    }

    fn redraw(&mut self, events: &ActiveEventLoop) -> Result<()> {
        events.set_control_flow(ControlFlow::Wait);
        let Some(target) = self.acquire()? else { return Ok(()) };
        let context = self.input.egui_ctx().clone();
        let input = self.input.take_egui_input(&self.window);
        let output = context.run(input, |context| self.session.show(context, &self.gpu, &mut self.painter));
        self.input.handle_platform_output(&self.window, output.platform_output);
        let meshes = context.tessellate(output.shapes, output.pixels_per_point);
        self.painter.paint(&self.gpu, &target.texture, output.pixels_per_point, &output.textures_delta, &meshes)?;
        self.window.pre_present_notify();
        self.gpu.queue.present(target);

        for viewport in output.viewport_output.values() {
            if viewport.commands.contains(&egui::ViewportCommand::Close) {
                events.exit();
            } else if let Some(time) = Instant::now().checked_add(viewport.repaint_delay) {
                events.set_control_flow(ControlFlow::WaitUntil(time));
            }
        }
        self.gpu.check()
    }

    /// The texture to draw into, unless there is none to be had just now.
    fn acquire(&mut self) -> Result<Option<wgpu::SurfaceTexture>> {
        let (size, most) = (self.window.inner_size(), self.gpu.device.limits().max_texture_dimension_2d);
        let size = (size.width.min(most), size.height.min(most));
        if size.0 == 0 || size.1 == 0 {
            return Ok(None);
        }
        if size != (self.configuration.width, self.configuration.height) {
            (self.configuration.width, self.configuration.height) = size;
            self.surface.configure(&self.gpu.device, &self.configuration);
            self.gpu.check()?;
        }
        match self.surface.get_current_texture() {
            Acquired::Success(texture) | Acquired::Suboptimal(texture) => return Ok(Some(texture)),
            Acquired::Occluded => return Ok(None),
            Acquired::Timeout | Acquired::Outdated => {}
            Acquired::Lost => self.surface = self.instance.create_surface(self.window.clone())?,
            Acquired::Validation => {
                self.gpu.check()?;
                bail!("the window's surface failed");
            }
        }
        // No size matches this one, so the next try configures the surface.
        self.configuration.width = 0;
        self.window.request_redraw();
        Ok(None)
    }
}
