@tool
extends RefCounted
## For each viewport, an unlit view of the skin with the same pixels.

const View := preload("view.gd")

## With the same anti-aliasing and scaling, Godot gives both views the same jitter, samples and mips.
const SHARED_OPTIONS: Array[String] = [
	"msaa_3d", "use_taa", "scaling_3d_mode", "scaling_3d_scale", "texture_mipmap_bias", "anisotropic_filtering_level"
]

var _views: Dictionary[RID, View]


## `viewports` and `sizes` are by render target, and so is the result.
func update(viewports: Dictionary[RID, Viewport], sizes: Dictionary, scenario: RID, keep_color: Callable) -> Dictionary[RID, View]:
	var earlier := _views.duplicate()
	_views = {}
	for target in viewports:
		var viewport := viewports[target]
		if viewport.use_xr:
			continue
		var view: View = earlier[target] if target in earlier else View.new(scenario, keep_color)
		earlier.erase(target)
		_views[target] = view
		for option in SHARED_OPTIONS:
			view.set_option(option, viewport.get(option))
		_aim(view.camera, viewport.get_camera_3d())
		# A window that stretches its content draws at a size that it does not tell.
		var is_stretched: bool = viewport is Window and viewport.content_scale_mode != Window.CONTENT_SCALE_MODE_DISABLED
		view.draw(sizes.get(target, viewport.size) if is_stretched else viewport.size, viewport.get_viewport_rid())
	for view: View in earlier.values():
		view.close()
	return _views


func close() -> void:
	update({}, {}, RID(), Callable())


func _aim(camera: RID, like: Camera3D) -> void:
	RenderingServer.camera_set_transform(camera, like.get_camera_transform())
	RenderingServer.camera_set_cull_mask(camera, like.cull_mask)
	RenderingServer.camera_set_use_vertical_aspect(camera, like.keep_aspect == Camera3D.KEEP_WIDTH)
	match like.projection:
		Camera3D.PROJECTION_PERSPECTIVE:
			RenderingServer.camera_set_perspective(camera, like.fov, like.near, like.far)
		Camera3D.PROJECTION_ORTHOGONAL:
			RenderingServer.camera_set_orthogonal(camera, like.size, like.near, like.far)
		Camera3D.PROJECTION_FRUSTUM:
			RenderingServer.camera_set_frustum(camera, like.size, like.frustum_offset, like.near, like.far)
