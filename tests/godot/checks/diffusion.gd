extends RefCounted
## Diffusion against the analytic response to a step, and bloom.

const Stage := preload("../stage.gd")


func check_a_step_spreads_as_the_profile_says(stage: Stage) -> void:
	stage.add_step()
	for quality: int in Skinlight.Quality.values():
		stage.node.quality = quality as Skinlight.Quality
		stage.expect_step(await stage.shot(), "at quality %d" % quality)
	stage.node.limit_to_skin_bounds = true
	stage.expect_step(await stage.shot(), "within the skin's bounds")


func check_skin_mode_gives_the_same(stage: Stage) -> void:
	stage.add_step().subsurf_scatter_skin_mode = true
	stage.expect_step(await stage.shot(), "in skin mode")


func check_a_materials_strength_scales_the_width(stage: Stage) -> void:
	stage.add_step().subsurf_scatter_strength = 0.5
	# Medium quality does not resolve a lobe under a pixel, so the profile starts twice as wide.
	stage.node.width = 2.0
	stage.expect_step(await stage.shot(), "at half strength and twice the width")


func check_other_materials_stay_sharp(stage: Stage) -> void:
	stage.add_step().subsurf_scatter_enabled = false
	stage.expect_step(await stage.shot(), "with no skin", 0.0, 0.005)


func check_godots_blur_is_off_until_the_node_is(stage: Stage) -> void:
	stage.add_step()
	stage.node.strength = 0.0
	stage.expect_step(await stage.shot(), "at no strength", 0.0, 0.005)
	stage.node.enabled = false
	stage.expect_within(Stage.step_error(await stage.shot(), 0.0), 0.05, 1.0, "Godot's own blur")


func check_sharp_albedo_keeps_a_painted_edge(stage: Stage) -> void:
	stage.add_step()
	stage.node.sharp_albedo = true
	stage.expect_step(await stage.shot(), "with sharp albedo", 0.0, 0.01)
	stage.msaa_3d = Viewport.MSAA_4X
	stage.expect_step(await stage.shot(), "with sharp albedo and MSAA", 0.0, 0.01)


func check_bloom_spreads_light_and_keeps_its_sum(stage: Stage) -> void:
	var lamp := StandardMaterial3D.new()
	lamp.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	stage.add_box(Vector3.ONE * 0.004, lamp)
	var before := await stage.shot()
	stage.node.bloom_enabled = true
	stage.node.bloom_intensity = 0.5
	var after := await stage.shot()
	var beside := Vector2i(Stage.SIDE >> 1, Stage.SIDE >> 1) + Vector2i(7, 0)
	stage.expect_within(before.get_pixelv(beside).r, 0.0, 0.0001, "the light beside the lamp")
	stage.expect_within(after.get_pixelv(beside).r, 0.005, 0.5, "the bloom beside the lamp")
	stage.expect_within(_sum(after) / _sum(before), 0.95, 1.05, "the share of light that is kept")


func _sum(image: Image) -> float:
	var sum := 0.0
	for y in image.get_height():
		for x in image.get_width():
			sum += image.get_pixel(x, y).r
	return sum
