@tool
extends Node3D
## With --check-editor, checks that the editor's own viewport shows the effect, and quits.

const Stage := preload("../stage.gd")


func _ready() -> void:
	if "--check-editor" not in OS.get_cmdline_user_args():
		return
	var node := Skinlight.new()
	var ball := MeshInstance3D.new()
	ball.mesh = SphereMesh.new()
	ball.material_override = Stage.skin()
	ball.scale = Vector3.ONE * 2.0
	node.width = 100.0
	node.detail = 0.0
	add_child(ball)
	add_child(node)
	EditorInterface.set_main_screen_editor("3D")
	node.strength = 0.0
	var plain := await _reddest()
	node.strength = 1.0
	var diffused := await _reddest()
	print("Beside the terminator, red exceeds green by %.3f with the effect and by %.3f without." % [diffused, plain])
	get_tree().quit(int(diffused < plain + 0.03))


## The most by which red exceeds green on the ball, which is grey and fills the middle of the view.
func _reddest() -> float:
	for frame in 6:
		await get_tree().process_frame
		RenderingServer.force_draw()
	var image := EditorInterface.get_editor_viewport_3d().get_texture().get_image()
	var middle := image.get_size() / 2
	var reach := int(image.get_height() / 6.0)
	var excesses: Array[float] = []
	for y in range(-reach, reach, 2):
		for x in range(-reach, reach, 2):
			if Vector2(x, y).length() < reach:
				var pixel := image.get_pixelv(middle + Vector2i(x, y))
				excesses.append(pixel.r - pixel.g)
	# The editor's red axis crosses the view, so a few pixels are left out.
	excesses.sort()
	return excesses[int(excesses.size() * 0.95)]
