@tool
extends RefCounted
## Godot lends no shadow map. So each light draws each character's skin alone, which gives its thickness, and a light
## with shadows also draws all that lies on the way to it.

const Characters := preload("characters.gd")
const Lights := preload("lights.gd")
const View := preload("view.gd")

const MAX_LIGHTS := 32
## The layers that a project can use. The editor's gizmos are on the others.
const PROJECT_LAYERS := (1 << 20) - 1
## A lamp's shadow view starts this share of the way to the skin.
const NEAREST_SHARE := 0.01
## A view that is not needed is kept for this many frames, as a character often comes back into sight.
const SPARE_FRAMES := 300

## Those of this frame.
var views: Array[View]

var _planner: Object = ClassDB.instantiate(&"SkinlightPlanner")
## By scenario.
var _pools: Dictionary[RID, Array]
var _used: Dictionary[RID, int]
var _spare_frames := 0
var _size: int
var _parent: RID


func begin(size: int, parent: RID) -> void:
	var kept := 0
	for scenario in _pools:
		kept += _pools[scenario].size()
	_spare_frames = _spare_frames + 1 if kept > views.size() else 0
	if _spare_frames > SPARE_FRAMES:
		_trim()
	_size = size
	_parent = parent
	_used = {}
	views = []


## Returns the lights of a Renderer.Frame.
func draw(lights: Array, characters: Array[Characters.Character], skin_scenario: RID, meters_per_unit: float) -> Array[Dictionary]:
	var drawn: Array[Dictionary] = []
	for character in characters:
		for light: Light3D in lights:
			var fields := Lights.describe(light, character.center, meters_per_unit)
			if not fields or not _reaches(light, fields, character) or drawn.size() == MAX_LIGHTS:
				continue
			fields.merge({"center": character.center, "radius": character.radius, "size": _size})
			fields.color *= character.fade
			var fit: Variant = _planner.fit_light_view(fields)
			if fit is String:
				continue
			fields.skin_view = _draw(skin_scenario, fit, PROJECT_LAYERS, 0.0)
			if light.shadow_enabled:
				var reach := light.get_param(Light3D.PARAM_SHADOW_MAX_DISTANCE) if light is DirectionalLight3D else 1.0
				fields.shadow_view = _draw(light.get_world_3d().scenario, fit, light.shadow_caster_mask & PROJECT_LAYERS, reach)
			drawn.append(fields)
	return drawn


func close() -> void:
	_used = {}
	_trim()
	_planner.free()


func _reaches(light: Light3D, fields: Dictionary, character: Characters.Character) -> bool:
	var gap := character.center.distance_to(fields.position) - character.radius
	return light.light_cull_mask & character.layers and gap < fields.get("range", INF)


## With a `reach`, the view starts that much nearer to a directional light, or next to a lamp.
func _draw(scenario: RID, fit: Dictionary, layers: int, reach: float) -> View:
	var view := _take(scenario)
	var v: PackedFloat32Array = fit.view
	var p: PackedFloat32Array = fit.projection
	var axes := Basis(Vector3(v[0], v[1], v[2]), Vector3(v[4], v[5], v[6]), Vector3(v[8], v[9], v[10]))
	var pose := Transform3D(axes, Vector3(v[12], v[13], v[14])).inverse()
	if p[11] == 0.0:
		pose = pose.translated_local(Vector3.BACK * reach)
		RenderingServer.camera_set_orthogonal(view.camera, 2.0 / p[0], (p[14] + 1.0) / p[10], (p[14] - 1.0) / p[10] + reach)
	else:
		var near := p[14] / (p[10] - 1.0) * (NEAREST_SHARE if reach else 1.0)
		var offset := Vector2(p[8], p[9]) * near / p[0]
		RenderingServer.camera_set_frustum(view.camera, 2.0 * near / p[0], offset, near, p[14] / (p[10] + 1.0))
	RenderingServer.camera_set_transform(view.camera, pose)
	RenderingServer.camera_set_cull_mask(view.camera, layers)
	view.draw(Vector2i(_size, _size), _parent)
	return view


func _take(scenario: RID) -> View:
	var pool: Array = _pools.get_or_add(scenario, [])
	var index: int = _used.get(scenario, 0)
	if index == pool.size():
		pool.append(View.new(scenario))
	_used[scenario] = index + 1
	views.append(pool[index])
	return pool[index]


func _trim() -> void:
	for scenario in _pools:
		while _pools[scenario].size() > _used.get(scenario, 0):
			_pools[scenario].pop_back().close()
