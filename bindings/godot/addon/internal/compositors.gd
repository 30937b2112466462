@tool
extends RefCounted
## Puts skinlight's effects ahead of the project's own. It does so in the RenderingServer, so no saved resource changes.

var _scenario: RID
var _worlds_own: Compositor
var _for_world := Compositor.new()
## By the instance ID of a camera that does not follow the world.
var _for_cameras: Dictionary[int, Compositor]


func _init(scenario: RID) -> void:
	_scenario = scenario


func update(effects: Array[CompositorEffect], worlds_own: Compositor, viewports: Array[Viewport]) -> void:
	_worlds_own = worlds_own
	RenderingServer.scenario_set_compositor(_scenario, _fill(_for_world, effects, worlds_own))
	var earlier := _for_cameras
	_for_cameras = {}
	for viewport in viewports:
		var camera := viewport.get_camera_3d()
		if not camera.compositor and not viewport.transparent_bg:
			continue
		var id := camera.get_instance_id()
		_for_cameras[id] = earlier[id] if id in earlier else Compositor.new()
		earlier.erase(id)
		# The matte would replace the alpha that a transparent viewport needs.
		var ours: Array[CompositorEffect] = effects.slice(0, 0 if viewport.transparent_bg else effects.size())
		var own := camera.compositor if camera.compositor else worlds_own
		RenderingServer.camera_set_compositor(camera.get_camera_rid(), _fill(_for_cameras[id], ours, own))
	_restore(earlier)


func close() -> void:
	RenderingServer.scenario_set_compositor(_scenario, _worlds_own.get_rid() if _worlds_own else RID())
	_restore(_for_cameras)


func _fill(merged: Compositor, ours: Array[CompositorEffect], own: Compositor) -> RID:
	var effects := ours.duplicate()
	if own:
		effects.append_array(own.compositor_effects)
	if merged.compositor_effects != effects:
		merged.compositor_effects = effects
	return merged.get_rid()


func _restore(cameras: Dictionary[int, Compositor]) -> void:
	for id in cameras:
		var camera := instance_from_id(id) as Camera3D
		if camera:
			RenderingServer.camera_set_compositor(camera.get_camera_rid(), camera.compositor.get_rid() if camera.compositor else RID())
