"""Measures a random walk's medium on a thick slab, so that a frame can describe it with a profile."""

import math
from dataclasses import dataclass

import numpy as np
from cycles_stage import Lens, Maps, Stage, look_at, make_slab
from exr_files import Array

# The values of N·V at which the slab is seen.
FACINGS = np.array([0.05, 0.2, 0.4, 0.7, 1.0])
EDGE_PIXELS = 240
ORIGIN = np.zeros(3)


@dataclass(frozen=True)
class Medium:
    """The inputs of Cycles' random walk."""

    color: tuple[float, ...]
    radius_mm: tuple[float, ...]


@dataclass(frozen=True)
class Response:
    """What a medium does on a flat, thick slab."""

    # One row of RGB for each of FACINGS: the volume is brighter from aside.
    reflectances: Array
    distance_mm: Array
    # The RMS difference between Burley's profile and the walk across a shadow's edge, as a share of the lit level.
    fit_error: Array

    def reflectance(self, facing: Array) -> Array:
        """RGB for each value of N·V."""
        return np.stack([np.interp(facing, FACINGS, channel) for channel in self.reflectances.T], axis=-1)


def burley_edge(x: Array) -> Array:
    """The share of Burley's profile that lies on the lit side of a straight edge, `x` distances d into the light."""
    angles = (np.arange(200) + 0.5) * math.pi / 400
    reach = np.abs(x)[..., None] / np.cos(angles)
    across = (np.exp(-reach) + 3 * np.exp(-reach / 3)).mean(axis=-1) / 8
    return np.where(x < 0, across, 1 - across)


def measure(medium: Medium, samples: int) -> Response:
    """It replaces Blender's scene, so it must come before the model's stage is made."""
    stage = Stage(make_slab, Maps(None, None, flip_v=False))
    stage.add_light(Lens(look_at(ORIGIN, [0, 0], 1), 1, True, (1, 1)), 1)
    # A walk's profile is about ten times narrower than its radius, so this holds the widest channel's tails.
    half_width_mm = max(medium.radius_mm) / 2

    def seen(facing: float, size: tuple[int, int], samples: int) -> Array:
        view = look_at(ORIGIN, [math.degrees(math.acos(facing)), 0], 0.5)
        lens = Lens(view, half_width_mm / 1000 * size[1] / size[0], True, size)
        return stage.walked(lens, medium.color, medium.radius_mm, samples, 0)

    reflectances = np.array([seen(facing, (32, 32), samples).mean(axis=(0, 1)) for facing in FACINGS])
    stage.shade_left_half()
    edge = seen(1, (EDGE_PIXELS, 16), samples).mean(axis=0) / reflectances[-1]
    x_mm = half_width_mm * (2 * np.arange(EDGE_PIXELS) + 1 - EDGE_PIXELS) / EDGE_PIXELS
    distances = half_width_mm * np.geomspace(0.002, 1, 600)
    squares = np.array([((burley_edge(x_mm / distance)[:, None] - edge) ** 2).mean(axis=0) for distance in distances])
    return Response(reflectances, distances[squares.argmin(axis=0)], np.sqrt(squares.min(axis=0)))


def fill_dropped_pixels(light: Array, skin: Array) -> Array:
    """Cycles starts no walk where a bumped normal faces away from the camera. Lit neighbours stand in there."""
    walked = (skin > 0) & (light.sum(axis=-1, keepdims=True) > 0.002)

    def sum_around(image: Array) -> Array:
        padded = np.pad(image, [(2, 2), (2, 2), (0, 0)])
        total: Array = np.lib.stride_tricks.sliding_window_view(padded, (5, 5), axis=(0, 1)).sum(axis=(-2, -1))
        return total

    mean = sum_around(light * walked) / np.maximum(sum_around(walked.astype(float)), 1)
    return np.where(~walked & (mean.min(axis=-1, keepdims=True) > 0.02), mean, light)
