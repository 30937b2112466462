@tool
extends RefCounted
## What is wrong with a Skinlight node's set-up. Each warning names its fix.

const Characters := preload("characters.gd")
const Materials := preload("materials.gd")
const Session := preload("session.gd")

## The library trusts a light's view less from this size of texel on.
const COARSE_TEXEL_MM := 5.5
## Below this share of the physical width, diffusion is hard to see.
const NARROW := 0.3


static func find(node: Node, session: Session) -> PackedStringArray:
	if Session.obstacle():
		return [Session.obstacle()]
	if not session:
		var world := node.get_viewport().find_world_3d()
		return ["Another Skinlight node already serves this world. Remove one of them."] if world and Session.serves(world) else []
	var warnings := PackedStringArray()
	for stage: String in session.problems:
		warnings.append("The %s failed: %s." % [stage, session.problems[stage]])
	var has_glow := not session.lights(node).is_empty()
	warnings.append_array(_of_materials(node, session.scene.meshes(), has_glow))
	if node.glow_lights.any(func(light: Variant) -> bool: return not is_instance_valid(light)):
		warnings.append("Glow Lights has an empty entry. Assign a light to it, or remove it.")
	if has_glow:
		for character in Characters.all(session.scene.skin(), session.scene.focuses()):
			if 2000.0 * character.radius * node.meters_per_unit / node.glow_view_size > COARSE_TEXEL_MM:
				warnings.append("A character is too large for its ears to glow. Put a SkinlightFocus on its head, or raise Glow View Size.")
				break
	for viewport in session.scene.viewports():
		if viewport.transparent_bg:
			warnings.append("The viewport %s gets no scattering. Turn its Transparent BG off." % viewport.name)
	var environment := session.world.environment
	if node.bloom_enabled and environment and environment.glow_enabled:
		warnings.append("The frame blooms twice. Turn off either Bloom here or Glow in the Environment.")
	return warnings


static func _of_materials(node: Node, meshes: Array, has_glow: bool) -> PackedStringArray:
	var meshes_by_fault := {}
	var has_scattering := false
	for mesh: GeometryInstance3D in meshes:
		for material in Materials.of(mesh):
			if material is BaseMaterial3D and material.subsurf_scatter_enabled:
				has_scattering = true
				meshes_by_fault.get_or_add(_fault(material, node.width, has_glow), mesh.name)
			has_scattering = has_scattering or Materials.is_skin(material)
	meshes_by_fault.erase("")
	if not has_scattering:
		return ["No visible mesh has skin. In the skin's material, turn Subsurf Scatter on and set its Strength to 1."]
	return meshes_by_fault.keys().map(func(fault: String) -> String: return fault % meshes_by_fault[fault])


static func _fault(material: BaseMaterial3D, width: float, has_glow: bool) -> String:
	if not Materials.is_lit_and_opaque(material):
		return "The skin of %s is blended or unshaded, so it cannot scatter. Shade it, and set Transparency to Disabled or Alpha Scissor."
	if material.subsurf_scatter_strength * width < NARROW:
		return "The skin of %s hardly scatters. Set its Subsurf Scatter Strength to 1, which is the physical width."
	if has_glow and material.subsurf_scatter_transmittance_enabled:
		return "The skin of %s glows twice. Turn Transmittance off in its material, or empty Glow Lights."
	return ""
