//! Refuses what the device cannot do with the host's textures. hal checks nothing.

use std::collections::HashMap;

use wgpu::{TextureFormat, TextureUsages};
use wgpu_hal::TextureFormatCapabilities as Can;

use super::backend::Needs;
use super::device::HalDevice;
use crate::Result;
use crate::effects::schedule::{BindingKind, Bound, Schedule, Target};
use crate::error::ensure;
use crate::host::HostTexture;

/// What the device can do with each format that it has been asked about.
#[derive(Default)]
pub(super) struct Formats(HashMap<TextureFormat, Can>);

impl Formats {
    pub(super) fn check(
        &mut self,
        gpu: &HalDevice,
        Needs { trusts_descriptions, .. }: Needs,
        schedule: &Schedule<'_, HostTexture>,
        textures: &[HostTexture],
    ) -> Result<()> {
        for texture in textures {
            texture.check_description(gpu.limits())?;
            let usage = texture.role.usage();
            let mut needed = Can::empty();
            needed.set(Can::SAMPLED, usage.contains(TextureUsages::TEXTURE_BINDING));
            needed.set(Can::COLOR_ATTACHMENT, usage.contains(TextureUsages::RENDER_ATTACHMENT));
            texture.check_format(self.of(gpu, texture).contains(needed))?;
            // Where an input is held against the texture itself, that shows its samples to exist. Some drivers that can
            // read them do not say so.
            if trusts_descriptions || usage.contains(TextureUsages::RENDER_ATTACHMENT) {
                self.check_samples(gpu, texture)?;
            }
        }
        for pass in &schedule.passes {
            for draw in &pass.draws {
                if let (Target::Host(image), Some(_)) = (pass.target, draw.program.target().blend) {
                    image.texture.check_format(self.of(gpu, &image.texture).contains(Can::COLOR_ATTACHMENT_BLEND))?;
                }
                let inputs = draw.program.textures.iter().filter(|input| input.kind != BindingKind::Absent);
                for ((_, bound), input) in draw.textures.iter().zip(inputs) {
                    if let (Bound::Host(view), true) = (bound, input.filterable) {
                        view.texture.check_format(self.of(gpu, view.texture).contains(Can::SAMPLED_LINEAR))?;
                    }
                }
            }
        }
        Ok(())
    }

    fn check_samples(&mut self, gpu: &HalDevice, texture: &HostTexture) -> Result<()> {
        let HostTexture { name, info, .. } = texture;
        let needed = match info.samples {
            1 => return Ok(()),
            2 => Some(Can::MULTISAMPLE_X2),
            4 => Some(Can::MULTISAMPLE_X4),
            8 => Some(Can::MULTISAMPLE_X8),
            16 => Some(Can::MULTISAMPLE_X16),
            _ => None,
        };
        ensure!(
            needed.is_some_and(|needed| self.of(gpu, texture).contains(needed)),
            Unsupported,
            "{name}.sample_count is {}, which this device lacks for {}: give the count that the texture was made with",
            info.samples,
            crate::names::format(info.format)
        );
        Ok(())
    }

    fn of(&mut self, gpu: &HalDevice, texture: &HostTexture) -> Can {
        let format = texture.info.format;
        // SAFETY: the adapter is only asked a question.
        *self.0.entry(format).or_insert_with(|| unsafe { gpu.exposed.adapter.texture_format_capabilities(format) })
    }
}
