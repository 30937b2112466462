"""Renders the open Blender scene with Cycles, as a frame for `skinlight apply` (docs/cli.md).

    blender --background scene.blend --python skinlight_frame.py -- FOLDER

It needs nothing but Blender. It changes the scene in memory, and never saves the file.
"""

import argparse
import json
import math
import struct
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import bpy  # type: ignore[import-not-found, import-untyped, unused-ignore]
import numpy as np
import numpy.typing as npt
from mathutils import Matrix, Vector  # type: ignore[import-not-found, import-untyped, unused-ignore]

Array = npt.NDArray[np.floating]

MOST_LIGHTS = 32
SHADOW_MAP_SIZE = 1024
# Light that enters this far from the visible skin may still reach it.
MARGIN_M = 0.03
# What is farther than this towards the sun casts no shadow in its map.
SUN_DISTANCE_M = 50.0
WIDEST_HALF_ANGLE = math.radians(70)
# Blender 5 renamed these passes.
OLD_PASS_NAMES = {
    "DiffCol": "Diffuse Color",
    "DiffDir": "Diffuse Direct",
    "DiffInd": "Diffuse Indirect",
    "IndexMA": "Material Index",
}
EXR_START = struct.pack("<ii", 20000630, 2)
EXR_FLOAT = 2


def read_exr(path: Path) -> dict[str, Array]:
    """The channels of a file of one part, with uncompressed scan lines of 32-bit floats."""
    data, at, header = path.read_bytes(), len(EXR_START), {}
    while data[at]:
        name_end = data.index(0, at)
        size_at = data.index(0, name_end + 1) + 1
        end = size_at + 4 + struct.unpack_from("<i", data, size_at)[0]
        header[data[at:name_end]], at = data[size_at + 4 : end], end
    names, listed = [], header[b"channels"]
    while listed[0]:
        name, rest = listed.split(b"\0", 1)
        names.append(name.decode())
        listed = rest[16:]
    left, top, right, bottom = struct.unpack("<4i", header[b"dataWindow"])
    width, height = right - left + 1, bottom - top + 1
    # A table of offsets follows the header, and each line starts with its number and its size.
    lines = np.frombuffer(data, "<f4", offset=at + 1 + 8 * height).reshape(height, 2 + len(names) * width)
    return dict(zip(names, lines[:, 2:].reshape(height, len(names), width).swapaxes(0, 1), strict=True))


def write_exr(path: Path, pixels: Array) -> None:
    """Rows, columns and one, three or four channels, in the form that `read_exr` takes."""
    height, width, count = pixels.shape
    names = "Y" if count == 1 else "RGBA"[:count]
    window = struct.pack("<4i", 0, 0, width - 1, height - 1)
    channels = b"".join(name.encode() + struct.pack("<x4i", EXR_FLOAT, 0, 1, 1) for name in sorted(names))
    attributes = [
        (b"channels", b"chlist", channels + b"\0"),
        (b"compression", b"compression", b"\0"),
        (b"dataWindow", b"box2i", window),
        (b"displayWindow", b"box2i", window),
        (b"lineOrder", b"lineOrder", b"\0"),
        (b"pixelAspectRatio", b"float", struct.pack("<f", 1)),
        (b"screenWindowCenter", b"v2f", struct.pack("<2f", 0, 0)),
        (b"screenWindowWidth", b"float", struct.pack("<f", 1)),
    ]
    fields = (b"\0".join([name, kind, struct.pack("<i", len(value)) + value]) for name, kind, value in attributes)
    header, size = EXR_START + b"".join(fields) + b"\0", 4 * count * width
    offsets = len(header) + 8 * height + (8 + size) * np.arange(height, dtype="<i8")
    planes = pixels[..., [names.index(name) for name in sorted(names)]].swapaxes(1, 2).astype("<f4")
    lines = (struct.pack("<ii", y, size) + line.tobytes() for y, line in enumerate(planes))
    path.write_bytes(header + offsets.tobytes() + b"".join(lines))


