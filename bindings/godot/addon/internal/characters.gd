@tool
extends RefCounted
## Chooses the spheres of skin that lights shine through.

const Bounds := preload("bounds.gd")

## A radius is rounded up to one of this many steps to an octave, so that a moving body keeps its texels.
const RADIUS_STEPS := 4.0
## The glow fades over this share of its distance.
const FADE := 0.25


class Character:
	var center: Vector3
	var radius: float
	var layers: int
	## From the nearest camera that sees it.
	var distance := INF
	var fade: float


## Up to `count` characters that a camera sees within `reach`, the nearest first.
static func choose(skin: Array, focuses: Array, cameras: Array[Camera3D], count: int, reach: float) -> Array[Character]:
	var characters := all(skin, focuses)
	for camera in cameras:
		var planes := camera.get_frustum()
		for character in characters:
			if planes.all(func(plane: Plane) -> bool: return plane.distance_to(character.center) < character.radius):
				var distance := camera.global_position.distance_to(character.center) - character.radius
				character.distance = minf(character.distance, distance)
				character.fade = clampf((1.0 - character.distance / reach) / FADE, 0.0, 1.0)
	characters.assign(characters.filter(func(character: Character) -> bool: return character.fade > 0.0))
	characters.sort_custom(func(a: Character, b: Character) -> bool: return a.distance < b.distance)
	return characters.slice(0, count)


## One for each focus, and one for each mesh that touches none. Those that overlap become one, or their glow would add.
static func all(skin: Array, focuses: Array) -> Array[Character]:
	var focused: Array[Character] = []
	for focus: SkinlightFocus in focuses:
		focused.append(_sphere(Bounds.pose_of(focus).origin, focus.radius, 0))
	var characters: Array[Character] = []
	for node: GeometryInstance3D in skin:
		var box := Bounds.box_of(node)
		var radius: float = (box[1].size * box[0].basis.get_scale()).length() / 2.0
		var whole := _sphere(box[0] * box[1].get_center(), radius, node.layers)
		var has_focus := false
		for character in focused:
			if _overlap(character, whole):
				character.layers |= node.layers
				has_focus = true
		if not has_focus:
			_add(characters, whole)
	for character in focused:
		if character.layers:
			_add(characters, character)
	for character in characters:
		character.radius = 2.0 ** (ceilf(log(character.radius) / log(2.0) * RADIUS_STEPS) / RADIUS_STEPS)
	return characters


static func _add(characters: Array[Character], added: Character) -> void:
	if not (added.radius > 0.0 and added.center.is_finite()):
		return
	for index in characters.size():
		var other := characters[index]
		if _overlap(other, added):
			characters.remove_at(index)
			var apart := other.center.distance_to(added.center)
			var radius := maxf((apart + other.radius + added.radius) / 2.0, maxf(other.radius, added.radius))
			var center := other.center.move_toward(added.center, radius - other.radius)
			_add(characters, _sphere(center, radius, other.layers | added.layers))
			return
	characters.append(added)


static func _overlap(a: Character, b: Character) -> bool:
	return a.center.distance_to(b.center) < a.radius + b.radius


static func _sphere(center: Vector3, radius: float, layers: int) -> Character:
	var character := Character.new()
	character.center = center
	character.radius = radius
	character.layers = layers
	return character
