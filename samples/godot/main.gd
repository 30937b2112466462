extends Node

const Modes := preload("modes.gd")

const RADIANS_PER_PIXEL := 0.005
const ZOOM_STEP := 1.1


func _ready() -> void:
	_choose(Modes.SKINLIGHT)


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventKey and event.pressed and event.physical_keycode in range(KEY_1, KEY_5):
		_choose(event.physical_keycode - KEY_1)
	elif event is InputEventMouseMotion and event.button_mask & MOUSE_BUTTON_MASK_LEFT:
		$Stage/Bust.rotate_y(event.relative.x * RADIANS_PER_PIXEL)
	elif event is InputEventMouseButton and event.button_index in [MOUSE_BUTTON_WHEEL_UP, MOUSE_BUTTON_WHEEL_DOWN]:
		var step := ZOOM_STEP if event.button_index == MOUSE_BUTTON_WHEEL_DOWN else 1.0 / ZOOM_STEP
		$Stage/Camera.fov = clampf($Stage/Camera.fov * step, 3.0, 60.0)


func _choose(mode: int) -> void:
	Modes.choose(mode, $Stage/Skinlight)
	$Help.text = "%s\n\nKeys 1 to 4 change the scattering.\nDrag to turn, and scroll to zoom." % Modes.NAMES[mode]
