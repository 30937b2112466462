"""Renders frames for `skinlight apply` from a glTF model, each with its path-traced truth (docs/accuracy-tools.md).

The truth is the light after Cycles' Burley diffusion or its random walk, times albedo, plus specular. It is the mean
of two renders, whose difference gives its noise.
"""

import argparse
import json
import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import exr_files
import numpy as np
import volume
from cycles_stage import Lens, Maps, Render, Stage, import_body, look_at
from exr_files import Array

AMBIENT = 0.02
BACKDROP = np.array([0.05, 0.25, 0.6])
HALF_ANGLE = math.radians(15)
# Input images are rendered with this many samples: few for one hard light, and more under a sky or several lights.
FEW_SAMPLES, MANY_SAMPLES = 4, 128
SLAB_SAMPLES = 256


@dataclass(frozen=True)
class Lamp:
    """A white light. Its keys are those of `Shot`."""

    light: list[float]
    light_type: str = "point"
    intensity: float = 1.5


@dataclass(frozen=True)
class Shot:
    """One frame. Directions are azimuth (0 is the model's front, +Z; 90 is +X) and elevation, in degrees."""

    name: str
    # The point looked at, in shares of the model's bounding box, and the view's height there, in shares of its height.
    target: list[float]
    height: float
    camera: list[float]
    light: list[float]
    light_type: str = "point"
    intensity: float = 1.5
    other_lights: list[dict[str, Any]] = field(default_factory=list)
    # The colour of an even sky, which the frame passes as its ambient light.
    sky: list[float] = field(default_factory=lambda: [0, 0, 0])
    shadow_map_size: int = 1024
    orthographic: bool = False
    # The profile of Burley's diffusion.
    distance_mm: list[float] = field(default_factory=lambda: [1.05, 0.39, 0.19])
    # The medium of the random walk, as Cycles takes it. This one has about the profile above.
    walk_color: list[float] = field(default_factory=lambda: [0.6, 0.35, 0.25])
    walk_radius_mm: list[float] = field(default_factory=lambda: [19.6, 11, 6.3])

    def lamps(self) -> list[Lamp]:
        return [Lamp(self.light, self.light_type, self.intensity), *(Lamp(**keys) for keys in self.other_lights)]

    def medium(self) -> volume.Medium:
        return volume.Medium(tuple(self.walk_color), tuple(self.walk_radius_mm))


def projection(lens: Lens, near: float, far: float) -> Array:
    """Reversed depth: 1 at `near` and 0 at `far`."""
    matrix = np.diag([lens.size[1] / lens.size[0] / lens.half_height, 1 / lens.half_height, 0, 1])
    matrix[2, 2:] = np.array([1, far]) / (far - near)
    if not lens.orthographic:
        matrix[2] *= near
        matrix[3] = [0, 0, -1, 0]
    return matrix


def depth_image(render: Render, world_to_clip: Array) -> Array:
    clip = render.position @ world_to_clip[:, :3].T + world_to_clip[:, 3]
    return np.divide(clip[..., 2], clip[..., 3], out=np.zeros(clip.shape[:2]), where=render.coverage[..., 0] > 0)


def render_light(stage: Stage, lamp: Lamp, map_size: int, map_path: Path) -> dict[str, object]:
    """Adds a light, writes a shadow map that just holds the model, and returns the light's JSON."""
    centre = (stage.points.min(axis=0) + stage.points.max(axis=0)) / 2
    radius = float(np.linalg.norm(stage.points - centre, axis=1).max())
    distance, directional = 4 * radius, lamp.light_type == "directional"
    view = look_at(centre, lamp.light, distance)
    seen = stage.points @ view[:3, :3].T + view[:3, 3]
    extent = 1.01 * float(np.abs(seen[:, :2] / (1 if directional else seen[:, 2:])).max())
    lens = Lens(view, extent, directional, (map_size, map_size))
    color = lamp.intensity * (1 if directional else distance**2)
    stage.add_light(lens, color)
    to_clip = projection(lens, distance - 1.5 * radius, distance + 1.5 * radius)
    # Engines keep shadow maps in 16 bits.
    depth = np.round(depth_image(stage.geometry(lens), to_clip @ view) * 65535) / 65535
    exr_files.write(map_path, depth, np.float32)
    back = view[2, :3]
    place = {"direction": (-back).tolist()} if directional else {"position": (centre + distance * back).tolist()}
    matrices = {"view": view.tolist(), "projection": to_clip.tolist()}
    return {"type": lamp.light_type, **place, "color": [color] * 3, **matrices, "shadow_map": map_path.name}


def facing(geometry: Render, lens: Lens) -> Array:
    """N·V at each pixel."""
    eye = np.linalg.inv(lens.view)[:3]
    to_eye = eye[:, 2] if lens.orthographic else eye[:, 3] - geometry.position
    cosine: Array = (geometry.normal * to_eye).sum(axis=-1) / np.linalg.norm(to_eye, axis=-1)
    return cosine


