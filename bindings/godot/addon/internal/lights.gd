@tool
extends RefCounted
## Godot's lights and exposure, in the library's terms.

const Bounds := preload("bounds.gd")

enum { DIRECTIONAL, POINT, SPOT }


## The fields of a skinlight_light that is as bright at `point` as `light` is. It is empty if that gives no light.
static func describe(light: Light3D, point: Vector3, meters_per_unit: float) -> Dictionary:
	var pose := Bounds.pose_of(light)
	var fields := {"kind": DIRECTIONAL, "position": pose.origin, "direction": -pose.basis.z}
	var energy := light.light_energy
	if light is DirectionalLight3D:
		if light.sky_mode == DirectionalLight3D.SKY_MODE_SKY_ONLY:
			return {}
	elif light is OmniLight3D or light is SpotLight3D:
		# The library's lights fade with the square of the distance, and Godot's with a power of its own.
		var distance := maxf(pose.origin.distance_to(point), 0.0001)
		energy *= pow(distance, -light.get_param(Light3D.PARAM_ATTENUATION)) * pow(distance * meters_per_unit, 2.0)
		fields.kind = POINT
		fields.range = light.get_param(Light3D.PARAM_RANGE)
		if light is SpotLight3D:
			fields.merge(_cone(light), true)
	else:
		return {}
	var color := light.light_color.srgb_to_linear()
	if _has_physical_units():
		color *= light.get_correlated_color().srgb_to_linear()
		energy *= light.get_param(Light3D.PARAM_INTENSITY) / [PI, 4.0 * PI * PI, PI * PI][fields.kind]
	fields.color = color * energy
	return fields if energy > 0.0 and not light.light_negative else {}


## The factor by which Godot has already multiplied the light that `camera` sees.
static func exposure(camera: Camera3D, world: World3D) -> float:
	var attributes := camera.attributes if camera.attributes else world.camera_attributes
	if not attributes:
		return 1.0
	var factor := attributes.exposure_multiplier
	if not _has_physical_units():
		return factor
	if attributes is CameraAttributesPhysical:
		var stops: float = attributes.exposure_aperture ** 2.0 * attributes.exposure_shutter_speed
		return factor * attributes.exposure_sensitivity / (120.0 * stops)
	return factor * attributes.exposure_sensitivity / 3072007.0


## The two cones fade along different curves. These angles make them end, and reach half, at the same places.
static func _cone(light: SpotLight3D) -> Dictionary:
	var outer := deg_to_rad(clampf(light.spot_angle, 0.1, 89.9))
	var half := pow(0.5, light.spot_angle_attenuation)
	var inner := clampf(1.0 - (1.0 - half) * sqrt(2.0), 0.0, 0.99)
	return {"kind": SPOT, "outer_angle": outer, "inner_angle": acos(lerpf(1.0, cos(outer), inner))}


static func _has_physical_units() -> bool:
	return ProjectSettings.get_setting("rendering/lights_and_shadows/use_physical_light_units")
