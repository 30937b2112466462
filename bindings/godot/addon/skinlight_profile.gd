@tool
class_name SkinlightProfile
extends Resource
## How far red, green and blue light travel under a surface, for a [Skinlight] node.

enum Model { PRESET, GAUSSIANS, BURLEY, MEASURED }
enum Preset {
	SKIN_LIGHT = 1,
	SKIN_MEDIUM_LIGHT,
	SKIN_MEDIUM,
	SKIN_MEDIUM_DARK,
	SKIN_DARK,
	SKIN_GAUSSIANS,
	MARBLE,
	WAX,
	MILK,
}

const _MODEL_OF := {
	"preset": Model.PRESET,
	"lobes": Model.GAUSSIANS,
	"distance_mm": Model.BURLEY,
	"reduced_scattering_per_mm": Model.MEASURED,
	"absorption_per_mm": Model.MEASURED,
	"ior": Model.MEASURED,
}

## Which properties give the profile's shape.
@export var model := Model.PRESET:
	set(value):
		model = value
		notify_property_list_changed()
## A material that needs no parameters.
@export var preset := Preset.SKIN_MEDIUM_LIGHT
## Up to 8 Gaussians. X, Y and Z are the weights of red, green and blue, and W is the variance in
## square millimetres.
@export var lobes: Array[Vector4] = [Vector4(0.5, 0.9, 0.95, 0.1), Vector4(0.5, 0.1, 0.05, 2.0)]
## Burley's distance for red, green and blue, from 0.001 to 1000 millimetres.
@export var distance_mm := Vector3(1.0, 0.4, 0.25)
## The reduced scattering coefficient for red, green and blue, from 0.001 to 1000.
@export var reduced_scattering_per_mm := Vector3(0.74, 0.88, 1.01)
## The absorption coefficient for red, green and blue, from 0 to 1000.
@export var absorption_per_mm := Vector3(0.032, 0.17, 0.48)
## The index of refraction.
@export_range(1.0, 3.0) var ior := 1.3
## Multiplies the light that comes through thin parts. White is physical.
@export_color_no_alpha var glow_tint := Color.WHITE


func _validate_property(property: Dictionary) -> void:
	if _MODEL_OF.get(property.name, model) != model:
		property.usage &= ~PROPERTY_USAGE_EDITOR


## The fields of the library's skinlight_profile.
func to_fields() -> Dictionary:
	var fields := {"model": model, "transmittance_tint": glow_tint.srgb_to_linear()}
	for field: String in _MODEL_OF:
		if _MODEL_OF[field] == model:
			fields[field] = lobes.duplicate() if field == "lobes" else get(field)
	return fields
