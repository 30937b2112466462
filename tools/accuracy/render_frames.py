"""Renders frames for `skinlight apply` from a glTF model, each with its path-traced truth (docs/cli.md).

The truth is Cycles' Burley diffusion on a white surface, times albedo, plus specular. It is the mean of two renders,
whose difference gives its noise.
"""

import argparse
import json
import math
from dataclasses import dataclass, field
from pathlib import Path

import exr_files
import numpy as np
from cycles_stage import Lens, Maps, Render, Stage
from exr_files import Array

AMBIENT = 0.02
BACKDROP = np.array([0.05, 0.25, 0.6])
HALF_ANGLE = math.radians(15)
SHADOW_MAP_SIZE = 1024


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
    distance_mm: list[float] = field(default_factory=lambda: [1.05, 0.39, 0.19])
    orthographic: bool = False


def look_at(target: Array, direction: list[float], distance: float) -> Array:
    """The view matrix of an eye that stands `distance` from `target` and looks down its own -Z."""
    azimuth, elevation = np.radians(direction)
    right = np.array([np.cos(azimuth), 0, -np.sin(azimuth)])
    back = np.array([np.sin(azimuth) * np.cos(elevation), np.sin(elevation), np.cos(azimuth) * np.cos(elevation)])
    view = np.eye(4)
    view[:3, :3] = [right, np.cross(back, right), back]
    view[:3, 3] = -view[:3, :3] @ (target + distance * back)
    return view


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


def render_light(stage: Stage, shot: Shot, folder: Path) -> dict[str, object]:
    """Lights the stage, writes a shadow map that just holds the model, and returns the light's JSON."""
    centre = (stage.points.min(axis=0) + stage.points.max(axis=0)) / 2
    radius = float(np.linalg.norm(stage.points - centre, axis=1).max())
    distance, directional = 4 * radius, shot.light_type == "directional"
    view = look_at(centre, shot.light, distance)
    seen = stage.points @ view[:3, :3].T + view[:3, 3]
    extent = 1.01 * float(np.abs(seen[:, :2] / (1 if directional else seen[:, 2:])).max())
    lens = Lens(view, extent, directional, (SHADOW_MAP_SIZE, SHADOW_MAP_SIZE))
    color = shot.intensity * (1 if directional else distance**2)
    stage.light(lens, color)
    to_clip = projection(lens, distance - 1.5 * radius, distance + 1.5 * radius)
    # Engines keep shadow maps in 16 bits.
    depth = np.round(depth_image(stage.geometry(lens), to_clip @ view) * 65535) / 65535
    exr_files.write(folder / "shadow0.exr", depth, np.float32)
    back = view[2, :3]
    place = {"direction": (-back).tolist()} if directional else {"position": (centre + distance * back).tolist()}
    matrices = {"view": view.tolist(), "projection": to_clip.tolist()}
    return {"type": shot.light_type, **place, "color": [color] * 3, **matrices, "shadow_map": "shadow0.exr"}


def render_frame(stage: Stage, shot: Shot, size: tuple[int, int], samples: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    light = render_light(stage, shot, folder)
    least, extent = stage.points.min(axis=0), np.ptp(stage.points, axis=0)
    half_height, diagonal = float(shot.height * extent[1] / 2), float(np.linalg.norm(extent))
    distance = 2 * diagonal if shot.orthographic else half_height / math.tan(HALF_ANGLE)
    view = look_at(least + extent * shot.target, shot.camera, distance)
    lens = Lens(view, half_height if shot.orthographic else math.tan(HALF_ANGLE), shot.orthographic, size)
    to_clip = projection(lens, distance / 100, distance + 10 * diagonal)

    geometry = stage.geometry(lens)
    skin = geometry.coverage
    albedo, specular = geometry.color * skin, stage.specular(lens) * skin

    def shade(irradiance: Array) -> Array:
        return albedo * (irradiance + AMBIENT) + BACKDROP * (1 - skin)

    images = {
        "diffuse": shade(stage.irradiance(lens)),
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
        "profile": {"model": "burley", "distance_mm": shot.distance_mm},
        "lights": [light],
    }
    (folder / "frame.json").write_text(json.dumps(frame, indent=2) + "\n")

    first, second = (shade(stage.scattered(lens, shot.distance_mm, samples, seed)) + specular for seed in (1, 2))
    exr_files.write(folder / "truth.exr", (first + second) / 2)
    # The mean of two independent renders has half the deviation of their difference.
    difference = exr_files.display_levels(first) - exr_files.display_levels(second)
    noise = float(np.sqrt(np.mean(difference[skin[..., 0] > 0] ** 2))) / 2 if skin.any() else 0.0
    truth = {"samples_per_pixel": 2 * samples, "noise_rmse": round(noise, 3)}
    (folder / "truth.json").write_text(json.dumps(truth) + "\n")


def read_shots(path: Path) -> list[Shot]:
    try:
        shots = [Shot(**keys) for keys in json.loads(path.read_bytes())]
    except (OSError, TypeError, ValueError) as error:
        raise SystemExit(f"error: cannot read {path}: {error}") from error
    for shot in shots:
        if shot.light_type not in ("point", "directional"):
            raise SystemExit(f"error: {path}: the light_type of {shot.name} must be point or directional")
    return shots


def parse_size(text: str) -> tuple[int, int]:
    width, height = text.lower().split("x")
    return int(width), int(height)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path, help="a .glb or .gltf file; all of it is taken as skin")
    parser.add_argument("out", type=Path, help="gets one folder for each shot")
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
    stage = Stage(args.model, args.meters_per_unit, args.subdivide, Maps(args.albedo, args.normal_map, args.flip_v))
    print(f"The model is {np.ptp(stage.points[:, 1]):.3f} m tall. If that is wrong, give --meters-per-unit.")
    for shot in shots:
        render_frame(stage, shot, args.size, args.samples, args.out / shot.name)
        print(f"wrote {args.out / shot.name}", flush=True)


if __name__ == "__main__":
    main()
