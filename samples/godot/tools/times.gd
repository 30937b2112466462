extends SceneTree
## Usage: godot --script tools/times.gd -- [WIDTH HEIGHT [FRAMES]]
## Times the sample's scattering on the GPU and the CPU, and prints a table. The cases take turns, so that a busy
## machine slows all of them alike. Each figure is a median over the rounds, less that round's time with no scattering.

const Modes := preload("../modes.gd")

const WARM_UP_FRAMES := 3
const FRAMES_IN_A_TURN := 3
## Each has a name, a mode, and the node's settings.
const CASES := [
	["No scattering", Modes.NONE, {}],
	["Godot, Low", Modes.GODOT_LOW, {}],
	["Godot, High", Modes.GODOT_HIGH, {}],
	["skinlight", Modes.SKINLIGHT, {}],
	["skinlight, limited to the skin's bounds", Modes.SKINLIGHT, {"limit_to_skin_bounds": true}],
	["skinlight, Low", Modes.SKINLIGHT, {"quality": Skinlight.Quality.LOW}],
	["skinlight with sharp albedo", Modes.SKINLIGHT, {"sharp_albedo": true}],
	["skinlight with one glowing light that casts shadows", Modes.SKINLIGHT, {"glow_strength": 1.0}],
]
const PLAIN := {"limit_to_skin_bounds": false, "quality": Skinlight.Quality.MEDIUM, "sharp_albedo": false, "glow_strength": 0.0}


## Notes the time at one stage of the main view.
class Mark:
	extends CompositorEffect
	var microseconds: int

	func _init(stage: EffectCallbackType) -> void:
		effect_callback_type = stage
		# Godot's scattering and skinlight both need the highlights apart, so the frame with neither has them apart too.
		needs_separate_specular = true

	func _render_callback(stage: int, _data: RenderData) -> void:
		microseconds = Time.get_ticks_usec()
		RenderingServer.get_rendering_device().capture_timestamp(str(stage))


var _marks: Array[CompositorEffect] = [
	Mark.new(CompositorEffect.EFFECT_CALLBACK_TYPE_PRE_OPAQUE),
	Mark.new(CompositorEffect.EFFECT_CALLBACK_TYPE_POST_OPAQUE),
	Mark.new(CompositorEffect.EFFECT_CALLBACK_TYPE_PRE_TRANSPARENT),
]
var _start: int


func _initialize() -> void:
	var arguments := OS.get_cmdline_user_args()
	var viewport := SubViewport.new()
	viewport.size = Vector2i(int(arguments[0]), int(arguments[1])) if arguments.size() > 1 else Vector2i(1920, 1080)
	var frames := int(arguments[2]) if arguments.size() > 2 else 9
	var stage: Node = load("res://stage.tscn").instantiate()
	stage.get_node("Camera").compositor = Compositor.new()
	stage.get_node("Camera").compositor.compositor_effects = _marks
	viewport.own_world_3d = true
	viewport.add_child(stage)
	RenderingServer.frame_pre_draw.connect(_on_frame)
	root.add_child(viewport)

	print("%s, %d x %d, %d frames each\n" % [RenderingServer.get_video_adapter_name(), viewport.size.x, viewport.size.y, frames])
	print("| scattering | GPU, ms | of Godot's Low | extra views' GPU, ms | CPU, ms |\n| --- | ---: | ---: | ---: | ---: |")
	var rounds: Array[Array] = []
	for first in range(0, frames, FRAMES_IN_A_TURN):
		rounds.append(await _round(viewport, stage.get_node("Skinlight"), mini(FRAMES_IN_A_TURN, frames - first)))
	for index in range(1, CASES.size()):
		var added := rounds.map(func(times: Array) -> Vector3: return times[index] - times[0])
		var ratios := rounds.map(func(times: Array) -> float: return (times[index] - times[0]).x / (times[1] - times[0]).x)
		var time := _medians(added)
		var settings := PLAIN.merged(CASES[index][2], true)
		var views := "%.2f" % time.y if settings.sharp_albedo or settings.glow_strength else "none"
		print("| %s | %.2f | %.2f | %s | %.2f |" % [CASES[index][0], time.x, _median(ratios), views, time.z])
	quit()


func _on_frame() -> void:
	_start = Time.get_ticks_usec()
	RenderingServer.get_rendering_device().capture_timestamp("frame")


## The times of each case in turn.
func _round(viewport: SubViewport, node: Skinlight, frames: int) -> Array[Vector3]:
	var times: Array[Vector3] = []
	for case: Array in CASES:
		var settings := PLAIN.merged(case[2], true)
		for setting: String in settings:
			node.set(setting, settings[setting])
		Modes.choose(case[1], node)
		times.append(await _measure(viewport, frames))
	return times


## Milliseconds: on the GPU between the opaque and transparent passes, on the GPU before the opaque pass, and on the CPU.
func _measure(viewport: SubViewport, frames: int) -> Vector3:
	var device := RenderingServer.get_rendering_device()
	var samples: Array[Vector3] = []
	viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	for frame in WARM_UP_FRAMES + frames:
		await RenderingServer.frame_post_draw
		if frame < WARM_UP_FRAMES:
			continue
		var stamps := {}
		for index in device.get_captured_timestamps_count():
			stamps[device.get_captured_timestamp_name(index)] = device.get_captured_timestamp_gpu_time(index) / 1e6
		var gpu := _marks.map(func(mark: Mark) -> float: return stamps[str(mark.effect_callback_type)])
		samples.append(Vector3(gpu[2] - gpu[1], gpu[0] - stamps.frame, (_marks[2].microseconds - _start) / 1e3))
	return _medians(samples)


func _medians(vectors: Array) -> Vector3:
	var medians := Vector3()
	for axis in 3:
		medians[axis] = _median(vectors.map(func(vector: Vector3) -> float: return vector[axis]))
	return medians


func _median(values: Array) -> float:
	values.sort()
	return values[values.size() >> 1]
