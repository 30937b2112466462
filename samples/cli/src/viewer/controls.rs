//! The panel's settings.

use std::ops::RangeInclusive;

use egui::{CollapsingHeader, ComboBox, Slider, SliderClamping, Ui};
use skinlight::{LightMapMethod, Method, Settings};

use super::profile_editor;
use crate::names::Named;
use crate::studio::{Diffusion, Scene, Shading};

pub fn show(ui: &mut Ui, scene: &mut Scene, start: &Scene, chosen_lamp: &mut usize) {
    CollapsingHeader::new("Effects").default_open(true).show(ui, |ui| effects(ui, scene));
    CollapsingHeader::new("Lights").default_open(true).show(ui, |ui| lights(ui, scene, chosen_lamp));
    ui.collapsing("Profile", |ui| profile_editor::show(ui, &mut scene.profile));
    ui.collapsing("Material", |ui| {
        for knob in Shading::KNOBS {
            let name = knob.name.replace('_', " ");
            ui.add(slider((knob.value)(&mut scene.shading), knob.range.clone(), &name)).on_hover_text(knob.help);
        }
    });
    ui.collapsing("Camera", |ui| {
        let (camera, distance) = (&mut scene.camera, start.camera.distance);
        bearing(ui, &mut camera.azimuth, &mut camera.elevation);
        ui.add(slider(&mut camera.distance, 0.05 * distance..=50.0 * distance, "distance, m").logarithmic(true));
        ui.add(slider(&mut camera.fov, 1.0..=120.0, "field of view"));
        ui.add(Slider::new(&mut scene.heads, 1..=5).text("heads"));
        ui.add(Slider::new(&mut scene.supersample, 1..=4).text("supersample"));
        ui.checkbox(&mut scene.tone_curve, "tone curve");
    });
}

/// A slider that leaves its value alone until it is moved.
pub fn slider<'a>(value: &'a mut f32, range: RangeInclusive<f32>, text: &str) -> Slider<'a> {
    Slider::new(value, range).clamping(SliderClamping::Edits).text(text)
}

fn choose<T: Named>(ui: &mut Ui, label: &str, value: &mut T) {
    ComboBox::from_label(label).width(148.0).selected_text(value.name().unwrap_or_default()).show_ui(ui, |ui| {
        for (name, choice) in T::ALL {
            ui.selectable_value(value, *choice, *name);
        }
    });
}

fn choose_side(ui: &mut Ui, label: &str, side: &mut u32) {
    ComboBox::from_label(label).width(148.0).selected_text(side.to_string()).show_ui(ui, |ui| {
        for choice in [128, 256, 512, 1024, 2048, 4096] {
            ui.selectable_value(side, choice, choice.to_string());
        }
    });
}

fn bearing(ui: &mut Ui, azimuth: &mut f32, elevation: &mut f32) {
    ui.add(slider(azimuth, -180.0..=180.0, "azimuth"));
    ui.add(slider(elevation, -89.0..=89.0, "elevation"));
}

fn effects(ui: &mut Ui, scene: &mut Scene) {
    choose(ui, "method (1 to 8)", &mut scene.diffusion);
    let mut is_split = scene.split > 0.0;
    if ui.checkbox(&mut is_split, "before and after (B)").changed() {
        scene.split = if is_split { 0.5 } else { 0.0 };
    }
    let settings = &mut scene.settings;
    choose(ui, "debug view", &mut settings.debug_view);
    for number in Settings::NUMBERS {
        let slider = slider((number.value)(settings), number.range.clone(), &number.name.replace('_', " "));
        ui.add(slider.logarithmic(*number.range.end() > 1.0).smallest_positive(0.1)).on_hover_text(number.help.trim());
    }
    match scene.diffusion {
        Diffusion::None => {}
        Diffusion::Screen(method) => {
            if matches!(method, Method::Gaussians | Method::Jittered) {
                ui.add(slider(&mut settings.stretch.alpha, 0.0..=4.0, "alpha"));
                ui.add(slider(&mut settings.stretch.beta, 0.0..=4000.0, "beta"));
            } else {
                choose(ui, "quality", &mut settings.quality);
            }
            choose(ui, "transmittance", &mut settings.transmittance);
        }
        Diffusion::Texture(method) => {
            choose_side(ui, "light map", &mut scene.light_map_size);
            ui.checkbox(&mut scene.cull_light_map, "cull hidden texels");
            ui.checkbox(&mut scene.reuse_light_map, "keep the last light map");
            ui.add(slider(&mut scene.shading.material_transmittance, 0.0..=8.0, "transmittance"));
            if method == LightMapMethod::PoissonDisc {
                ui.weak("The disc follows no profile.");
            }
        }
    }
    ui.add(slider(&mut scene.bloom.intensity, 0.0..=1.0, "bloom"));
    if scene.bloom.intensity > 0.0 {
        ui.add(slider(&mut scene.bloom.radius, 0.01..=1.0, "its radius"));
        ui.add(slider(&mut scene.bloom.threshold, 0.0..=4.0, "its threshold"));
    }
}

fn lights(ui: &mut Ui, scene: &mut Scene, chosen: &mut usize) {
    ui.horizontal(|ui| {
        for (index, name) in ["key", "back", "fill"].into_iter().enumerate() {
            ui.selectable_value(chosen, index, name).on_hover_text("Right-drag in the picture to move it");
        }
        // The picker rounds the colour that it is shown, even when nobody touches it.
        let mut color = scene.lamps[*chosen].color;
        if ui.color_edit_button_rgb(&mut color).changed() {
            scene.lamps[*chosen].color = color;
        }
    });
    let lamp = &mut scene.lamps[*chosen];
    bearing(ui, &mut lamp.azimuth, &mut lamp.elevation);
    ui.add(slider(&mut lamp.intensity, 0.0..=12.0, "intensity"));
    ui.separator();
    ui.add(slider(&mut scene.exposure, -4.0..=4.0, "exposure"));
    choose_side(ui, "shadow maps", &mut scene.shadow_size);
}
