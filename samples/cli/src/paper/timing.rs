//! Table III: whole frames with 1, 3 and 5 heads.

use std::time::Instant;

use anyhow::Result;
use cpu_time::ProcessTime;

use super::conditions::{FAR, Lab, METHODS, ZOOM};
use super::{table_head, table_row};
use crate::bench::{Size, median};
use crate::studio::{Encoding, Scene};

const HEADS: [usize; 3] = [1, 3, 5];

fn scene(lab: &Lab, heads: usize, distance: f32, method: usize) -> Scene {
    Scene { heads, shadow_size: lab.scaled(512), light_map_size: lab.scaled(1024), ..lab.scene(distance, 60.0, method) }
}

/// The share of the picture that is skin.
fn coverage(lab: &mut Lab, heads: usize, distance: f32) -> Result<f32> {
    let scene = scene(lab, heads, distance, 0);
    let picture = lab.studio.picture(&lab.gpu, &scene, Size { width: 160, height: 90 }, Encoding::Display)?;
    Ok(picture.rgba().map(|[.., matte]| matte).sum::<f32>() / (picture.width * picture.height) as f32)
}

/// The distance at which `heads` cover as much as five far ones, and the share that they then cover.
fn frame_heads(lab: &mut Lab, heads: usize) -> Result<(f32, f32)> {
    let (wanted, mut distance) = (coverage(lab, 5, FAR)?.max(1e-3), FAR);
    for _ in 0..6 {
        distance = (distance * (coverage(lab, heads, distance)? / wanted).sqrt()).clamp(ZOOM, FAR);
    }
    Ok((distance, coverage(lab, heads, distance)?))
}

pub fn table(lab: &mut Lab, runs: u32) -> Result<String> {
    let size = Size { width: lab.height * 16 / 9, height: lab.height };
    let is_software = lab.gpu.is_software();
    let framings: Vec<_> = HEADS.into_iter().map(|heads| frame_heads(lab, heads)).collect::<Result<_>>()?;
    let mut samples = HEADS.map(|_| METHODS.map(|_| Vec::new()));
    for _ in 0..=runs {
        for ((heads, &(distance, _)), row) in HEADS.into_iter().zip(&framings).zip(&mut samples) {
            for (method, times) in row.iter_mut().enumerate() {
                let scene = scene(lab, heads, distance, method);
                let (process, wall) = (ProcessTime::try_now()?, Instant::now());
                lab.studio.draw(&lab.gpu, &scene, size)?;
                times.push(if is_software { process.try_elapsed()? } else { wall.elapsed() }.as_secs_f64() * 1e3);
            }
        }
    }
    let ms = samples.map(|row| row.map(|times| median(times.into_iter().skip(1))));

    let clock = if is_software { "the process's CPU time" } else { "time until the GPU is idle" };
    let mut table =
        format!("## Frame times\n\nMilliseconds of {clock} at {size}, the median of {runs} interleaved runs.\n\n");
    table += &table_head(["heads", "skin"].into_iter().chain(METHODS.map(|(name, _)| name)));
    for ((heads, (_, skin)), row) in HEADS.into_iter().zip(framings).zip(ms) {
        table += &table_row(
            [heads.to_string(), format!("{:.0}%", 100.0 * skin)].into_iter().chain(row.map(|ms| format!("{ms:.2}"))),
        );
    }
    let drops = ms[0].iter().zip(ms[2]).map(|(one, five)| format!("{:.0}%", 100.0 * (1.0 - one / five)));
    Ok(table + &table_row(["drop in frame rate, 1 to 5".to_owned(), String::new()].into_iter().chain(drops)))
}
