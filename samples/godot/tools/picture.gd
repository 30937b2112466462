extends SceneTree
## Usage: godot --script tools/picture.gd -- PICTURE.png
## Draws a portrait and two close-ups in each of the sample's modes.

const Modes := preload("../modes.gd")

const WIDTH := 400
const DISTANCE := 0.9
## Each has a target, an azimuth in degrees, the height that it takes in, and its height in pixels.
const SHOTS := [
	[Vector3(0.004, -0.036, 0.02), 24.0, 0.32, 480],
	[Vector3(0.014, -0.038, 0.09), 20.0, 0.05, 240],
	[Vector3(0.08, -0.016, -0.01), 36.0, 0.075, 240],
]


func _initialize() -> void:
	var viewport := SubViewport.new()
	var stage: Node = load("res://stage.tscn").instantiate()
	var label := Label.new()
	label.position = Vector2(10, 6)
	label.add_theme_font_size_override(&"font_size", 22)
	viewport.own_world_3d = true
	viewport.msaa_3d = Viewport.MSAA_4X
	viewport.add_child(stage)
	viewport.add_child(label)
	root.add_child(viewport)
	await process_frame

	var height: int = SHOTS.reduce(func(sum: int, shot: Array) -> int: return sum + shot[3], 0)
	var picture := Image.create_empty(WIDTH * Modes.NAMES.size(), height, false, Image.FORMAT_RGB8)
	for mode in Modes.NAMES.size():
		Modes.choose(mode, stage.get_node("Skinlight"))
		var top := 0
		for shot: Array in SHOTS:
			label.text = "" if top else Modes.NAMES[mode]
			var image := await _draw(viewport, shot)
			picture.blit_rect(image, Rect2i(Vector2i.ZERO, image.get_size()), Vector2i(mode * WIDTH, top))
			top += shot[3]
	quit(picture.save_png(OS.get_cmdline_user_args()[0]))


func _draw(viewport: SubViewport, shot: Array) -> Image:
	await process_frame
	var camera := viewport.get_camera_3d()
	camera.look_at_from_position(shot[0] + Vector3.BACK.rotated(Vector3.UP, deg_to_rad(shot[1])) * DISTANCE, shot[0])
	camera.fov = rad_to_deg(2.0 * atan(shot[2] / 2.0 / DISTANCE))
	viewport.size = Vector2i(WIDTH, shot[3])
	viewport.render_target_update_mode = SubViewport.UPDATE_ONCE
	await RenderingServer.frame_post_draw
	var image := viewport.get_texture().get_image()
	image.convert(Image.FORMAT_RGB8)
	return image
