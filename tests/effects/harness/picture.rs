//! Images on the CPU.

/// Linear RGBA, first row first.
#[derive(Clone, PartialEq)]
pub struct Picture {
    pub size: [u32; 2],
    pub pixels: Vec<[f32; 4]>,
}

pub fn grey(value: f32) -> [f32; 4] {
    [value, value, value, 1.0]
}

/// What a display shows for linear light, in 8-bit levels. Light above white goes on counting, and NaN is far off.
pub fn level(linear: f32) -> f32 {
    if linear.is_nan() { 1e9 } else { 255.0 * linear.max(0.0).powf(1.0 / 2.2) }
}

impl Picture {
    pub fn new(size: [u32; 2], mut pixel: impl FnMut(u32, u32) -> [f32; 4]) -> Self {
        Self { size, pixels: (0..size[0] * size[1]).map(|index| pixel(index % size[0], index / size[0])).collect() }
    }

    pub fn at(&self, x: u32, y: u32) -> [f32; 4] {
        assert!(x < self.size[0]);
        self.pixels[(y * self.size[0] + x) as usize]
    }

    pub fn centre(&self) -> [f32; 4] {
        self.at(self.size[0] / 2, self.size[1] / 2)
    }

    pub fn points(&self) -> impl Iterator<Item = (u32, u32)> + use<> {
        let [width, height] = self.size;
        (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
    }

    pub fn map(&self, change: impl Fn([f32; 4]) -> [f32; 4]) -> Self {
        Self::new(self.size, |x, y| change(self.at(x, y)))
    }

    /// Combines the colours of two pictures, and keeps this one's alpha.
    pub fn zip(&self, other: &Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        Self::new(self.size, |x, y| {
            let (a, b) = (self.at(x, y), other.at(x, y));
            [combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), a[3]]
        })
    }

    pub fn times(&self, factor: f32) -> Self {
        self.zip(self, |value, _| value * factor)
    }

    pub fn flipped(&self) -> Self {
        Self::new(self.size, |x, y| self.at(x, self.size[1] - 1 - y))
    }

    pub fn crop(&self, [left, top]: [u32; 2], size: [u32; 2]) -> Self {
        Self::new(size, |x, y| self.at(left + x, top + y))
    }

    /// A crop that starts between two columns.
    pub fn crop_between(&self, left: f64, top: u32, size: [u32; 2]) -> Self {
        let [a, b] = [0, 1].map(|column| self.crop([left as u32 + column, top], size));
        a.zip(&b, |a, b| a + (b - a) * left.fract() as f32)
    }

    /// This picture with `inner` laid over it.
    pub fn paste(&self, [left, top]: [u32; 2], inner: &Self) -> Self {
        Self::new(self.size, |x, y| {
            let (u, v) = (x.wrapping_sub(left), y.wrapping_sub(top));
            if u < inner.size[0] && v < inner.size[1] { inner.at(u, v) } else { self.at(x, y) }
        })
    }

    /// The mean of each square of `factor` pixels a side.
    pub fn shrunk(&self, factor: u32) -> Self {
        Self::new(self.size.map(|side| side / factor), |x, y| self.crop([x * factor, y * factor], [factor; 2]).mean())
    }

    pub fn mean(&self) -> [f32; 4] {
        let sum = |c: usize| self.pixels.iter().map(|pixel| f64::from(pixel[c])).sum::<f64>();
        std::array::from_fn(|c| (sum(c) / self.pixels.len() as f64) as f32)
    }

    /// The largest difference of colour, in display levels.
    pub fn worst(&self, other: &Self) -> f32 {
        self.worst_where(other, |_, _| true)
    }

    pub fn worst_where(&self, other: &Self, counts: impl Fn(u32, u32) -> bool) -> f32 {
        self.differences(other, counts).into_iter().fold(0.0, f32::max)
    }

    /// The difference of colour that all but one in 200 stay within, in display levels.
    pub fn nearly_worst_where(&self, other: &Self, counts: impl Fn(u32, u32) -> bool) -> f32 {
        let mut pixels: Vec<f32> =
            self.differences(other, counts).chunks(3).map(|c| c[0].max(c[1]).max(c[2])).collect();
        pixels.sort_by(f32::total_cmp);
        pixels[pixels.len() - 1 - pixels.len() / 200]
    }

    /// The root mean square difference of colour, in display levels.
    pub fn rms_where(&self, other: &Self, counts: impl Fn(u32, u32) -> bool) -> f32 {
        let differences = self.differences(other, counts);
        (differences.iter().map(|difference| difference * difference).sum::<f32>() / differences.len() as f32).sqrt()
    }

    /// How many of the pixels that count differ in any bit.
    pub fn changed_where(&self, other: &Self, counts: impl Fn(u32, u32) -> bool) -> usize {
        let bits = |picture: &Self, x, y| picture.at(x, y).map(f32::to_bits);
        self.points().filter(|&(x, y)| counts(x, y) && bits(self, x, y) != bits(other, x, y)).count()
    }

    fn differences(&self, other: &Self, counts: impl Fn(u32, u32) -> bool) -> Vec<f32> {
        assert_eq!(self.size, other.size);
        let differences: Vec<f32> = (self.points().filter(|&(x, y)| counts(x, y)))
            .flat_map(|(x, y)| (0..3).map(move |c| (level(self.at(x, y)[c]) - level(other.at(x, y)[c])).abs()))
            .collect();
        assert!(!differences.is_empty(), "no pixel counts");
        differences
    }
}
