@tool
extends CompositorEffect
## Calls a function at one stage of each view's rendering.

var _callback: Callable


func _init(stage := EFFECT_CALLBACK_TYPE_POST_SKY, callback := Callable()) -> void:
	effect_callback_type = stage
	_callback = callback


func _render_callback(_stage: int, data: RenderData) -> void:
	var buffers := data.get_render_scene_buffers() as RenderSceneBuffersRD
	if buffers and _callback.is_valid():
		_callback.call(buffers, data.get_render_scene_data())
