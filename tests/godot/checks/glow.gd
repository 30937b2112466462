extends RefCounted
## Light through a slab that is lit only from behind.

const Stage := preload("../stage.gd")
const LAMP_DISTANCE := 0.5


func check_a_thin_slab_glows_red_and_a_thick_one_does_not(stage: Stage) -> void:
	var slab := _add_slab(stage)
	var light := _add_light(stage, DirectionalLight3D.new())
	var thin := await _middle(stage)
	stage.expect_within(thin.r, 0.03, 0.5, "the red through 3 mm")
	stage.expect(thin.r > 1.5 * thin.g and thin.g > thin.b, "the glow %s is not red" % thin)
	light.light_energy = 0.5
	stage.expect_within((await _middle(stage)).r / thin.r, 0.48, 0.52, "the glow of half the light")
	stage.node.glow_lights = []
	stage.expect_within((await _middle(stage)).r, 0.0, 0.0001, "the glow of a light that is not chosen")
	light.add_to_group(Skinlight.LIGHT_GROUP)
	stage.expect_within((await _middle(stage)).r / thin.r, 0.48, 0.52, "the glow of a light in the group")
	slab.mesh.size.z = 0.06
	slab.position.z = -0.03
	stage.expect_within((await _middle(stage)).r, 0.0, 0.002, "the red through 60 mm")


func check_equal_irradiance_gives_an_equal_glow(stage: Stage) -> void:
	_add_slab(stage)
	_add_light(stage, DirectionalLight3D.new())
	var sunlit := await _middle(stage)
	for lamp: Light3D in [OmniLight3D.new(), SpotLight3D.new()]:
		# By default a lamp fades as 1 / distance.
		_add_light(stage, lamp).light_energy = LAMP_DISTANCE
		stage.expect_within((await _middle(stage)).r / sunlit.r, 0.9, 1.1, "the glow of a " + lamp.get_class())


func check_nothing_glows_behind_a_wall(stage: Stage) -> void:
	_add_slab(stage)
	var wall := stage.add_box(Vector3(1.0, 1.0, 0.02), StandardMaterial3D.new(), Vector3(0.0, 0.0, -0.3))
	for light: Light3D in [DirectionalLight3D.new(), OmniLight3D.new(), SpotLight3D.new()]:
		_add_light(stage, light).shadow_enabled = true
		wall.visible = false
		var open := await _middle(stage)
		stage.expect_within(open.r, 0.03, 1.0, "the glow of a %s with shadows" % light.get_class())
		wall.visible = true
		stage.expect_within((await _middle(stage)).r / open.r, 0.0, 0.02, "what a wall leaves of a " + light.get_class())
		light.visible = false


func _add_slab(stage: Stage) -> MeshInstance3D:
	return stage.add_box(Vector3(0.08, 0.08, 0.003), Stage.skin())


func _add_light(stage: Stage, light: Light3D) -> Light3D:
	light.position.z = -LAMP_DISTANCE
	light.rotation.y = PI
	stage.add_child(light)
	stage.node.glow_lights = [light]
	return light


func _middle(stage: Stage) -> Color:
	return (await stage.shot()).get_pixelv(stage.size / 2)