def render(scene: Any) -> dict[str, Array]:
    """Each pass by name: rows, columns and channels."""
    settings = scene.render.image_settings
    if bpy.app.version >= (5, 0):
        settings.media_type, settings.use_exr_interleave = "MULTI_LAYER_IMAGE", True
    settings.file_format, settings.color_depth, settings.exr_codec = "OPEN_EXR_MULTILAYER", "32", "NONE"
    with tempfile.TemporaryDirectory() as folder:
        scene.render.filepath = str(Path(folder) / "passes.exr")
        bpy.ops.render.render(write_still=True, scene=scene.name)
        channels = read_exr(Path(scene.render.filepath))
    passes: dict[str, list[Array]] = {}
    for channel in sorted(channels, key=lambda name: "RGBAXYZ".find(name[-1])):
        name = channel.split(".")[-2]
        passes.setdefault(OLD_PASS_NAMES.get(name, name), []).append(channels[channel])
    return {name: np.stack(planes, axis=-1) for name, planes in passes.items()}


def set_size(scene: Any, side: int, samples: int) -> None:
    """For the renders that are not the picture."""
    scene.render.resolution_x = scene.render.resolution_y = side
    scene.render.resolution_percentage = 100
    scene.render.pixel_aspect_x = scene.render.pixel_aspect_y = 1
    scene.cycles.samples, scene.cycles.use_denoising = samples, False


def describe_camera(scene: Any) -> dict[str, object]:
    size = scene.render
    bpy.context.view_layer.update()
    depsgraph = bpy.context.evaluated_depsgraph_get()
    shape = {"x": size.resolution_x, "y": size.resolution_y}
    projection = scene.camera.calc_matrix_camera(
        depsgraph, **shape, scale_x=size.pixel_aspect_x, scale_y=size.pixel_aspect_y
    )
    view = scene.camera.matrix_world.normalized().inverted()
    return {"view": np.array(view).tolist(), "projection": np.array(projection).tolist(), "depth_encoding": "linear"}


def add(scene: Any, data: Any, place: Any) -> Any:
    thing = bpy.data.objects.new("skinlight", data)
    thing.matrix_world = place
    scene.collection.objects.link(thing)
    return thing


def looking(eye: Any, direction: Any) -> Any:
    return Matrix.LocRotScale(eye, direction.to_track_quat("-Z", "Y"), None)


def use_camera(scene: Any, place: Any, **lens: object) -> None:
    scene.camera = add(scene, bpy.data.cameras.new("skinlight"), place)
    for name, value in lens.items():
        setattr(scene.camera.data, name, value)


def forward(thing: Any) -> Any:
    return -thing.matrix_world.col[2].xyz.normalized()


def rendered_objects(collection: Any) -> Iterator[Any]:
    if not collection.exclude and not collection.collection.hide_render:
        yield from (thing for thing in collection.collection.objects if not thing.hide_render)
        for child in collection.children:
            yield from rendered_objects(child)


def subsurface_inputs(tree: Any) -> Iterator[Any]:
    """The sockets that turn Blender's own scattering off when they are 0, in a node tree and its groups."""
    for node in tree.nodes if tree else []:
        if node.type == "BSDF_PRINCIPLED":
            yield node.inputs["Subsurface Weight"]
        elif node.type == "SUBSURFACE_SCATTERING":
            yield node.inputs["Scale"]
        elif node.type == "GROUP":
            yield from subsurface_inputs(node.node_tree)


def mark_skin(parts: list[str] | None) -> list[Any]:
    """Gives the skin's materials the pass index 1 and plain diffuse shading, and returns them."""
    materials = [material for material in bpy.data.materials if material.users]
    skin = [one for one in materials if any(part.lower() in one.name.lower() for part in parts or ["skin"])]
    if not parts:
        sockets = {one: list(subsurface_inputs(one.node_tree)) for one in materials}
        scattering = [one for one in materials if any(it.is_linked or it.default_value > 0 for it in sockets[one])]
        skin = skin or scattering or (materials if len(materials) == 1 else [])
    if not skin:
        raise SystemExit(f"error: no material is skin: give --skin one of {[one.name for one in materials]}")
    if not parts:
        print(f"note: guessed --skin {','.join(one.name for one in skin)}")
    for material in materials:
        material.pass_index = int(material in skin)
    for socket in [socket for material in skin for socket in subsurface_inputs(material.node_tree)]:
        for link in socket.links:
            socket.id_data.links.remove(link)
        socket.default_value = 0
    return skin


