extends RefCounted
## The four ways of drawing the skin that the sample compares.

enum { NONE, GODOT_LOW, GODOT_HIGH, SKINLIGHT }

const NAMES: Array[String] = ["No scattering", "Godot, Low", "Godot, High", "skinlight"]
## Godot's default scale, 0.05, is much too wide for a life-size head.
const GODOT_SCALE := 0.01
const GODOT_DEPTH_SCALE := 0.01


static func choose(mode: int, node: Skinlight) -> void:
	node.enabled = mode == SKINLIGHT
	if mode == SKINLIGHT:
		return
	var qualities := [
		RenderingServer.SUB_SURFACE_SCATTERING_QUALITY_DISABLED,
		RenderingServer.SUB_SURFACE_SCATTERING_QUALITY_LOW,
		RenderingServer.SUB_SURFACE_SCATTERING_QUALITY_HIGH,
	]
	RenderingServer.sub_surface_scattering_set_quality(qualities[mode])
	RenderingServer.sub_surface_scattering_set_scale(GODOT_SCALE, GODOT_DEPTH_SCALE)
