@tool
extends RefCounted
## Which materials are skin.


## One for each surface, some of them null. A node that cannot be drawn a second time has none.
static func of(node: GeometryInstance3D) -> Array[Material]:
	var materials: Array[Material] = []
	if node is MeshInstance3D and node.mesh:
		for surface: int in node.mesh.get_surface_count():
			materials.append(node.get_active_material(surface))
	elif node is MultiMeshInstance3D and node.multimesh and node.multimesh.mesh:
		for surface: int in node.multimesh.mesh.get_surface_count():
			materials.append(node.material_override if node.material_override else node.multimesh.mesh.surface_get_material(surface))
	elif node.is_class("CSGShape3D") and node.call(&"is_root_shape"):
		materials.append(node.material_override if node.material_override else node.get(&"material"))
	return materials


static func is_skin(material: Material) -> bool:
	if material is BaseMaterial3D:
		return material.subsurf_scatter_enabled and material.subsurf_scatter_strength > 0.0 and is_lit_and_opaque(material)
	return material is ShaderMaterial and material.shader and "SSS_STRENGTH" in material.shader.code


## Godot writes a subsurface strength for no other material.
static func is_lit_and_opaque(material: BaseMaterial3D) -> bool:
	return (
		material.shading_mode != BaseMaterial3D.SHADING_MODE_UNSHADED
		and material.blend_mode == BaseMaterial3D.BLEND_MODE_MIX
		and material.transparency != BaseMaterial3D.TRANSPARENCY_ALPHA
		and material.transparency != BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS
	)
