extends RefCounted
## Reloading, and mistakes in the set-up.

const Stage := preload("../stage.gd")


func check_reloading_leaks_nothing(stage: Stage) -> void:
	var after: Array[Array] = []
	for turn in 4:
		var scene := Stage.new()
		var light := OmniLight3D.new()
		scene.add_step()
		scene.add_child(light)
		light.position.z = -2.0
		light.shadow_enabled = true
		scene.node.glow_lights = [light]
		scene.node.sharp_albedo = true
		scene.node.bloom_enabled = true
		stage.add_child(scene)
		await scene.shot()
		await stage.get_tree().process_frame
		scene.free()
		await stage.shot(4)
		var device := RenderingServer.get_rendering_device()
		after.append([
			device.get_memory_usage(RenderingDevice.MEMORY_TEXTURES),
			device.get_memory_usage(RenderingDevice.MEMORY_BUFFERS),
			Performance.get_monitor(Performance.OBJECT_COUNT),
		])
	stage.expect(after[1] == after[3], "textures, buffers and objects grew from %s to %s" % [after[1], after[3]])


func check_warnings_name_the_fix(stage: Stage) -> void:
	await _expect_warning(stage, "turn Subsurf Scatter on")
	var material := stage.add_step()
	await stage.shot()
	stage.expect(stage.node.get_warnings().is_empty(), "a good set-up warns: %s" % stage.node.get_warnings())
	material.subsurf_scatter_strength = 0.1
	await _expect_warning(stage, "Strength to 1")
	material.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA
	await _expect_warning(stage, "Alpha Scissor")
	stage.transparent_bg = true
	await _expect_warning(stage, "Transparent BG")


func check_a_second_node_warns_and_changes_nothing(stage: Stage) -> void:
	stage.add_step()
	var second := Skinlight.new()
	stage.add_child(second)
	stage.expect_step(await stage.shot(), "with two nodes")
	stage.expect("Remove one" in " ".join(second.get_warnings()), "the second node does not warn")


func _expect_warning(stage: Stage, fix: String) -> void:
	await stage.shot()
	var warnings := " ".join(stage.node.get_warnings())
	stage.expect(fix in warnings, "'%s' is not among the warnings: %s" % [fix, warnings])