def prepare(scene: Any, layer: Any) -> None:
    """Asks for the passes, and turns off what belongs after scattering or would move the pixels."""
    if scene.camera is None or scene.camera.type != "CAMERA" or scene.camera.data.type not in ("PERSP", "ORTHO"):
        raise SystemExit("error: the scene needs a perspective or orthographic camera")
    for other in scene.view_layers:
        other.use = other == layer
    for marker in scene.timeline_markers:
        marker.camera = None
    output = scene.render
    output.engine, output.use_persistent_data, output.use_file_extension = "CYCLES", True, True
    output.use_compositing = output.use_sequencer = output.use_border = output.use_multiview = False
    output.use_motion_blur = output.use_freestyle = scene.camera.data.dof.use_dof = False
    layer.samples = 0
    for name in ("combined", "z", "position", "normal", "material_index"):
        setattr(layer, f"use_pass_{name}", True)
    layer.use_pass_diffuse_color = layer.use_pass_diffuse_direct = layer.use_pass_diffuse_indirect = True


def split_picture(passes: dict[str, Array]) -> dict[str, Array]:
    """The frame's images. On the skin, all light that is not diffuse goes into `specular` and so stays sharp."""
    skin, whole = passes["Material Index"] == 1, passes["Combined"]
    if not skin.any():
        raise SystemExit("error: the camera sees none of the skin's materials: check --skin")
    diffuse = passes["Diffuse Color"] * (passes["Diffuse Direct"] + passes["Diffuse Indirect"])
    # The light passes are not denoised, so the skin must come from the picture that is not either.
    rest = passes.get("Noisy Image", whole)[..., :3] - diffuse
    return {
        "diffuse": np.dstack([np.where(skin, diffuse, whole[..., :3]), whole[..., 3]]),
        "specular": np.where(skin, np.maximum(rest, 0), 0),
        "albedo": passes["Diffuse Color"],
        "normal": passes["Normal"],
        "depth": passes["Depth"],
        "matte": skin.astype(np.float32),
    }


@dataclass(frozen=True)
class Subject:
    """A sphere around the visible skin, and the scene's scale."""

    centre: Any
    radius: float
    meters_per_unit: float


def diffuse_material() -> Any:
    material = bpy.data.materials.new("skinlight")
    if not material.node_tree:
        material.use_nodes = True
    tree = material.node_tree
    tree.links.new(tree.nodes.new("ShaderNodeBsdfDiffuse").outputs[0], tree.get_output_node("CYCLES").inputs[0])
    return material


def measure_light(scene: Any, lamp: Any, point: Any, direction: Any, unit: float) -> Array:
    """What a white surface at `point` shows under this lamp alone. It follows every kind of lamp, and its nodes."""
    probe = bpy.data.scenes.new("skinlight")
    probe.render.engine, probe.frame_current = "CYCLES", scene.frame_current
    probe.cycles.film_exposure = scene.cycles.film_exposure
    probe.view_layers[0].use_pass_diffuse_direct = True
    set_size(probe, 8, 16)
    card = bpy.data.meshes.new("skinlight")
    card.from_pydata([(x * unit, y * unit, 0) for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1)]], [], [range(4)])
    card.materials.append(diffuse_material())
    add(probe, card, looking(point, direction))
    add(probe, lamp.data, lamp.matrix_world.copy())
    use_camera(probe, looking(point - unit * direction, direction), type="ORTHO", ortho_scale=unit, clip_start=unit / 2)
    light: Array = render(probe)["Diffuse Direct"].mean(axis=(0, 1))
    return light


def describe_light(scene: Any, lamp: Any, subject: Subject, shadow_map: Path) -> dict[str, object]:
    """Writes a shadow map that is fitted to the subject. An area light becomes a point light."""
    centre, radius, position = subject.centre, subject.radius, lamp.matrix_world.translation
    light: dict[str, object]
    if lamp.data.type == "SUN":
        distance, travel = radius + SUN_DISTANCE_M / subject.meters_per_unit, forward(lamp)
        light = {"type": "directional", "direction": list(travel)}
        color = measure_light(scene, lamp, centre, travel, radius / 100)
        lens = {"type": "ORTHO", "ortho_scale": 2 * radius}
    else:
        offset = centre - position
        distance, travel = (offset.length, offset.normalized()) if offset.length else (radius, forward(lamp))
        light, beam = {"type": "point", "position": list(position)}, travel
        if lamp.data.type == "SPOT":
            outer, beam = lamp.data.spot_size / 2, forward(lamp)
            inner = min(math.acos(math.cos(outer) + (1 - math.cos(outer)) * lamp.data.spot_blend), 0.999 * outer)
            light |= {"type": "spot", "direction": list(beam), "inner_angle": inner, "outer_angle": outer}
        color = measure_light(scene, lamp, position + distance * beam, beam, distance / 1000)
        color = color * (distance * subject.meters_per_unit) ** 2
        lens = {"angle": 2 * min(math.asin(min(radius / distance, 1)), WIDEST_HALF_ANGLE)}
    place = looking(centre - distance * travel, travel)
    use_camera(scene, place, clip_start=distance / 1000, clip_end=distance + 2 * radius, **lens)
    set_size(scene, SHADOW_MAP_SIZE, 1)
    write_exr(shadow_map, render(scene)["Depth"])
    return light | {"color": color.tolist(), "shadow_map": shadow_map.name} | describe_camera(scene)