def render_frame(
    stage: Stage, shot: Shot, walk: volume.Response | None, size: tuple[int, int], samples: int, folder: Path
) -> None:
    """The truth is a random walk if `walk` gives its medium's response, and else Burley's diffusion."""
    folder.mkdir(parents=True, exist_ok=True)
    stage.reset_lights(shot.sky)
    stage.paint_bare_surfaces(walk.reflectances[-1].tolist() if walk else None)
    lights = [
        render_light(stage, lamp, shot.shadow_map_size, folder / f"shadow{index}.exr")
        for index, lamp in enumerate(shot.lamps())
    ]
    input_samples = MANY_SAMPLES if any(shot.sky) or shot.other_lights else FEW_SAMPLES
    least, extent = stage.points.min(axis=0), np.ptp(stage.points, axis=0)
    half_height, diagonal = float(shot.height * extent[1] / 2), float(np.linalg.norm(extent))
    distance = 2 * diagonal if shot.orthographic else half_height / math.tan(HALF_ANGLE)
    view = look_at(least + extent * shot.target, shot.camera, distance)
    lens = Lens(view, half_height if shot.orthographic else math.tan(HALF_ANGLE), shot.orthographic, size)
    to_clip = projection(lens, distance / 100, distance + 10 * diagonal)

    geometry = stage.geometry(lens)
    skin = geometry.coverage
    albedo, specular = geometry.color * skin, stage.specular(lens, input_samples) * skin
    profile = {"model": "burley", "distance_mm": shot.distance_mm}
    if walk:
        # Brightening from aside is the host's shading. With it in the albedo, flat lit skin equals the truth.
        reflectance = walk.reflectance(facing(geometry, lens))
        albedo = albedo * reflectance / walk.reflectances[-1]
        profile |= {"distance_mm": walk.distance_mm.tolist(), "albedo": walk.reflectances[-1].tolist()}

    def scattered(seed: int) -> Array:
        if not walk:
            return stage.scattered(lens, shot.distance_mm, samples, seed)
        light = stage.walked(lens, shot.walk_color, shot.walk_radius_mm, samples, seed)
        return volume.fill_dropped_pixels(light / reflectance, skin)

    def shade(irradiance: Array) -> Array:
        return albedo * (irradiance + AMBIENT) + BACKDROP * (1 - skin)

    images = {
        "diffuse": shade(stage.irradiance(lens, input_samples)),
        "specular": specular,
        "albedo": albedo,
        "normal": geometry.normal * skin,
        "matte": skin[..., 0],
        "depth": depth_image(geometry, to_clip @ view),
    }
    for name, pixels in images.items():
        exr_files.write(folder / f"{name}.exr", pixels, np.float32 if name == "depth" else np.float16)
    frame = {
        "version": 1,
        "meters_per_unit": 1,
        "camera": {"view": view.tolist(), "projection": to_clip.tolist()},
        "images": {name: f"{name}.exr" for name in images},
        "profile": profile,
        "lights": lights,
        "ambient": shot.sky,
    }
    (folder / "frame.json").write_text(json.dumps(frame, indent=2) + "\n")

    first, second = (shade(scattered(seed)) + specular for seed in (1, 2))
    exr_files.write(folder / "truth.exr", (first + second) / 2)
    # The mean of two independent renders has half the deviation of their difference.
    difference = exr_files.display_levels(first) - exr_files.display_levels(second)
    noise = float(np.sqrt(np.mean(difference[skin[..., 0] > 0] ** 2))) / 2 if skin.any() else 0.0
    truth = {"samples_per_pixel": 2 * samples, "noise_rmse": round(noise, 3)}
    (folder / "truth.json").write_text(json.dumps(truth) + "\n")


def read_shots(path: Path) -> list[Shot]:
    try:
        shots = [Shot(**keys) for keys in json.loads(path.read_bytes())]
        lamps = [(shot, lamp) for shot in shots for lamp in shot.lamps()]
    except (OSError, TypeError, ValueError) as error:
        raise SystemExit(f"error: cannot read {path}: {error}") from error
    for shot, lamp in lamps:
        if lamp.light_type not in ("point", "directional"):
            raise SystemExit(f"error: {path}: the light_type of {shot.name} must be point or directional")
    return shots


def parse_size(text: str) -> tuple[int, int]:
    width, height = text.lower().split("x")
    return int(width), int(height)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path, help="a .glb or .gltf file; all of it is taken as skin")
    parser.add_argument("out", type=Path, help="gets one folder for each shot")
    parser.add_argument("--truth", choices=["burley", "random-walk"], default="burley", help="default burley")
    parser.add_argument("--shots", type=Path, default=Path(__file__).with_name("shots.json"), help="a list of shots")
    parser.add_argument("--size", type=parse_size, default=(640, 448), help="default 640x448")
    parser.add_argument("--samples", type=int, default=512, help="for each of the truth's two renders; default 512")
    parser.add_argument("--meters-per-unit", type=float, default=1.0, help="the model's scale")
    parser.add_argument("--subdivide", type=int, default=0, help="levels of smoothing, for a coarse mesh")
    parser.add_argument("--albedo", type=Path, help="an sRGB texture, in place of the model's")
    parser.add_argument("--normal-map", type=Path, help="a tangent-space texture, in place of the model's")
    parser.add_argument("--flip-v", action="store_true", help="those two textures have their origin at the bottom")
    args = parser.parse_args()
    for path in (args.model, args.albedo, args.normal_map):
        if path and not path.is_file():
            parser.error(f"{path} is missing")
    shots = read_shots(args.shots)
    media = {shot.medium() for shot in shots if args.truth == "random-walk"}
    walks = {medium: volume.measure(medium, SLAB_SAMPLES) for medium in media}
    for medium, walk in walks.items():
        fit = f"Burley's d {walk.distance_mm.round(3)} mm, with an RMS error of {walk.fit_error.max():.1%}"
        print(f"{medium} has the reflectance {walk.reflectances[-1].round(3)} and {fit}")
    maps = Maps(args.albedo, args.normal_map, args.flip_v)
    stage = Stage(lambda: import_body(args.model, args.meters_per_unit, args.subdivide, closed=bool(walks)), maps)
    print(f"The model is {np.ptp(stage.points[:, 1]):.3f} m tall. If that is wrong, give --meters-per-unit.")
    for shot in shots:
        render_frame(stage, shot, walks.get(shot.medium()), args.size, args.samples, args.out / shot.name)
        print(f"wrote {args.out / shot.name}", flush=True)


if __name__ == "__main__":
    main()
