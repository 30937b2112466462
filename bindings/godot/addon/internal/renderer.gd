@tool
extends RefCounted
## Turns a frame's settings and Godot's buffers into calls of the executor. It lives on the rendering thread.

const Bounds := preload("bounds.gd")
const Device := preload("device.gd")
const Executor := preload("executor.gd")
const Hook := preload("hook.gd")
const View := preload("view.gd")


## What the main thread hands over for one frame. It does not change it afterwards.
class Frame:
	var profile: Dictionary
	var scattering: Dictionary
	var bloom: Dictionary
	## Each has a skinlight_light's fields, a sphere, a `skin_view` and perhaps a `shadow_view`.
	var lights: Array[Dictionary]
	## By render target.
	var albedo_views: Dictionary[RID, View]
	var exposures: Dictionary[RID, float]
	## Each has a transform and a box. With `has_bounds`, there is no skin outside them.
	var boxes: Array[Array]
	var has_bounds: bool
	var views: Array[View]


var scattering_hook := Hook.new(CompositorEffect.EFFECT_CALLBACK_TYPE_POST_SKY, _scatter)
var bloom_hook := Hook.new(CompositorEffect.EFFECT_CALLBACK_TYPE_POST_TRANSPARENT, _bloom)

var _planner: Object
var _executor: Executor
var _frame: Frame
var _profile := {}
var _problems := {}
var _profile_problem := ""
var _sizes: Dictionary[RID, Vector2i]
var _report := {"problems": {}, "sizes": {}}
var _report_lock := Mutex.new()


func _init() -> void:
	# Godot then keeps highlights out of the colour until after the hook, and writes the matte to its alpha.
	scattering_hook.needs_separate_specular = true


## The last whole frame's `problems` by stage, and its `sizes` by render target. Any thread may ask.
func report() -> Dictionary:
	_report_lock.lock()
	var latest := _report
	_report_lock.unlock()
	return latest


func begin(frame: Frame) -> void:
	if not _executor:
		_planner = ClassDB.instantiate(&"SkinlightPlanner")
		_executor = Executor.new(_planner)
	if frame.profile != _profile:
		_profile = frame.profile
		var problem: Variant = _planner.set_profile(_profile)
		_profile_problem = problem if problem else ""
	_note("profile", _profile_problem)
	_report_lock.lock()
	_report = {"problems": _problems, "sizes": _sizes}
	_report_lock.unlock()
	_problems = {}
	_sizes = {}
	_frame = frame
	for view in frame.views:
		view.is_drawn = false


func close() -> void:
	if _executor:
		_executor.close()
		_planner.free()
	_executor = null
	_frame = null


func _scatter(buffers: RenderSceneBuffersRD, scene: RenderSceneData) -> void:
	if not _frame:
		return
	var target := buffers.get_render_target()
	_sizes[target] = buffers.get_target_size()
	var lights := _lights()
	for view in buffers.get_view_count():
		var scattering := _frame.scattering.duplicate()
		var camera := Device.camera(scene, view)
		if _frame.has_bounds:
			scattering.merge(Bounds.on_screen(_frame.boxes, camera, buffers.get_internal_size()))
			if not scattering.skin_rect and not scattering.debug_view:
				continue
		scattering.camera = camera
		scattering.depth = Device.texture(buffers.get_depth_layer(view))
		scattering.albedo = _albedo(buffers, camera)
		scattering.lights = lights
		var color := Device.texture(buffers.get_color_layer(view))
		var frame := {"color": color, "scattering": scattering, "pre_exposure": _frame.exposures.get(target)}
		var problem := _executor.run(frame)
		if problem and lights:
			_note("glow", problem)
			scattering.lights = null
			problem = _executor.run(frame)
		_note("scattering", problem)


func _bloom(buffers: RenderSceneBuffersRD, _scene: RenderSceneData) -> void:
	if not _frame or not _frame.bloom:
		return
	for view in buffers.get_view_count():
		_note("bloom", _executor.run({"color": Device.texture(buffers.get_color_layer(view)), "bloom": _frame.bloom}))


## Anti-aliasing in time writes over a view's colour, so the albedo is copied out first.
func keep_color(buffers: RenderSceneBuffersRD) -> Array:
	var color := Device.texture(buffers.get_color_layer(0))
	if not buffers.get_use_taa() or not _frame:
		return color
	var format := RenderingDevice.DATA_FORMAT_R16G16B16A16_SFLOAT
	var samples := RenderingDevice.TEXTURE_SAMPLES_1
	var size := buffers.get_internal_size()
	var copy := buffers.create_texture(&"skinlight", &"albedo", format, Device.TARGET_USAGE, samples, size, 1, 1, true, false)
	var kept := Device.texture(copy)
	_note("albedo", _executor.run({"color": color, "output": kept}))
	return kept


## An albedo that does not match the frame pixel for pixel would leave ghosts, so it is left out.
func _albedo(buffers: RenderSceneBuffersRD, camera: Array[Projection]) -> Variant:
	var view: View = _frame.albedo_views.get(buffers.get_render_target())
	if view and view.is_drawn and view.drawn_size == buffers.get_internal_size():
		if Device.are_alike(view.drawn_camera, camera):
			return view.drawn_texture
	return null


func _lights() -> Array[Dictionary]:
	var lights: Array[Dictionary] = []
	for source in _frame.lights:
		var shadow_view: View = source.get("shadow_view")
		if not source.skin_view.is_drawn or (shadow_view and not shadow_view.is_drawn):
			continue
		var light := source.duplicate()
		light.skin_map = _map(source.skin_view, source)
		if shadow_view:
			light.shadow_map = _map(shadow_view, source)
		lights.append(light)
	return lights


func _map(view: View, light: Dictionary) -> Dictionary:
	return {
		"texture": view.drawn_texture,
		"camera": view.drawn_camera,
		"sphere_center": light.center,
		"sphere_radius": light.radius,
	}


func _note(stage: String, problem: String) -> void:
	if problem:
		_problems[stage] = problem
