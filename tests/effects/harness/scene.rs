//! Solids, and the G-buffers and shadow maps that a view of them gives. Lengths are millimetres.

use glam::DMat3;

use super::*;

#[derive(Clone)]
pub enum Body {
    /// The points p with `normal · p <= offset` for every face.
    Convex(Vec<(DVec3, f64)>),
    Sphere(DVec3, f64),
    /// A centre, and the matrix that takes an offset from it to the unit ball.
    Ellipsoid(DVec3, DMat3),
}

impl Body {
    /// Everything behind a plane through the origin.
    pub fn plane(normal: DVec3) -> Self {
        Self::Convex(vec![(normal.normalize(), 0.0)])
    }

    /// A slab whose front is the plane z = 0.
    pub fn slab(thickness_mm: f64) -> Self {
        Self::plane(DVec3::Z).cut(DVec3::NEG_Z, dvec3(0.0, 0.0, -thickness_mm))
    }

    /// An ellipsoid with these radii, turned about Y.
    pub fn ellipsoid(centre: DVec3, radii: DVec3, degrees: f64) -> Self {
        Self::Ellipsoid(centre, DMat3::from_diagonal(radii.recip()) * DMat3::from_rotation_y(-degrees.to_radians()))
    }

    /// A cylinder about the Y axis: an ellipsoid 20 m long.
    pub fn cylinder(radius_mm: f64) -> Self {
        Self::ellipsoid(DVec3::ZERO, dvec3(radius_mm, 1e4, radius_mm), 0.0)
    }

    /// Removes what lies in front of the plane through `point`.
    pub fn cut(self, normal: DVec3, point: DVec3) -> Self {
        let Self::Convex(mut faces) = self else { panic!("only a body with flat faces can be cut") };
        faces.push((normal.normalize(), normal.normalize().dot(point)));
        Self::Convex(faces)
    }

    /// The depth and normal at which a ray enters.
    pub fn entry(&self, origin: DVec3, step: DVec3) -> Option<(f64, DVec3)> {
        self.crossings(origin, step).map(|[entry, _]| entry).filter(|entry| entry.0 > 0.0)
    }

    /// The depths and outward normals at which a line enters and leaves.
    pub fn crossings(&self, origin: DVec3, step: DVec3) -> Option<[(f64, DVec3); 2]> {
        match self {
            Self::Convex(faces) => {
                let (mut entry, mut exit) = ((f64::NEG_INFINITY, DVec3::ZERO), (f64::INFINITY, DVec3::ZERO));
                for &(normal, offset) in faces {
                    let (room, speed) = (offset - normal.dot(origin), normal.dot(step));
                    if speed == 0.0 && room < 0.0 {
                        return None;
                    } else if speed > 0.0 && room / speed < exit.0 {
                        exit = (room / speed, normal);
                    } else if speed < 0.0 && room / speed > entry.0 {
                        entry = (room / speed, normal);
                    }
                }
                (entry.0 < exit.0).then_some([entry, exit])
            }
            &Self::Sphere(centre, radius) => Self::ellipsoid(centre, DVec3::splat(radius), 0.0).crossings(origin, step),
            &Self::Ellipsoid(centre, to_ball) => {
                let (origin, step) = (to_ball * (origin - centre), to_ball * step);
                let nearest = -origin.dot(step) / step.length_squared();
                let half = ((1.0 - (origin + nearest * step).length_squared()) / step.length_squared()).sqrt();
                let crossing = |depth: f64| (depth, (to_ball.transpose() * (origin + depth * step)).normalize());
                (half > 0.0).then(|| [nearest - half, nearest + half].map(crossing))
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Hit {
    pub point: DVec3,
    pub normal: DVec3,
    /// Along the view axis.
    pub depth_mm: f64,
    /// An index into the scene.
    pub body: usize,
}

/// What each pixel of a view sees.
pub struct Shot {
    pub view: View,
    hits: Vec<Option<Hit>>,
}

impl Shot {
    pub fn new(view: View, bodies: &[Body]) -> Self {
        let cast = |index: u32| {
            let (origin, step) = view.ray(index % view.size[0], index / view.size[0]);
            let hit = |(body, solid): (usize, &Body)| {
                let (depth_mm, normal) = solid.entry(origin, step)?;
                Some(Hit { point: origin + depth_mm * step, normal, depth_mm, body })
            };
            bodies.iter().enumerate().filter_map(hit).min_by(|a, b| a.depth_mm.total_cmp(&b.depth_mm))
        };
        Self { view, hits: (0..view.size[0] * view.size[1]).map(cast).collect() }
    }

    /// The plane z = 0.
    pub fn wall(view: View) -> Self {
        Self::new(view, &[Body::plane(DVec3::Z)])
    }

    /// A ball of 12 mm radius in front of nothing.
    pub fn ball(view: View) -> Self {
        Self::new(view, &[Body::Sphere(DVec3::ZERO, 12.0)])
    }

    pub fn hit(&self, x: u32, y: u32) -> Option<Hit> {
        self.hits[(y * self.view.size[0] + x) as usize]
    }

    pub fn covers(&self, x: u32, y: u32) -> bool {
        self.hit(x, y).is_some()
    }

    /// Whether every pixel within `margin` along either axis shows a body.
    pub fn covers_around(&self, x: u32, y: u32, margin: u32) -> bool {
        let [width, height] = self.view.size;
        let is_inside = x >= margin && y >= margin && x + margin < width && y + margin < height;
        is_inside
            && [(x - margin, y), (x + margin, y), (x, y - margin), (x, y + margin)]
                .iter()
                .all(|&(x, y)| self.covers(x, y))
    }

    /// Empty pixels are 0.
    pub fn paint(&self, color: impl Fn(Hit) -> [f32; 4]) -> Picture {
        Picture::new(self.view.size, |x, y| self.hit(x, y).map_or([0.0; 4], &color))
    }

    /// Hard shadows both ways, and a smooth fall-off.
    pub fn dappled(&self) -> Picture {
        self.paint(|Hit { point, normal, .. }| {
            let lit = (point.x > 1.0) != (point.y + 0.3 * point.x > 2.0);
            grey(SHADOWED + if lit { 0.75 * normal.dot(dvec3(0.36, 0.48, 0.8)).max(0.0) as f32 } else { 0.0 })
        })
    }

    pub fn matte(&self) -> Picture {
        self.paint(|_| [1.0; 4])
    }

    pub fn depth(&self) -> Picture {
        Picture::new(self.view.size, |x, y| [self.view.stored_depth(self.hit(x, y).map(|hit| hit.point)); 4])
    }

    pub fn normals(&self) -> Picture {
        self.paint(|hit| hit.normal.as_vec3().extend(1.0).to_array())
    }

    pub fn shadow_map(&self) -> ShadowMap {
        ShadowMap::new(upload(&self.depth(), Format::Depth32Float).texture, self.view.camera())
    }

    /// A frame with the required inputs alone, in which every body is skin.
    pub fn frame(&self, color: &Picture) -> Frame {
        let matte = Matte::new(upload(&self.matte(), Format::R8Unorm), Channel::R);
        let mut scattering = Scattering::new(upload(&self.depth(), Format::Depth32Float), matte, self.view.camera());
        scattering.meters_per_unit = (self.view.mm_per_unit / 1000.0) as f32;
        let mut frame = plain_frame(color);
        frame.scattering = Some(scattering);
        frame
    }
}