def measure_ambient(scene: Any, subject: Subject, away: Any, wearers: list[Any]) -> list[float]:
    """The mean light that arrives from behind the subject, with the skin's objects out of the way."""
    for thing in wearers:
        thing.visible_camera = False
    scene.render.film_transparent = False
    use_camera(scene, looking(subject.centre, away), angle=math.radians(120), clip_start=subject.radius, clip_end=1e6)
    set_size(scene, 16, 16)
    ambient: list[float] = render(scene)["Combined"][..., :3].mean(axis=(0, 1)).tolist()
    return ambient


def write_frame(folder: Path, skin_names: list[str] | None, meters_per_unit: float) -> None:
    scene, layer = bpy.context.scene, bpy.context.view_layer
    prepare(scene, layer)
    skin, things = mark_skin(skin_names), list(dict.fromkeys(rendered_objects(layer.layer_collection)))
    camera, away = describe_camera(scene), forward(scene.camera)
    passes = render(scene)
    images = split_picture(passes)
    folder.mkdir(parents=True, exist_ok=True)
    for name, pixels in images.items():
        write_exr(folder / f"{name}.exr", pixels)

    points = passes["Position"][images["matte"][..., 0] > 0]
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    radius = float(np.linalg.norm(points - centre, axis=1).max())
    print(f"note: the visible skin is {2 * radius * meters_per_unit:.2f} m across; if not, give --meters-per-unit")
    subject = Subject(Vector(centre), radius + MARGIN_M / meters_per_unit, meters_per_unit)
    lamps = [thing for thing in things if thing.type == "LIGHT" and thing.visible_diffuse and thing.data.energy > 0]
    if len(lamps) > MOST_LIGHTS:
        print(f"warning: only the first {MOST_LIGHTS} of the {len(lamps)} lights shine through the skin")
    wearers = [thing for thing in things if any(slot.material in skin for slot in thing.material_slots)]
    ambient = measure_ambient(scene, subject, away, wearers)
    for thing in things:
        thing.visible_camera = thing.type != "LIGHT" and (thing.visible_shadow or thing in wearers)
    maps = [folder / f"shadow{index}.exr" for index in range(MOST_LIGHTS)]
    frame = {
        "version": 1,
        "meters_per_unit": meters_per_unit,
        "camera": camera,
        "images": {name: f"{name}.exr" for name in images},
        "encodings": {"normal": "signed"},
        "ambient": ambient,
        "lights": [describe_light(scene, lamp, subject, path) for lamp, path in zip(lamps, maps, strict=False)],
    }
    (folder / "frame.json").write_text(json.dumps(frame, indent=2) + "\n")
    print(f'wrote {folder}; now run: skinlight apply "{folder}" -o skin.png')


def main() -> None:
    parser = argparse.ArgumentParser(prog="skinlight_frame.py", description=__doc__)
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.add_argument("folder", type=Path, help="gets frame.json and its images")
    parser.add_argument("--skin", metavar="NAME,NAME", help="the skin's materials, by a part of their names")
    parser.add_argument("--meters-per-unit", type=float, help="default: the scene's unit scale")
    parser.add_argument("--samples", type=int, help="default: the scene's")
    if not bpy.app.background or bpy.app.version < (4, 0):
        raise SystemExit("error: run it in Blender 4 or later with --background, since it changes the scene")
    args = parser.parse_args(sys.argv[sys.argv.index("--") + 1 :] if "--" in sys.argv else [])
    scene = bpy.context.scene
    scale = scene.unit_settings.scale_length if args.meters_per_unit is None else args.meters_per_unit
    if not 0 < scale < math.inf:
        parser.error(f"--meters-per-unit is {scale}, and must be above 0")
    scene.cycles.samples = args.samples or scene.cycles.samples
    write_frame(args.folder, args.skin and args.skin.split(","), scale)


if __name__ == "__main__":
    main()
