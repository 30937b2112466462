@tool
extends RefCounted
## Keeps track of the nodes that matter to one world, without walking the tree in each frame.

const Materials := preload("materials.gd")

## No signal tells of a changed material, so this many meshes are looked at again in each frame.
const MESHES_PER_FRAME := 16
const EDITOR_VIEWPORTS := 4

var _world: World3D
var _tree: SceneTree
var _viewports: Dictionary[Viewport, RID]
var _environments: Dictionary[WorldEnvironment, bool]
var _focuses: Dictionary[SkinlightFocus, bool]
var _meshes: Dictionary[GeometryInstance3D, bool]
var _new_meshes: Dictionary[GeometryInstance3D, bool]
var _skin: Dictionary[GeometryInstance3D, bool]
var _waiting := []


func _init(tree: SceneTree, world: World3D) -> void:
	_tree = tree
	_world = world
	tree.node_added.connect(_add)
	tree.node_removed.connect(_remove)
	if not Engine.is_editor_hint():
		_add_branch(tree.root)
		return
	if tree.edited_scene_root:
		_add_branch(tree.edited_scene_root)
	for index in EDITOR_VIEWPORTS:
		_add(Engine.get_singleton(&"EditorInterface").get_editor_viewport_3d(index))


func close() -> void:
	_tree.node_added.disconnect(_add)
	_tree.node_removed.disconnect(_remove)


## Those that show the world through a camera.
func viewports() -> Array[Viewport]:
	var found: Array[Viewport] = []
	for viewport in _viewports:
		if not viewport.disable_3d and viewport.get_camera_3d() and viewport.find_world_3d() == _world:
			found.append(viewport)
	return found


func render_target(viewport: Viewport) -> RID:
	# Asking waits for the rendering thread, so it is done once.
	if not _viewports[viewport].is_valid():
		_viewports[viewport] = RenderingServer.viewport_get_render_target(viewport.get_viewport_rid())
	return _viewports[viewport]


## The one that the world's WorldEnvironment gives, or null.
func compositor() -> Compositor:
	for node in _environments:
		if node.compositor and node.is_inside_tree() and node.get_viewport().find_world_3d() == _world:
			return node.compositor
	return null


func focuses() -> Array:
	return _focuses.keys().filter(is_shown)


func meshes() -> Array:
	return _meshes.keys().filter(is_shown)


## The visible meshes that have skin.
func skin() -> Array:
	for node: GeometryInstance3D in _new_meshes.keys() + _skin.keys():
		_examine(node)
	_new_meshes.clear()
	if _waiting.is_empty():
		_waiting = _meshes.keys()
	for count in mini(MESHES_PER_FRAME, _waiting.size()):
		var node: Variant = _waiting.pop_back()
		if is_instance_valid(node) and node in _meshes:
			_examine(node)
	return _skin.keys().filter(is_shown)


func examine_all() -> void:
	_new_meshes = _meshes.duplicate()


func is_shown(node: Node3D) -> bool:
	return node.is_inside_tree() and node.is_visible_in_tree() and node.get_world_3d() == _world


func _examine(node: GeometryInstance3D) -> void:
	if Materials.of(node).any(Materials.is_skin):
		_skin[node] = true
	else:
		_skin.erase(node)


func _add_branch(node: Node) -> void:
	_add(node)
	for child in node.get_children(true):
		_add_branch(child)


func _add(node: Node) -> void:
	if node is GeometryInstance3D:
		_meshes[node as GeometryInstance3D] = true
		_new_meshes[node as GeometryInstance3D] = true
	elif node is Viewport:
		_viewports[node as Viewport] = RID()
	elif node is WorldEnvironment:
		_environments[node as WorldEnvironment] = true
	elif node is SkinlightFocus:
		_focuses[node as SkinlightFocus] = true


func _remove(node: Node) -> void:
	if node is GeometryInstance3D:
		_meshes.erase(node)
		_new_meshes.erase(node)
		_skin.erase(node)
	elif node is Viewport:
		_viewports.erase(node)
	elif node is WorldEnvironment:
		_environments.erase(node)
	elif node is SkinlightFocus:
		_focuses.erase(node)
