@tool
class_name Skinlight
extends Node
## Diffuses light under skin, in place of Godot's own subsurface scattering.
##
## Add one to a 3D scene. It serves every camera of that scene's world, and every opaque material
## that has subsurface scattering on. It needs the Forward+ renderer.

enum Quality { LOW = 1, MEDIUM = 2, HIGH = 3 }
enum DebugView { NONE, MATTE, LINEAR_DEPTH, KERNEL_SIZE, THICKNESS, SCATTERING }

## Lights in this group shine through skin, as those in [member glow_lights] do.
const LIGHT_GROUP := &"skinlight_lights"

const _Session := preload("internal/session.gd")
const _Warnings := preload("internal/warnings.gd")
const _WARNING_SECONDS := 1.0

## When this is off, Godot's own scattering comes back and the node holds no GPU memory.
@export var enabled := true:
	set(value):
		enabled = value
		if not enabled:
			_stop()
## How far light travels under the surface. With none, it is medium-light skin.
@export var profile: SkinlightProfile
## The trade between time and accuracy. High is for close-ups.
@export var quality := Quality.MEDIUM
## Multiplies every material's subsurface strength. With 0 there is no diffusion.
@export_range(0.0, 1.0) var strength := 1.0
## Multiplies the profile's width. 1 is physical, and 2 to 3 looks waxy.
@export_range(0.01, 100.0, 0.01, "exp") var width := 1.0
## The length of one unit of the scene.
@export_range(0.0001, 100.0, 0.0001, "exp", "suffix:m") var meters_per_unit := 1.0
## Works only where the meshes with skin are on screen, which saves GPU time. Skin that is no mesh
## node, or that a shader moves outside its bounds, is then missed.
@export var limit_to_skin_bounds := false
## Shows what skinlight sees, in place of the diffuse light.
@export var debug_view := DebugView.NONE

@export_group("Texture")
## Keeps freckles and stubble exactly as sharp as they are painted. It draws the skin once more for
## each viewport.
@export var sharp_albedo := false
## Without sharp albedo, how much of the fine detail is taken to be texture and stays sharp.
@export_range(0.0, 1.0) var detail := 0.5

@export_group("Glow", "glow_")
## The lights that shine through ears and fingers. Each costs one small view for each character, and
## one more if it casts shadows.
@export var glow_lights: Array[Light3D] = []
## Multiplies the light that comes through. 1 is physical.
@export_range(0.0, 100.0, 0.01, "exp") var glow_strength := 1.0
## The side of each view from a light. Ears need texels of 5 mm or less.
@export_range(64, 2048, 64, "suffix:px") var glow_view_size := 512
## How many characters glow at once. Those nearest to a camera do.
@export_range(1, 8) var glow_characters := 2
## The glow fades out towards this distance from the nearest camera.
@export_range(0.1, 100.0, 0.1, "or_greater", "suffix:m") var glow_distance := 8.0

@export_group("Bloom", "bloom_")
## Spreads light as a lens does, before tone mapping.
@export var bloom_enabled := false
## The share of light that is spread. 0.04 is a clean lens, and 0.2 is hazy.
@export_range(0.0, 1.0, 0.001) var bloom_intensity := 0.04
## How far the widest part reaches, as a share of the viewport's height.
@export_range(0.01, 1.0) var bloom_radius := 0.2
## Only light above this level blooms. With 0, all light does and its energy is kept.
@export_range(0.0, 16.0, 0.01, "or_greater") var bloom_threshold := 0.0
## The share of the threshold over which bloom fades in.
@export_range(0.0, 1.0) var bloom_knee := 0.5

var _session: _Session
var _shown_warnings := PackedStringArray()
var _warning_wait := 0.0


## Looks at every mesh's materials again. Call it after you turn a mesh in a large scene into skin,
## which is otherwise noticed within some frames. Diffusion with the default settings never needs it.
func refresh() -> void:
	if _session:
		_session.scene.examine_all()


## What is wrong with the set-up, each with its fix. The editor shows these beside the node.
func get_warnings() -> PackedStringArray:
	return _Warnings.find(self, _session) if is_inside_tree() and enabled else PackedStringArray()


func _get_configuration_warnings() -> PackedStringArray:
	return get_warnings()


func _enter_tree() -> void:
	RenderingServer.frame_pre_draw.connect(_before_drawing)
	var obstacle := _Session.obstacle()
	if obstacle and enabled and not Engine.is_editor_hint() and DisplayServer.get_name() != "headless":
		push_warning("skinlight: " + obstacle)


func _ready() -> void:
	set_process(Engine.is_editor_hint())


func _exit_tree() -> void:
	RenderingServer.frame_pre_draw.disconnect(_before_drawing)
	_stop()


func _process(delta: float) -> void:
	_warning_wait -= delta
	if _warning_wait > 0.0:
		return
	_warning_wait = _WARNING_SECONDS
	var warnings := get_warnings()
	if warnings != _shown_warnings:
		_shown_warnings = warnings
		update_configuration_warnings()


func _before_drawing() -> void:
	var world := get_viewport().find_world_3d() if enabled else null
	if _session and _session.world != world:
		_stop()
	if not _session and world and not _Session.serves(world) and not _Session.obstacle():
		_session = _Session.new(self, world)
	if _session:
		_session.update(self)


func _stop() -> void:
	if _session:
		_session.close()
		_session = null
