extends SceneTree
## Usage: godot --script main.gd -- [PART OF A CHECK'S NAME]
## Runs every method of checks/ whose name begins with "check_", each on a stage of its own.

const Stage := preload("stage.gd")
const SUITES := [
	preload("checks/diffusion.gd"),
	preload("checks/glow.gd"),
	preload("checks/viewports.gd"),
	preload("checks/lifetime.gd"),
]


func _initialize() -> void:
	await process_frame
	var wanted := "".join(OS.get_cmdline_user_args())
	var ran := 0
	var failed := 0
	for suite: GDScript in SUITES:
		var checks: Object = suite.new()
		for method in suite.get_script_method_list():
			if not method.name.begins_with("check_") or (wanted and wanted not in method.name):
				continue
			var stage := Stage.new()
			root.add_child(stage)
			await checks.call(method.name, stage)
			var passed: bool = stage.expectations > 0 and stage.failures.is_empty()
			print("ok     " if passed else "FAILED ", method.name)
			for failure in stage.failures:
				print("       ", failure)
			ran += 1
			failed += int(not passed)
			await process_frame
			stage.free()
	await RenderingServer.frame_post_draw
	quit(int(failed > 0 or ran == 0))
