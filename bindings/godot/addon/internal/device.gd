@tool
extends RefCounted
## Godot's textures and cameras, as the planner takes them.

const TARGET_USAGE := RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT | RenderingDevice.TEXTURE_USAGE_COLOR_ATTACHMENT_BIT
const TABLE_USAGE := RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT | RenderingDevice.TEXTURE_USAGE_CAN_UPDATE_BIT


static func texture(rid: RID) -> Array:
	var format := RenderingServer.get_rendering_device().texture_get_format(rid)
	return [rid.get_id(), format.format, format.width, format.height, 1 << format.samples]


## The view and the projection of one eye.
static func camera(scene: RenderSceneData, view: int) -> Array[Projection]:
	var pose := scene.get_cam_transform()
	if scene.get_view_count() == 1:
		return [Projection(pose.affine_inverse()), scene.get_cam_projection()]
	# An eye's projection also holds the move from the head to that eye, with a turn if the displays are canted.
	var clip := scene.get_view_projection(view)
	var back := -Vector3(clip.x.w, clip.y.w, clip.z.w).normalized()
	var right := Vector3(clip.x.x, clip.y.x, clip.z.x).slide(back).normalized()
	var eye := Transform3D(right, back.cross(right), back, scene.get_view_eye_offset(view))
	return [Projection((pose * eye).affine_inverse()), clip * Projection(eye)]


static func are_alike(first: Array[Projection], second: Array[Projection]) -> bool:
	for matrix in 2:
		for column in 4:
			if not first[matrix][column].is_equal_approx(second[matrix][column]):
				return false
	return true
