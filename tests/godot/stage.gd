@tool
extends SubViewport
## A world with a Skinlight node, seen along -Z in linear light with no tone curve, and a tally of expectations.

const SIDE := 96
## The height of the view, in metres.
const SPAN := 0.048
## Each has the weights of red, green and blue, and a variance in mm².
const LOBES: Array[Vector4] = [Vector4(0.4, 0.8, 1.0, 0.5), Vector4(0.6, 0.2, 0.0, 9.0)]
const DARK := 0.2
const BRIGHT := 0.8

var node := Skinlight.new()
var camera := Camera3D.new()
var expectations := 0
var failures: Array[String]


func _init() -> void:
	size = Vector2i(SIDE, SIDE)
	own_world_3d = true
	use_hdr_2d = true
	render_target_update_mode = UPDATE_ALWAYS
	var surroundings := WorldEnvironment.new()
	surroundings.environment = Environment.new()
	surroundings.environment.background_mode = Environment.BG_COLOR
	surroundings.environment.ambient_light_source = Environment.AMBIENT_SOURCE_DISABLED
	surroundings.environment.reflected_light_source = Environment.REFLECTION_SOURCE_DISABLED
	aim(camera)
	node.detail = 0.0
	for child: Node in [surroundings, camera, node]:
		add_child(child)


static func aim(some_camera: Camera3D) -> void:
	some_camera.position.z = 0.5
	some_camera.set_perspective(rad_to_deg(2.0 * atan(SPAN / 2.0 / 0.5)), 0.05, 10.0)


static func skin() -> StandardMaterial3D:
	var material := StandardMaterial3D.new()
	material.subsurf_scatter_enabled = true
	material.subsurf_scatter_strength = 1.0
	material.diffuse_mode = BaseMaterial3D.DIFFUSE_LAMBERT
	material.specular_mode = BaseMaterial3D.SPECULAR_DISABLED
	return material


## A box whose front face is centred on `front`.
func add_box(extent: Vector3, material: Material, front := Vector3.ZERO) -> MeshInstance3D:
	var instance := MeshInstance3D.new()
	instance.mesh = BoxMesh.new()
	instance.mesh.size = extent
	instance.material_override = material
	instance.position = front + Vector3.FORWARD * extent.z / 2.0
	add_child(instance)
	return instance


## Fills the view with evenly lit skin that is DARK on the left and BRIGHT on the right, and diffuses it with LOBES.
func add_step() -> StandardMaterial3D:
	var image := Image.create_empty(2, 1, false, Image.FORMAT_RGBF)
	image.set_pixel(0, 0, Color(DARK, DARK, DARK))
	image.set_pixel(1, 0, Color(BRIGHT, BRIGHT, BRIGHT))
	var material := skin()
	material.albedo_texture = ImageTexture.create_from_image(image)
	material.texture_filter = BaseMaterial3D.TEXTURE_FILTER_NEAREST
	var instance := MeshInstance3D.new()
	instance.mesh = QuadMesh.new()
	instance.material_override = material
	add_child(instance)
	add_child(DirectionalLight3D.new())
	node.profile = SkinlightProfile.new()
	node.profile.model = SkinlightProfile.Model.GAUSSIANS
	node.profile.lobes = LOBES
	return material


## The addon's extra views match the main one from the third frame on.
func shot(frames := 3, viewport: Viewport = self) -> Image:
	for frame in frames:
		await RenderingServer.frame_post_draw
	return viewport.get_texture().get_image()


## The largest difference of the middle row from the step convolved with LOBES: Σ wᵢ Φ(x / (width σᵢ)).
static func step_error(image: Image, width := 1.0) -> float:
	var worst := 0.0
	for column in image.get_width():
		var x_mm := (column + 0.5 - image.get_width() / 2.0) * 1000.0 * SPAN / image.get_height()
		var pixel := image.get_pixel(column, image.get_height() >> 1)
		for channel in 3:
			var share := 0.0
			for lobe in LOBES:
				share += lobe[channel] * _normal_cdf(x_mm / maxf(width * sqrt(lobe.w), 1e-6))
			worst = maxf(worst, absf(pixel[channel] - lerpf(DARK, BRIGHT, share)))
	return worst


## Within 0.0002 of Φ.
static func _normal_cdf(x: float) -> float:
	return 0.5 + 0.5 * tanh(clampf(sqrt(2.0 / PI) * (x + 0.044715 * x * x * x), -20.0, 20.0))


func expect(holds: bool, what: String) -> void:
	expectations += 1
	if not holds:
		failures.append(what)


func expect_within(value: float, low: float, high: float, what: String) -> void:
	expect(value >= low and value <= high, "%s is %.4f, outside %s to %s" % [what, value, low, high])


## With a `width` of 0, the step is sharp.
func expect_step(image: Image, what: String, width := 1.0, tolerance := 0.03) -> void:
	expect_within(step_error(image, width), 0.0, tolerance, "the step's error " + what)
