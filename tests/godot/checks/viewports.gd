extends RefCounted
## The ways in which a project sets its viewports up.

const Stage := preload("../stage.gd")


func check_msaa(stage: Stage) -> void:
	stage.add_step()
	stage.msaa_3d = Viewport.MSAA_4X
	stage.expect_step(await stage.shot(), "with MSAA")


func check_taa(stage: Stage) -> void:
	stage.add_step()
	stage.use_taa = true
	stage.expect_step(await stage.shot(16), "with TAA", 1.0, 0.06)


func check_fsr2(stage: Stage) -> void:
	stage.add_step()
	stage.scaling_3d_mode = Viewport.SCALING_3D_MODE_FSR2
	stage.scaling_3d_scale = 0.75
	stage.expect_step(await stage.shot(16), "with FSR 2", 1.0, 0.06)


func check_resizing(stage: Stage) -> void:
	stage.add_step()
	for size: Vector2i in [Vector2i(96, 96), Vector2i(200, 131), Vector2i(64, 97)]:
		stage.size = size
		stage.expect_step(await stage.shot(), "at %s" % size)


func check_two_viewports_of_one_world(stage: Stage) -> void:
	stage.add_step()
	var other := SubViewport.new()
	var camera := Camera3D.new()
	Stage.aim(camera)
	other.size = Vector2i(160, 120)
	other.use_hdr_2d = true
	other.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	other.add_child(camera)
	stage.add_child(other)
	stage.expect_step(await stage.shot(), "in the first viewport")
	stage.expect_step(await stage.shot(1, other), "in the second viewport")


func check_both_eyes(stage: Stage) -> void:
	stage.add_step()
	var headset := MobileVRInterface.new()
	headset.eye_height = 0.0
	XRServer.add_interface(headset)
	headset.initialize()
	var origin := XROrigin3D.new()
	var camera := XRCamera3D.new()
	origin.position.z = 0.5
	origin.add_child(camera)
	stage.add_child(origin)
	camera.make_current()
	# With its glow off, Godot's own tone mapping binds a plain texture to an array sampler, which validation reports.
	stage.find_world_3d().environment.glow_enabled = true
	stage.find_world_3d().environment.glow_intensity = 0.0
	stage.use_xr = true
	# The headset's pixels are coarse, so the profile is widened to span some of them.
	stage.node.width = 20.0
	stage.node.strength = 0.0
	var sharp := await _blurred_pixels(stage)
	stage.node.strength = 1.0
	var diffused := await _blurred_pixels(stage)
	for eye in 2:
		stage.expect(diffused[eye] > sharp[eye] + 2, "eye %d has %d blurred pixels" % [eye, diffused[eye]])
	stage.use_xr = false
	await stage.shot(1)
	headset.uninitialize()
	XRServer.remove_interface(headset)


## For each eye, how many pixels of the middle row are redder than they are blue.
func _blurred_pixels(stage: Stage) -> Array[int]:
	for frame in 3:
		await RenderingServer.frame_post_draw
	var device := RenderingServer.get_rendering_device()
	var texture := RenderingServer.texture_get_rd_texture(stage.get_texture().get_rid())
	var format := device.texture_get_format(texture)
	var counts: Array[int] = [0, 0]
	for eye in format.array_layers:
		var image := Image.create_from_data(format.width, format.height, false, Image.FORMAT_RGBAH, device.texture_get_data(texture, eye))
		for column in format.width:
			var pixel := image.get_pixel(column, format.height >> 1)
			counts[eye] += int(pixel.r > pixel.b + 0.01)
	return counts
