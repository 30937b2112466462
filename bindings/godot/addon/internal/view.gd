@tool
extends RefCounted
## One more view of a scenario, unlit. It exists only in the RenderingServer, so no scene holds it.

const Device := preload("device.gd")
const Hook := preload("hook.gd")

var viewport := RenderingServer.viewport_create()
var camera := RenderingServer.camera_create()

# The rendering thread owns these.
var is_drawn := false
var drawn_texture: Array
var drawn_camera: Array[Projection]
var drawn_size: Vector2i

var _keep_color: Callable
var _compositor := Compositor.new()
var _environment := Environment.new()
var _attributes := CameraAttributesPractical.new()
var _options := {}
var _parent: RID


## With `keep_color`, which takes the view's buffers, the view gives that function's texture. Otherwise it gives depth.
func _init(scenario: RID, keep_color := Callable()) -> void:
	_keep_color = keep_color
	_compositor.compositor_effects = [Hook.new(CompositorEffect.EFFECT_CALLBACK_TYPE_POST_TRANSPARENT, _on_drawn)]
	# Skin that the view misses then has a white albedo, which changes nothing.
	_environment.background_mode = Environment.BG_COLOR
	_environment.background_color = Color.WHITE
	_environment.reflected_light_source = Environment.REFLECTION_SOURCE_DISABLED
	RenderingServer.camera_set_compositor(camera, _compositor.get_rid())
	RenderingServer.camera_set_environment(camera, _environment.get_rid())
	RenderingServer.camera_set_camera_attributes(camera, _attributes.get_rid())
	RenderingServer.viewport_set_scenario(viewport, scenario)
	RenderingServer.viewport_attach_camera(viewport, camera)
	RenderingServer.viewport_set_disable_2d(viewport, true)
	RenderingServer.viewport_set_debug_draw(viewport, RenderingServer.VIEWPORT_DEBUG_DRAW_UNSHADED)
	RenderingServer.viewport_set_positional_shadow_atlas_size(viewport, 0)


func close() -> void:
	RenderingServer.free_rid(viewport)
	RenderingServer.free_rid(camera)


## Calls RenderingServer.viewport_set_NAME, unless it would change nothing: some of them rebuild the buffers.
func set_option(name: String, value: Variant) -> void:
	if _options.get(name) != value:
		_options[name] = value
		RenderingServer.call("viewport_set_" + name, viewport, value)


## Draws the view in this frame, ahead of the viewport `parent` and of all that lie less deep in the tree.
func draw(size: Vector2i, parent: RID) -> void:
	if _options.get("size") != size:
		_options["size"] = size
		RenderingServer.viewport_set_size(viewport, size.x, size.y)
	if parent != _parent:
		# Godot sorts its viewports again only when one becomes active or inactive.
		if _parent.is_valid():
			RenderingServer.viewport_set_active(viewport, false)
		_parent = parent
		RenderingServer.viewport_set_parent_viewport(viewport, parent)
		RenderingServer.viewport_set_active(viewport, true)
	RenderingServer.viewport_set_update_mode(viewport, RenderingServer.VIEWPORT_UPDATE_ONCE)


func _on_drawn(buffers: RenderSceneBuffersRD, scene: RenderSceneData) -> void:
	drawn_texture = _keep_color.call(buffers) if _keep_color.is_valid() else Device.texture(buffers.get_depth_layer(0))
	drawn_camera = Device.camera(scene, 0)
	drawn_size = buffers.get_internal_size()
	is_drawn = true
