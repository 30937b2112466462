//! Printed by `tools/accuracy/fit_medium.py`: polynomials, lowest power first, fitted to random walks.

/// ln(κ / (1 − A)), in the reflectance A.
pub const LOG_DECAY: [f32; 4] = [0.085, 0.155, -1.462, 0.782];
/// The share of the reflected light that [`LOG_RADIUS`] holds.
pub const MATCHED_SHARE: f32 = 0.75;
/// The logarithm of that share's radius in mean free paths, in A.
pub const LOG_RADIUS: [f32; 4] = [-0.399, 3.121, -2.567, 1.551];
/// ln(kernel / envelope), in r / (r + 2), then sin θ, then κ. Its RMS error is 0.06.
pub const LOG_KERNEL: [[[f32; 3]; 4]; 3] = [
    [[-1.257, -1.523, 0.459], [1.242, 0.386, 0.217], [-0.266, -4.133, 0.95], [-0.122, 3.387, -1.25]],
    [[0.196, 0.985, -3.438], [-2.303, 1.156, 6.25], [9.497, 7.961, -15.103], [-4.636, -14.829, 14.024]],
    [[-0.341, 2.741, 0.635], [2.353, 2.371, -12.507], [-12.471, -22.148, 36.909], [6.267, 24.195, -26.641]],
];
