"""Exports a ball from Blender, and holds the frame's numbers to its geometry and its light: `make test-blender`."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import bpy  # type: ignore[import-not-found, import-untyped, unused-ignore]
import numpy as np
import skinlight_frame as export
from mathutils import Vector  # type: ignore[import-not-found, import-untyped, unused-ignore]

RADIUS_M, ALBEDO = 0.05, 0.5


def build_scene(lamp_kind: str, camera_kind: str, meters_per_unit: float) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene, meter = bpy.context.scene, 1 / meters_per_unit
    bpy.ops.mesh.primitive_uv_sphere_add(radius=RADIUS_M * meter, segments=128, ring_count=64)
    bpy.ops.object.shade_smooth()
    material = bpy.data.materials.new("Wax")
    material.use_nodes = True
    inputs = material.node_tree.nodes["Principled BSDF"].inputs
    inputs["Base Color"].default_value, inputs["Subsurface Weight"].default_value = (*[ALBEDO] * 3, 1), 1
    bpy.context.object.data.materials.append(material)
    bpy.context.object.data.materials.append(bpy.data.materials.new("Hair"))
    lamp = bpy.data.lights.new("lamp", lamp_kind)
    lamp.energy, lamp.color = 3 if lamp_kind == "SUN" else 40 * meter**2, (1, 0.5, 0.25)
    light_at, eye = Vector((0.6, -0.5, 0.4)) * meter, Vector((0.1, -0.3, 0.05)) * meter
    export.add(scene, lamp, export.looking(light_at, -light_at))
    lens = {"type": camera_kind, "ortho_scale": 0.2 * meter, "shift_x": 0.05, "shift_y": -0.03}
    export.use_camera(scene, export.looking(eye, -eye), clip_start=meter / 100, **lens)
    scene.render.resolution_x, scene.render.resolution_y, scene.cycles.samples = 128, 80, 16
    scene.cycles.use_denoising, scene.cycles.filter_width = False, 0.01


def read(path: Path) -> export.Array:
    channels = export.read_exr(path)
    return np.dstack([channels[name] for name in ("Y" if "Y" in channels else "RGB")])


def surface_points(depth: export.Array, camera: dict[str, Any]) -> export.Array:
    """The world-space point of each pixel that shows the ball."""
    rows, columns = np.nonzero(depth[..., 0] < 1e9)
    projection, z = np.array(camera["projection"]), -depth[rows, columns, 0]
    w = projection[3, 2] * z + projection[3, 3]
    clip = [(2 * (columns + 0.5) / depth.shape[1] - 1) * w, (1 - 2 * (rows + 0.5) / depth.shape[0]) * w]
    x, y = ((clip[axis] - projection[axis, 2] * z - projection[axis, 3]) / projection[axis, axis] for axis in (0, 1))
    points: export.Array = np.linalg.solve(camera["view"], [x, y, z, np.ones_like(z)])[:3].T
    return points


def check(program: str, folder: Path, lamp_kind: str, camera_kind: str, meters_per_unit: float) -> None:
    build_scene(lamp_kind, camera_kind, meters_per_unit)
    export.write_frame(folder, None, meters_per_unit)
    frame = json.loads((folder / "frame.json").read_bytes())
    [light], skin = frame["lights"], read(folder / "matte.exr")[..., 0] > 0
    seen = surface_points(read(folder / "depth.exr"), frame["camera"]) * meters_per_unit
    lit = surface_points(read(folder / light["shadow_map"]), light) * meters_per_unit
    for points in (seen, lit):
        assert len(points) > 1000
        np.testing.assert_allclose(np.linalg.norm(points, axis=1), RADIUS_M, rtol=0.005)

    if lamp_kind == "SUN":
        to_light = -np.array([light["direction"]])
    else:
        to_light = meters_per_unit * np.array(light["position"]) - seen
    falling = (seen / RADIUS_M * to_light).sum(axis=1) / np.linalg.norm(to_light, axis=1) ** 3
    bright = falling > 0.5 * falling.max()
    expected = read(folder / "albedo.exr")[skin] * light["color"] * falling[:, None]
    ratio = read(folder / "diffuse.exr")[skin][bright] / expected[bright]
    # An area light is only near to a point.
    assert np.abs(ratio - 1).mean() < (0.05 if lamp_kind == "AREA" else 0.01), ratio.mean(axis=0)

    command = [program, "apply", str(folder), "-o", str(folder / "result.exr"), "--profile", "wax"]
    warnings = subprocess.run(command, check=True, capture_output=True, text=True).stderr
    assert not warnings, warnings


def main() -> None:
    export.SHADOW_MAP_SIZE = 128
    for case in [("SUN", "ORTHO", 1.0), ("POINT", "PERSP", 0.01), ("SPOT", "PERSP", 1.0), ("AREA", "PERSP", 1.0)]:
        with tempfile.TemporaryDirectory() as folder:
            check(sys.argv[1], Path(folder), *case)
        print(f"passed: {case}")


if __name__ == "__main__":
    main()
