@tool
extends RefCounted
## Where skin is, in the world and on screen.

## A posed limb may reach this much further from its bones than it does at rest, as a share of the mesh's length.
const POSE_MARGIN := 0.1


static func pose_of(node: Node3D) -> Transform3D:
	return node.get_global_transform_interpolated() if node.is_physics_interpolated_and_enabled() else node.global_transform


## A transform and a box in its space.
static func box_of(node: GeometryInstance3D) -> Array:
	if node.custom_aabb.has_volume():
		return [pose_of(node), node.custom_aabb.grow(node.extra_cull_margin)]
	var box := node.get_aabb()
	var mesh := node as MeshInstance3D
	if mesh and mesh.get_skin_reference():
		var skeleton := mesh.get_node_or_null(mesh.skeleton) as Skeleton3D
		if skeleton:
			box = _posed(box, skeleton, mesh.get_skin_reference().get_skin())
	return [pose_of(node), box.grow(node.extra_cull_margin)]


## Godot gives only the box at rest. This is the box of the posed bones, grown by as much as the mesh overhangs them.
static func _posed(rest_box: AABB, skeleton: Skeleton3D, skin: Skin) -> AABB:
	var rest := AABB()
	var posed := AABB()
	var scale := 0.0
	for bind in skin.get_bind_count():
		var bone := skeleton.find_bone(skin.get_bind_name(bind)) if skin.get_bind_name(bind) else skin.get_bind_bone(bind)
		if bone < 0 or bone >= skeleton.get_bone_count():
			continue
		var pose := skeleton.get_bone_global_pose(bone)
		var at_rest := skin.get_bind_pose(bind).affine_inverse().origin
		rest = rest.expand(at_rest) if scale else AABB(at_rest, Vector3.ZERO)
		posed = posed.expand(pose.origin) if scale else AABB(pose.origin, Vector3.ZERO)
		scale = maxf(scale, (pose.basis * skin.get_bind_pose(bind).basis).x.length())
	if not scale:
		return rest_box
	var overhang := (rest.position - rest_box.position).max(rest_box.end - rest.end).maxf(0.0).length()
	return posed.grow((overhang + POSE_MARGIN * rest_box.get_longest_axis_size()) * scale)


## The skin_rect and skin_nearest_distance of `boxes`. The rectangle is all 0 if none is in view.
static func on_screen(boxes: Array[Array], camera: Array[Projection], size: Vector2i) -> Dictionary:
	var view := Transform3D(camera[0])
	var screen := Rect2(Vector2.ZERO, size)
	var covered := Rect2()
	var nearest := INF
	for entry in boxes:
		var box: AABB = view * entry[0] * entry[1]
		if box.position.z >= 0.0:
			continue
		var rect := screen if box.end.z >= 0.0 else _project(box, camera[1], size).grow(1.0).intersection(screen)
		if rect.has_area():
			covered = covered.merge(rect) if covered.has_area() else rect
			nearest = minf(nearest, maxf(-box.end.z, 0.0))
	if not covered.has_area():
		return {"skin_rect": Vector4i.ZERO}
	var corner := Vector2i(covered.position.floor())
	var extent := Vector2i(covered.end.ceil()).min(size) - corner
	return {"skin_rect": Vector4i(corner.x, corner.y, extent.x, extent.y), "skin_nearest_distance": nearest}


static func _project(box: AABB, projection: Projection, size: Vector2) -> Rect2:
	var low := Vector2.INF
	var high := -Vector2.INF
	for z: float in [box.position.z, box.end.z]:
		for corner: Vector3 in [box.position, box.end]:
			var clip := projection * Vector4(corner.x, corner.y, z, 1.0)
			var pixel := (Vector2(clip.x, clip.y) / clip.w + Vector2.ONE) * size / 2.0
			low = low.min(pixel)
			high = high.max(pixel)
	return Rect2(low, high - low)
