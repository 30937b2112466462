@tool
extends RefCounted
## A scenario that holds a second instance of each mesh with skin, and nothing else. It takes no render layer.

const Bounds := preload("bounds.gd")
const Materials := preload("materials.gd")

const HIDDEN_CODE := "shader_type spatial; render_mode unshaded; void vertex() { POSITION = vec4(0.0, 0.0, 2.0, 1.0); }"


class Copy:
	var instance: RID
	## All that is set only when it changes.
	var state: Array


var scenario := RenderingServer.scenario_create()

var _copies: Dictionary[int, Copy]
var _hidden: ShaderMaterial


func update(nodes: Array) -> void:
	var earlier := _copies
	_copies = {}
	for node: GeometryInstance3D in nodes:
		var id := node.get_instance_id()
		_copies[id] = earlier[id] if id in earlier else Copy.new()
		earlier.erase(id)
		_follow(_copies[id], node)
	for copy: Copy in earlier.values():
		RenderingServer.free_rid(copy.instance)


func close() -> void:
	update([])
	RenderingServer.free_rid(scenario)


func _follow(copy: Copy, node: GeometryInstance3D) -> void:
	var mesh := node as MeshInstance3D
	var skeleton := mesh.get_skin_reference().get_skeleton() if mesh and mesh.get_skin_reference() else RID()
	var materials := Materials.of(node)
	var ranges := Vector4(
		node.visibility_range_begin,
		node.visibility_range_end,
		node.visibility_range_begin_margin,
		node.visibility_range_end_margin
	)
	var are_skin := materials.map(Materials.is_skin)
	var state := [node.get_base(), skeleton, materials, are_skin, ranges, node.layers, node.lod_bias, node.custom_aabb]
	if state != copy.state:
		copy.state = state
		if copy.instance.is_valid():
			RenderingServer.free_rid(copy.instance)
		copy.instance = _instantiate(node, materials, ranges)
		RenderingServer.instance_attach_skeleton(copy.instance, skeleton)
	RenderingServer.instance_set_transform(copy.instance, Bounds.pose_of(node))
	for shape in mesh.get_blend_shape_count() if mesh else 0:
		RenderingServer.instance_set_blend_shape_weight(copy.instance, shape, mesh.get_blend_shape_value(shape))


func _instantiate(node: GeometryInstance3D, materials: Array[Material], ranges: Vector4) -> RID:
	var instance := RenderingServer.instance_create2(node.get_base(), scenario)
	RenderingServer.instance_set_layer_mask(instance, node.layers)
	RenderingServer.instance_set_custom_aabb(instance, node.custom_aabb)
	RenderingServer.instance_set_extra_visibility_margin(instance, node.extra_cull_margin)
	RenderingServer.instance_geometry_set_lod_bias(instance, node.lod_bias)
	var no_fade := RenderingServer.VISIBILITY_RANGE_FADE_DISABLED
	RenderingServer.instance_geometry_set_visibility_range(instance, ranges.x, ranges.y, ranges.z, ranges.w, no_fade)
	if node.material_override:
		RenderingServer.instance_geometry_set_material_override(instance, node.material_override.get_rid())
	elif node is MeshInstance3D:
		for surface in materials.size():
			var material := materials[surface] if Materials.is_skin(materials[surface]) else _hidden_material()
			RenderingServer.instance_set_surface_override_material(instance, surface, material.get_rid())
	return instance


func _hidden_material() -> Material:
	if not _hidden:
		_hidden = ShaderMaterial.new()
		_hidden.shader = Shader.new()
		_hidden.shader.code = HIDDEN_CODE
	return _hidden
