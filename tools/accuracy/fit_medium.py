#!/usr/bin/env python3
"""Fit the constants of src/profiles/medium_fit.rs to random walks through spheres, and print that file.

The medium scatters isotropically and its mean free path is the unit of length. A walk starts at the origin along a
refracted direction about +Z, and ends where it first leaves the body. No picture takes part in the fit.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

REFRACTIVE_INDEX = 1.4
WALKS = 150_000
MOST_COLLISIONS = 1500
# The last sphere stands for a half-space.
RADII = [0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 9, 14, 30, 1e4]
# The decay rates κ that the fit covers: reflectances from 0.084 to 0.93.
DECAYS = np.array([0.05, 0.08, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.993])
# The share of reflected light whose radius sets the medium's scale.
MATCHED_SHARE = 0.75
# A bin counts as if its relative error were no less than this.
LEAST_ERROR = 0.05


def walk(radius: float, random: np.random.Generator) -> tuple[Array, Array]:
    """Each walk's chord from entry to exit, and its number of collisions."""
    sine = np.sqrt(random.random(WALKS)) / REFRACTIVE_INDEX
    direction = np.stack([sine, 0 * sine, np.sqrt(1 - sine**2)], 1)
    centre, point = np.array([0, 0, radius]), np.zeros((WALKS, 3))
    chords, collisions = [], []
    for count in range(MOST_COLLISIONS):
        offset, step = point - centre, random.exponential(size=len(point))
        along = (offset * direction).sum(1)
        to_surface = np.sqrt(np.maximum(along**2 + radius**2 - (offset**2).sum(1), 0)) - along
        point = point + direction * np.minimum(step, to_surface)[:, None]
        leaves = to_surface <= step
        chords.append(np.linalg.norm(point[leaves], axis=1))
        collisions.append(np.full(leaves.sum(), float(count)))
        point = point[~leaves]
        direction = random.normal(size=point.shape)
        direction /= np.linalg.norm(direction, axis=1, keepdims=True)
    return np.concatenate(chords), np.concatenate(collisions)


def survival(decay: float, collisions: Array) -> Array:
    """The light that is left, where the single-scattering albedo is κ / artanh κ."""
    left: Array = (decay / np.arctanh(decay)) ** collisions
    return left


def envelope(chord: Array, sine: Array, decay: float) -> Array:
    """The scattered light's known limits, as `Medium::kernel` has them: 1/r nearby, and a dipole far away."""
    padded = chord + 2
    dipole = (1 + decay * padded + (decay * padded * sine) ** 2) / padded
    limits: Array = decay / np.arctanh(decay) * dipole * np.exp(-decay * chord) / (chord * padded)
    return limits


def kernel_rows(radius: float, chords: Array, collisions: Array, decay: float) -> Array:
    """One weighted equation for each ring of a sphere: the polynomial's terms, then the value that it should have."""
    longest = min(2 * radius, 10 / decay, 60)
    edges = np.concatenate([np.geomspace(0.03, longest / 2, 16), np.linspace(longest / 2, longest, 9)[1:]])
    # Light that never scatters has a closed form.
    light = survival(decay, collisions) * (collisions > 0)
    total, squares = (np.histogram(chords, edges, weights=weights)[0] for weights in (light, light**2))
    sure = total**2 > 20 * squares
    chord = ((edges[1:] + edges[:-1]) / 2)[sure]
    sine = chord / (2 * radius)
    # The part of a sphere within a chord r of a point has the area π r², as on a plane.
    kernel = (total / (WALKS * np.pi * np.diff(edges**2)))[sure]
    terms = [(chord / (chord + 2)) ** i * sine**j * decay**k for i in range(3) for j in range(4) for k in range(3)]
    error = np.sqrt(squares[sure] / total[sure] ** 2 + LEAST_ERROR**2)
    rows: Array = np.stack([*terms, np.log(kernel / envelope(chord, sine, decay))], 1) / error[:, None]
    return rows


def half_space(chords: Array, collisions: Array, decay: float) -> tuple[float, float]:
    """The reflectance, and the radius that holds MATCHED_SHARE of it."""
    order = np.argsort(chords)
    within = np.cumsum(survival(decay, collisions)[order])
    return within[-1] / WALKS, float(np.interp(MATCHED_SHARE * within[-1], within, chords[order]))


def main() -> None:
    random = np.random.default_rng(1)
    walks = [walk(radius, random) for radius in RADII]
    rows = np.concatenate([kernel_rows(r, *own, decay) for r, own in zip(RADII, walks, strict=True) for decay in DECAYS])
    kernel = np.linalg.lstsq(rows[:, :-1], rows[:, -1], rcond=None)[0]
    error = np.linalg.norm(rows[:, :-1] @ kernel - rows[:, -1]) / np.linalg.norm(rows[:, 0])
    albedo, radius = np.array([half_space(*walks[-1], decay) for decay in DECAYS]).T
    fit = np.polynomial.polynomial.polyfit
    print("//! Printed by `tools/accuracy/fit_medium.py`: polynomials, lowest power first, fitted to random walks.\n")
    print("/// ln(κ / (1 − A)), in the reflectance A.")
    print(f"pub const LOG_DECAY: [f32; 4] = {fit(albedo, np.log(DECAYS / (1 - albedo)), 3).round(3).tolist()};")
    print(f"/// The share of the reflected light that [`LOG_RADIUS`] holds.\npub const MATCHED_SHARE: f32 = {MATCHED_SHARE};")
    print("/// The logarithm of that share's radius in mean free paths, in A.")
    print(f"pub const LOG_RADIUS: [f32; 4] = {fit(albedo, np.log(radius), 3).round(3).tolist()};")
    print(f"/// ln(kernel / envelope), in r / (r + 2), then sin θ, then κ. Its RMS error is {error:.2f}.")
    print(f"pub const LOG_KERNEL: [[[f32; 3]; 4]; 3] = {kernel.reshape(3, 4, 3).round(3).tolist()};")


if __name__ == "__main__":
    main()
