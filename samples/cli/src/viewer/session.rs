//! What the window shows, and what its buttons save.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use egui::{Key, Label, Modifiers, RichText, TextureId, Ui};
use skinlight::PassTiming;

use super::painter::Painter;
use super::{controls, viewport};
use crate::bench::Size;
use crate::gpu::Graphics;
use crate::model::Model;
use crate::names::Named;
use crate::studio::{Diffusion, Encoding, Scene, Studio, export_profile, save_picture};

const PICTURE: TextureId = TextureId::User(0);
const METHOD_KEYS: [Key; 8] = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8];

#[derive(Clone, Copy)]
enum Saving {
    Screenshot,
    Frame,
    Profile,
}

const SAVINGS: [(Saving, &str, Key, &str); 3] = [
    (Saving::Screenshot, "Screenshot", Key::S, "S: a PNG of the picture"),
    (Saving::Frame, "Frame", Key::F, "F: a folder for `skinlight apply`"),
    (Saving::Profile, "Profile", Key::P, "P: JSON for Unity and --profile, and a C header"),
];

pub struct Session {
    studio: Studio,
    scene: Scene,
    /// What the flags asked for, to go back to.
    start: Scene,
    /// What the picture is of. It is drawn again only when that changes.
    drawn: Option<(Scene, Size)>,
    chosen_lamp: usize,
    folder: PathBuf,
    device: String,
    frame_time: Duration,
    passes: Option<Vec<PassTiming>>,
    status: Result<String>,
}

impl Session {
    pub fn new(gpu: &Graphics, model: &Model, scene: Scene, folder: PathBuf) -> Result<Self> {
        Ok(Self {
            studio: Studio::new(gpu, model)?,
            start: scene.clone(),
            scene,
            drawn: None,
            chosen_lamp: 0,
            folder,
            device: gpu.describe(),
            frame_time: Duration::ZERO,
            passes: None,
            status: Ok("Drag to orbit, right-drag to move the light, shift-drag to pan, and scroll to zoom.".to_owned()),
        })
    }

    pub fn show(&mut self, context: &egui::Context, gpu: &Graphics, painter: &mut Painter) {
        let mut savings = self.follow_keys(context);
        egui::SidePanel::left("controls").default_width(330.0).show(context, |ui| {
            ui.add_space(6.0);
            ui.horizontal_wrapped(|ui| {
                ui.label("Save");
                let pressed =
                    SAVINGS.iter().filter(|(_, name, _, help)| ui.button(*name).on_hover_text(*help).clicked());
                savings.extend(pressed.map(|(saving, ..)| *saving));
                ui.separator();
                if ui.button("Reset all").clicked() {
                    self.scene = self.start.clone();
                }
            });
            ui.separator();
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                controls::show(ui, &mut self.scene, &self.start, &mut self.chosen_lamp);
                ui.collapsing("Timings", |ui| self.show_timings(ui));
            });
        });
        let status = match &self.status {
            Ok(message) => RichText::new(message),
            Err(error) => RichText::new(format!("{error:#}")).color(context.style().visuals.error_fg_color),
        };
        // One line, or a message would change the picture's size.
        egui::TopBottomPanel::bottom("status").show(context, |ui| ui.add(Label::new(status).truncate()));
        egui::CentralPanel::default().frame(egui::Frame::NONE).show(context, |ui| {
            let size = viewport::show(ui, PICTURE, &mut self.scene, &self.start, self.chosen_lamp);
            let wanted = Some((self.scene.clone(), size));
            if self.drawn != wanted {
                self.drawn = wanted;
                if let Err(error) = self.draw(gpu, painter, size) {
                    self.report(Err(error));
                }
                // The timings above are of the frame before.
                context.request_repaint();
            }
            for saving in savings {
                let outcome = self.save(gpu, saving, size);
                self.report(outcome);
                context.request_repaint();
            }
        });
    }

    fn follow_keys(&mut self, context: &egui::Context) -> Vec<Saving> {
        let is_typing = context.wants_keyboard_input();
        let pressed = |key| !is_typing && context.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        for (key, (_, method)) in METHOD_KEYS.into_iter().zip(Diffusion::ALL) {
            if pressed(key) {
                self.scene.diffusion = *method;
            }
        }
        if pressed(Key::B) {
            self.scene.split = if self.scene.split > 0.0 { 0.0 } else { 0.5 };
        }
        if pressed(Key::Q) {
            context.send_viewport_cmd(egui::ViewportCommand::Close);
        }
        SAVINGS.into_iter().filter(|(_, _, key, _)| pressed(*key)).map(|(saving, ..)| saving).collect()
    }

    fn draw(&mut self, gpu: &Graphics, painter: &mut Painter, size: Size) -> Result<()> {
        let start = Instant::now();
        let (drawn, passes) = self.studio.draw_timed(gpu, &self.scene, size)?;
        (self.frame_time, self.passes) = (start.elapsed(), passes);
        painter.textures.insert(PICTURE, self.studio.present(gpu, &self.scene, &drawn, Encoding::Srgb)?);
        Ok(())
    }

    fn show_timings(&self, ui: &mut Ui) {
        ui.weak(&self.device);
        let line = |ui: &mut Ui, ms: f32, label: &str| ui.monospace(format!("{ms:8.2} ms  {label}"));
        line(ui, self.frame_time.as_secs_f32() * 1e3, "the whole frame");
        let Some(passes) = &self.passes else {
            ui.label("This device cannot time passes.");
            return;
        };
        line(ui, passes.iter().fold(0.0, |sum, pass| sum + pass.milliseconds), "skinlight");
        ui.separator();
        for pass in passes {
            line(ui, pass.milliseconds, pass.label);
        }
    }

    fn save(&mut self, gpu: &Graphics, saving: Saving, size: Size) -> Result<String> {
        let folder = &self.folder;
        std::fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
        let unused = |stem: &str, extensions: &[&str]| {
            let mut paths = (1..).map(|number: u32| folder.join(format!("{stem}_{number}")));
            let is_free = |path: &PathBuf| extensions.iter().all(|ending| !path.with_extension(ending).exists());
            paths.find(is_free).unwrap_or_default().with_extension(extensions[0])
        };
        match saving {
            Saving::Screenshot => {
                let path = unused("screenshot", &["png"]);
                save_picture(&path, &self.studio.picture(gpu, &self.scene, size, Encoding::Display)?)?;
                Ok(format!("saved {}", path.display()))
            }
            Saving::Frame => {
                let path = unused("frame", &[""]);
                self.studio.save_frame(gpu, &self.scene, size, &path)?;
                Ok(format!("saved {}", path.display()))
            }
            Saving::Profile => {
                let json = unused("profile", &["json", "h"]);
                let header = json.with_extension("h");
                export_profile(&json, &self.scene).and_then(|()| export_profile(&header, &self.scene))?;
                Ok(format!("saved {} and {}", json.display(), header.display()))
            }
        }
    }

    fn report(&mut self, outcome: Result<String>) {
        match &outcome {
            Ok(message) => eprintln!("{message}"),
            Err(error) => eprintln!("error: {error:#}"),
        }
        self.status = outcome;
    }
}
