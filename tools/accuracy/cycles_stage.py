"""A glTF model in Blender, and the Cycles renders that a frame is made from.

Points and matrices that cross this module's boundary are in the glTF's own axes (Y up, facing +Z), in metres.
"""

import math
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import bpy  # type: ignore[import-not-found, import-untyped, unused-ignore]
import numpy as np
from exr_files import Array, read_channels

# Blender is Z-up, and its importer turns the model to suit.
TO_BLENDER = np.array([[1.0, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
# Cycles divides a Burley closure's radius by this to get the distance d.
RADIUS_PER_DISTANCE = 4 * math.pi
# The reflectance of skin at normal incidence, for an index of refraction of 1.4.
SKIN_REFLECTANCE = ((1.4 - 1) / (1.4 + 1)) ** 2


@dataclass(frozen=True)
class Lens:
    """A camera. `half_height` is the tangent of half its angle, or metres if it is orthographic."""

    view: Array
    half_height: float
    orthographic: bool
    size: tuple[int, int]


@dataclass(frozen=True)
class Render:
    """The passes of one render, sampled at the pixels' centres."""

    color: Array
    coverage: Array
    position: Array
    normal: Array


@dataclass(frozen=True)
class Maps:
    """Textures that take the place of the model's own."""

    albedo: Path | None
    normal: Path | None
    flip_v: bool


def look_at(target: Array, direction: list[float], distance: float) -> Array:
    """The view matrix of an eye that stands `distance` from `target` and looks down its own -Z."""
    azimuth, elevation = np.radians(direction)
    right = np.array([np.cos(azimuth), 0, -np.sin(azimuth)])
    back = np.array([np.sin(azimuth) * np.cos(elevation), np.sin(elevation), np.cos(azimuth) * np.cos(elevation)])
    view = np.eye(4)
    view[:3, :3] = [right, np.cross(back, right), back]
    view[:3, 3] = -view[:3, :3] @ (target + distance * back)
    return view


class Surface:
    """One material, whose colour and bumps are kept while its shader is swapped."""

    def __init__(self, material: Any, maps: Maps) -> None:
        material.use_nodes = True
        material.cycles.emission_sampling = "NONE"
        material.cycles.use_bump_map_correction = False
        self.nodes, self.links = material.node_tree.nodes, material.node_tree.links
        self.output = material.node_tree.get_output_node("CYCLES")
        self.color = self.plain = self.nodes.new("ShaderNodeRGB").outputs[0]
        self.normal = None
        for node in [node for node in self.nodes if node.type == "BSDF_PRINCIPLED"]:
            self.plain.default_value = node.inputs["Base Color"].default_value
            self.color = next((link.from_socket for link in node.inputs["Base Color"].links), self.color)
            self.normal = next((link.from_socket for link in node.inputs["Normal"].links), None)
        self.own_color = tuple(self.plain.default_value)
        if maps.albedo:
            self.color = self._texture(maps.albedo, "sRGB", maps.flip_v)
        if maps.normal:
            stored = self._texture(maps.normal, "Non-Color", maps.flip_v)
            bumps = self.nodes.new("ShaderNodeNormalMap")
            self.links.new(self._flip_second(stored) if maps.flip_v else stored, bumps.inputs["Color"])
            self.normal = bumps.outputs[0]

    def _flip_second(self, vector: Any) -> Any:
        """(x, 1 - y, z), which turns both V and a normal map's green upside down."""
        mapping = self.nodes.new("ShaderNodeMapping")
        mapping.inputs["Location"].default_value[1] = 1
        mapping.inputs["Scale"].default_value[1] = -1
        self.links.new(vector, mapping.inputs["Vector"])
        return mapping.outputs[0]

    def _texture(self, path: Path, color_space: str, flip_v: bool) -> Any:
        texture = self.nodes.new("ShaderNodeTexImage")
        texture.image = bpy.data.images.load(str(path.resolve()), check_existing=True)
        texture.image.colorspace_settings.name = color_space
        uv = self.nodes.new("ShaderNodeUVMap").outputs[0]
        self.links.new(self._flip_second(uv) if flip_v else uv, texture.inputs["Vector"])
        return texture.outputs["Color"]

    def use(self, kind: str, inputs: dict[str, Any], **properties: str) -> None:
        """Shades with a node of `kind`. Emission shows the albedo, and the others follow the bumps."""
        shader = self.nodes.new(kind)
        for name, value in properties.items():
            setattr(shader, name, value)
        for name, value in inputs.items():
            shader.inputs[name].default_value = value
        if kind == "ShaderNodeEmission":
            self.links.new(self.color, shader.inputs["Color"])
        elif self.normal:
            self.links.new(self.normal, shader.inputs["Normal"])
        self.links.new(shader.outputs[0], self.output.inputs["Surface"])


class Stage:
    """One body, its lamps, a sky and a camera, with direct light only."""

    def __init__(self, make_body: Callable[[], Any], maps: Maps) -> None:
        bpy.ops.wm.read_factory_settings(use_empty=True)
        self.scene = bpy.context.scene
        body = make_body()
        materials = body.data.materials
        if not materials:
            materials.append(None)
        for slot, material in enumerate(materials):
            materials[slot] = material or bpy.data.materials.new("skin")
        self.surfaces = [Surface(material, maps) for material in materials]
        self.points: Array = np.array([vertex.co for vertex in body.data.vertices]) @ TO_BLENDER[:3, :3]
        self.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
        self.scene.world = bpy.data.worlds.new("sky")
        self.scene.world.use_nodes = True
        self.reset_lights([0, 0, 0])
        self.scene.collection.objects.link(self.camera)
        self.scene.camera = self.camera

        render, cycles, layer = self.scene.render, self.scene.cycles, self.scene.view_layers[0]
        render.engine, render.film_transparent = "CYCLES", True
        render.image_settings.file_format = "OPEN_EXR_MULTILAYER"
        render.image_settings.color_depth = "32"
        layer.use_pass_position = layer.use_pass_normal = True
        cycles.use_denoising = cycles.use_adaptive_sampling = cycles.use_light_tree = False
        cycles.max_bounces = cycles.sample_clamp_indirect = 0
        cycles.filter_width = 0.01

    def reset_lights(self, sky: Sequence[float]) -> None:
        """Removes the lamps, and leaves an even sky of this colour."""
        for lamp in list(bpy.data.lights):
            bpy.data.lights.remove(lamp)
        self.scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (*sky, 1)

    def add_light(self, lens: Lens, color: float) -> None:
        """Puts a hard light where `lens` is, such that a white surface facing it (from 1 m) shows `color`."""
        lamp = bpy.data.lights.new("lamp", "SUN" if lens.orthographic else "POINT")
        if lens.orthographic:
            lamp.angle, lamp.energy = 0, math.pi * color
        else:
            lamp.shadow_soft_size, lamp.energy = 0, 4 * math.pi**2 * color
        holder = bpy.data.objects.new("lamp", lamp)
        self.scene.collection.objects.link(holder)
        _place(holder, lens.view)

    def shade_left_half(self) -> None:
        """Keeps light that travels along -Z off all of x < 0, with a screen that stands at z = 1."""
        bpy.ops.mesh.primitive_plane_add(size=2, location=(-1, -1, 0), rotation=(math.pi / 2, 0, 0))

    def paint_bare_surfaces(self, color: Sequence[float] | None) -> None:
        """Gives the materials that have no colour map this colour, or with None their own."""
        for surface in self.surfaces:
            surface.plain.default_value = surface.own_color if color is None else (*color, 1)

    def geometry(self, lens: Lens) -> Render:
        """Albedo, positions and smooth normals."""
        return self._render(lens, 1, 0, "ShaderNodeEmission", {})

    def irradiance(self, lens: Lens, samples: int) -> Array:
        """The light on a white Lambertian surface."""
        return self._render(lens, samples, 0, "ShaderNodeBsdfDiffuse", {"Color": (1, 1, 1, 1)}).color

    def specular(self, lens: Lens, samples: int) -> Array:
        """Skin's highlights."""
        inputs = {"Color": (*[SKIN_REFLECTANCE] * 3, 1), "Roughness": 0.55}
        return self._render(lens, samples, 0, "ShaderNodeBsdfAnisotropic", inputs, distribution="BECKMANN").color

    def scattered(self, lens: Lens, distance_mm: list[float], samples: int, seed: int) -> Array:
        """The light that leaves a white surface after Burley's diffusion."""
        inputs = {"Color": (1, 1, 1, 1), "Radius": distance_mm, "Scale": RADIUS_PER_DISTANCE / 1000}
        return self._render(lens, samples, seed, "ShaderNodeSubsurfaceScattering", inputs, falloff="BURLEY").color

    def walked(self, lens: Lens, color: Sequence[float], radius_mm: Sequence[float], samples: int, seed: int) -> Array:
        """The light that leaves the body after a random walk through a homogeneous medium."""
        inputs = {"Color": (*color, 1), "Radius": radius_mm, "Scale": 1 / 1000}
        return self._render(lens, samples, seed, "ShaderNodeSubsurfaceScattering", inputs, falloff="RANDOM_WALK").color

    def _render(self, lens: Lens, samples: int, seed: int, kind: str, inputs: dict[str, Any], **more: str) -> Render:
        for surface in self.surfaces:
            surface.use(kind, inputs, **more)
        camera = self.camera.data
        camera.type = "ORTHO" if lens.orthographic else "PERSP"
        camera.sensor_fit, camera.clip_start, camera.clip_end = "VERTICAL", 1e-3, 1e4
        camera.ortho_scale, camera.angle_y = 2 * lens.half_height, 2 * math.atan(lens.half_height)
        _place(self.camera, lens.view)
        self.scene.render.resolution_x, self.scene.render.resolution_y = lens.size
        self.scene.cycles.samples, self.scene.cycles.seed = samples, seed
        with tempfile.TemporaryDirectory() as folder:
            self.scene.render.filepath = f"{folder}/passes.exr"
            bpy.ops.render.render(write_still=True)
            channels = read_channels(Path(self.scene.render.filepath))

        def stack(name: str, parts: str) -> Array:
            return np.stack([channels[f"ViewLayer.{name}.{part}"] for part in parts], axis=-1)

        position, normal = (stack(name, "XYZ") @ TO_BLENDER[:3, :3] for name in ("Position", "Normal"))
        return Render(stack("Combined", "RGB"), stack("Combined", "A").round(), position, normal)


def _place(thing: Any, view: Array) -> None:
    # Blender takes a plain nested list as columns.
    thing.matrix_world = (TO_BLENDER @ np.linalg.inv(view)).T.tolist()


def make_slab() -> Any:
    """A cube of 2 m, whose front is the plane z = 0."""
    bpy.ops.mesh.primitive_cube_add(size=2, location=(0, 1, 0))
    return bpy.context.object


def import_body(model: Path, meters_per_unit: float, subdivisions: int, closed: bool) -> Any:
    """Every mesh as one welded object, since Cycles scatters only within an object. A walk needs it `closed`."""
    try:
        bpy.ops.import_scene.gltf(filepath=str(model), disable_bone_shape=True)
    except RuntimeError as error:
        raise SystemExit(f"error: cannot import {model}: {error}") from error
    meshes = [thing for thing in bpy.context.scene.objects if thing.type == "MESH"]
    if not meshes:
        raise SystemExit(f"error: {model} holds no mesh")
    for thing in bpy.context.scene.objects:
        thing.select_set(thing in meshes)
    body = bpy.context.view_layer.objects.active = meshes[0]
    bpy.ops.object.make_single_user(object=True, obdata=True)
    bpy.ops.object.convert(target="MESH")
    bpy.ops.object.parent_clear(type="CLEAR_KEEP_TRANSFORM")
    if len(meshes) > 1:
        bpy.ops.object.join()
    bpy.ops.object.transform_apply()
    body.scale = [meters_per_unit] * 3
    bpy.ops.object.transform_apply()
    for other in [thing for thing in bpy.context.scene.objects if thing != body]:
        bpy.data.objects.remove(other)

    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.mesh.select_all(action="SELECT")
    bpy.ops.mesh.remove_doubles(threshold=5e-6)
    if closed:
        bpy.ops.mesh.fill_holes(sides=0)
        bpy.ops.mesh.select_all(action="SELECT")
    if subdivisions:
        bpy.ops.mesh.tris_convert_to_quads(face_threshold=1.2, shape_threshold=1.2, uvs=True, materials=True)
    bpy.ops.object.mode_set(mode="OBJECT")
    if subdivisions:
        bpy.ops.mesh.customdata_custom_splitnormals_clear()
        bpy.ops.object.shade_smooth(keep_sharp_edges=False)
        body.modifiers.new("subdivide", "SUBSURF").levels = subdivisions
        bpy.ops.object.modifier_apply(modifier="subdivide")
    return body
