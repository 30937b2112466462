//! The reference for the volume form: light walks through a convex body, one collision at a time. It shares no code and
//! no fitted constant with the library.
//!
//! The medium scatters isotropically. Light crosses the surface as it does in the subsurface models of path tracers: it
//! is refracted on its way in, with an index of 1.4, and leaves diffusely.

use std::f64::consts::TAU;

use crate::harness::*;

const REFRACTIVE_INDEX: f64 = 1.4;
/// A walk ends once it carries less than this.
const FAINTEST: f64 = 1e-4;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn next(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// A direction at this cosine from `axis`.
    fn around(&mut self, axis: DVec3, cosine: f64) -> DVec3 {
        let ((u, v), (sin, cos)) = (axis.any_orthonormal_pair(), (TAU * self.next()).sin_cos());
        axis * cosine + (u * cos + v * sin) * (1.0 - cosine * cosine).sqrt()
    }
}

/// One colour channel.
#[derive(Clone, Copy)]
pub struct Medium {
    pub mean_free_path_mm: f64,
    /// The share of light that survives a collision.
    pub scattering_albedo: f64,
}

/// Where a walk left the body, and what it still carried.
pub struct Exit {
    pub point: DVec3,
    pub normal: DVec3,
    pub weight: f64,
}

impl Medium {
    /// The walks that leave, of `count` that start at a point of the surface.
    fn walks(self, body: &Body, start: DVec3, normal: DVec3, count: u32) -> impl Iterator<Item = Exit> {
        let mut random = Random(1);
        (0..count).filter_map(move |_| {
            let cosine = (1.0 - random.next() / (REFRACTIVE_INDEX * REFRACTIVE_INDEX)).sqrt();
            let (mut point, mut direction, mut weight) = (start, random.around(-normal, cosine), 1.0);
            while weight > FAINTEST {
                let flight_mm = -self.mean_free_path_mm * (1.0 - random.next()).ln();
                let [_, (room_mm, normal)] = body.crossings(point, direction)?;
                if room_mm <= flight_mm {
                    return Some(Exit { point: point + room_mm * direction, normal, weight });
                }
                let cosine = 2.0 * random.next() - 1.0;
                (point, direction) = (point + flight_mm * direction, random.around(DVec3::Z, cosine));
                weight *= self.scattering_albedo;
            }
            None
        })
    }

    /// The light that leaves at `hit`, where `irradiance` gives what falls on the surface with a given normal. By
    /// reciprocity, the walks start at `hit`.
    pub fn leaving(self, body: &Body, hit: Hit, irradiance: impl Fn(DVec3) -> f64) -> f32 {
        const WALKS: u32 = 12_000;
        let exits = self.walks(body, hit.point, hit.normal, WALKS);
        (exits.map(|exit| exit.weight * irradiance(exit.normal)).sum::<f64>() / f64::from(WALKS)) as f32
    }

    /// What an artist would measure on a thick block: its albedo, and the distance of the Burley profile that holds three
    /// quarters of the light within the same radius.
    fn measured(self) -> [f32; 2] {
        const WALKS: u32 = 20_000;
        let block = Body::plane(DVec3::Z);
        let mut exits: Vec<Exit> = self.walks(&block, DVec3::ZERO, DVec3::Z, WALKS).collect();
        exits.sort_by(|a, b| a.point.length_squared().total_cmp(&b.point.length_squared()));
        let (total, mut within) = (exits.iter().map(|exit| exit.weight).sum::<f64>(), 0.0);
        let last = exits.iter().find(|exit| {
            within += exit.weight;
            within >= 0.75 * total
        });
        // (e^−x + 3 e^(−x/3)) / 4 = 1/4 at x = 3.397.
        [total / f64::from(WALKS), last.unwrap().point.length() / 3.397].map(|value| value as f32)
    }
}

/// The profile that a host would give for these media.
pub fn profile_of(media: [Medium; 3]) -> Profile {
    let measured = media.map(Medium::measured);
    burley(measured.map(|[_, distance]| distance)).with_albedo(measured.map(|[albedo, _]| albedo)).unwrap()
}
