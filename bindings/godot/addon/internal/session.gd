@tool
extends RefCounted
## All that a Skinlight node holds while it serves a world. It lives on the main thread.

const AlbedoViews := preload("albedo_views.gd")
const Bounds := preload("bounds.gd")
const Characters := preload("characters.gd")
const Compositors := preload("compositors.gd")
const Copies := preload("copies.gd")
const Lights := preload("lights.gd")
const LightViews := preload("light_views.gd")
const Renderer := preload("renderer.gd")
const SceneIndex := preload("scene_index.gd")

const GODOT_QUALITY := "rendering/environment/subsurface_scattering/subsurface_scattering_quality"

## The instance IDs of the worlds that have a session.
static var _served: Dictionary[int, bool]

var world: World3D
var scene: SceneIndex
## Why a stage of the last frame failed, by stage.
var problems := {}

var _renderer := Renderer.new()
var _compositors: Compositors
var _copies := Copies.new()
var _albedo_views := AlbedoViews.new()
var _light_views := LightViews.new()
var _default_profile := SkinlightProfile.new()


## Why skinlight cannot run at all, or an empty string.
static func obstacle() -> String:
	if not ClassDB.class_exists(&"SkinlightPlanner"):
		return "The native library is not loaded. Copy the addon's bin folder with it, and restart Godot. It is built for Linux and Windows on x86-64."
	if RenderingServer.get_current_rendering_method() != "forward_plus":
		return "Only the Forward+ renderer has subsurface scattering. Choose it in Project Settings > Rendering > Renderer."
	return ""


static func serves(some_world: World3D) -> bool:
	return some_world.get_instance_id() in _served


func _init(node: Node, served_world: World3D) -> void:
	world = served_world
	scene = SceneIndex.new(node.get_tree(), world)
	_compositors = Compositors.new(world.scenario)
	_served[world.get_instance_id()] = true


func close() -> void:
	_served.erase(world.get_instance_id())
	_set_godots_scattering(_served.is_empty())
	_compositors.close()
	_albedo_views.close()
	_light_views.close()
	_copies.close()
	scene.close()
	# The function keeps the renderer alive until its thread gets to it.
	var renderer := _renderer
	RenderingServer.call_on_render_thread(func() -> void: renderer.close())


## `node` is the Skinlight node.
func update(node: Node) -> void:
	var report := _renderer.report()
	for stage: String in report.problems:
		if stage not in problems:
			push_error("skinlight, %s: %s" % [stage, report.problems[stage]])
	problems = report.problems
	_set_godots_scattering("scattering" in problems)

	var viewports := scene.viewports()
	var effects: Array[CompositorEffect] = [_renderer.scattering_hook]
	if node.bloom_enabled:
		effects.append(_renderer.bloom_hook)
	_compositors.update(effects, scene.compositor(), viewports)

	var frame := _settings(node)
	var drawn: Dictionary[RID, Viewport] = {}
	for viewport in viewports:
		if _is_drawn(viewport):
			drawn[scene.render_target(viewport)] = viewport
	_add_views(frame, node, drawn, report.sizes)
	RenderingServer.call_on_render_thread(_renderer.begin.bind(frame))


## The node's chosen lights that are on.
func lights(node: Node) -> Array:
	var found := {}
	for light: Variant in node.get_tree().get_nodes_in_group(node.LIGHT_GROUP) + Array(node.glow_lights):
		if is_instance_valid(light) and light is Light3D and scene.is_shown(light):
			if Engine.is_editor_hint() or not light.editor_only:
				found[light] = true
	return found.keys()


func _settings(node: Node) -> Renderer.Frame:
	var frame := Renderer.Frame.new()
	frame.profile = (node.profile if node.profile else _default_profile).to_fields()
	frame.scattering = {
		"meters_per_unit": node.meters_per_unit,
		"quality": node.quality,
		"strength": node.strength,
		"scale": node.width,
		"detail": node.detail,
		"transmittance_strength": node.glow_strength,
		"debug_view": node.debug_view,
	}
	if node.bloom_enabled and not node.debug_view:
		frame.bloom = {
			"intensity": node.bloom_intensity,
			"radius": node.bloom_radius,
			"threshold": node.bloom_threshold,
			"knee": node.bloom_knee,
		}
	return frame


func _add_views(frame: Renderer.Frame, node: Node, viewports: Dictionary[RID, Viewport], sizes: Dictionary) -> void:
	var glowing := lights(node) if node.glow_strength > 0.0 else []
	var needs_copies: bool = node.sharp_albedo or not glowing.is_empty()
	var skin := scene.skin() if needs_copies or node.limit_to_skin_bounds else []
	_copies.update(skin if needs_copies else [])
	frame.has_bounds = node.limit_to_skin_bounds
	if frame.has_bounds:
		frame.boxes.assign(skin.map(Bounds.box_of))

	if node.sharp_albedo and skin:
		frame.albedo_views = _albedo_views.update(viewports, sizes, _copies.scenario, _renderer.keep_color)
	else:
		_albedo_views.close()

	_light_views.begin(clampi(node.glow_view_size, 16, 4096), _deepest(viewports.values()))
	if glowing:
		var cameras: Array[Camera3D] = []
		for target in viewports:
			cameras.append(viewports[target].get_camera_3d())
			frame.exposures[target] = Lights.exposure(cameras[-1], world)
		var reach: float = node.glow_distance / node.meters_per_unit
		var characters := Characters.choose(skin, scene.focuses(), cameras, node.glow_characters, reach)
		frame.lights = _light_views.draw(glowing, characters, _copies.scenario, node.meters_per_unit)
	frame.views.assign(frame.albedo_views.values())
	frame.views.append_array(_light_views.views)


func _is_drawn(viewport: Viewport) -> bool:
	if viewport is SubViewport and viewport.render_target_update_mode == SubViewport.UPDATE_DISABLED:
		return false
	return not viewport.transparent_bg and (viewport is not Window or viewport.visible)


## Godot draws the viewports that lie deepest in the tree first.
func _deepest(viewports: Array) -> RID:
	var deepest := RID()
	var most := -1
	for viewport: Viewport in viewports:
		var depth := 0
		var outer := viewport
		while outer.get_parent():
			outer = outer.get_parent().get_viewport()
			depth += 1
		if depth > most:
			most = depth
			deepest = viewport.get_viewport_rid()
	return deepest


func _set_godots_scattering(is_on: bool) -> void:
	var quality: int = ProjectSettings.get_setting_with_override(GODOT_QUALITY) if is_on else 0
	RenderingServer.sub_surface_scattering_set_quality(quality)
