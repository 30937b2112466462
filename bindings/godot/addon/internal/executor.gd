@tool
extends RefCounted
## Runs skinlight's schedules on Godot's RenderingDevice. It lives on the rendering thread.

const Device := preload("device.gd")

# The columns of the lists that native/outputs.c writes. Passes and draws start with a rectangle.
enum { TEXTURE_KIND, TEXTURE_ID, TEXTURE_FORMAT, TEXTURE_WIDTH, TEXTURE_HEIGHT, TEXTURE_REVISION, TEXTURE_COLUMNS }
enum { PASS_TARGET = 4, PASS_CLEARS, PASS_FIRST_DRAW, PASS_DRAW_COUNT, PASS_COLUMNS }
enum { DRAW_PROGRAM = 4, DRAW_VERTICES, DRAW_FIRST_BINDING, DRAW_BINDING_COUNT, DRAW_KEY, DRAW_COLUMNS }
enum { BINDING_TEXTURE, BINDING_OFFSET, BINDING_SIZE, BINDING_COLUMNS }
enum { RESOURCE_KIND, RESOURCE_SLOT, RESOURCE_FLAGS, RESOURCE_COLUMNS }

# Values from skinlight.h.
enum { HOST, SCRATCH, TABLE }
enum { CONSTANTS, SAMPLER, TEXTURE }
enum { REPLACE, REPLACE_COLOR, ADD, OVER }
const IN_ANY_STAGE := 3


class OwnTexture:
	var rid: RID
	var size: Vector2i
	var revision: int


class Program:
	var shader: RID
	var resources: PackedInt64Array
	var blend: int
	var pipelines: Dictionary[int, RID]


## Godot binds a uniform buffer whole, so each block of constants has its own.
class Block:
	var rid: RID
	var start: int
	var end: int
	var bytes: PackedByteArray
	var run: int


class Bindings:
	var rid: RID
	var blocks: Array[Block]


var _device := RenderingServer.get_rendering_device()
var _planner: Object
var _sampler: RID
var _textures: Dictionary[int, OwnTexture]
var _programs: Dictionary[int, Program]
var _blocks: Dictionary[Vector2i, Block]
var _bindings: Dictionary[int, Bindings]
var _run := 0


func _init(planner: Object) -> void:
	_planner = planner
	var state := RDSamplerState.new()
	state.min_filter = RenderingDevice.SAMPLER_FILTER_LINEAR
	state.mag_filter = RenderingDevice.SAMPLER_FILTER_LINEAR
	_sampler = _device.sampler_create(state)


## Godot frees pipelines, uniform sets and framebuffers with what they were made from.
func close() -> void:
	for program: Program in _programs.values():
		_free(program.shader)
	for resource: RefCounted in _textures.values() + _blocks.values():
		_free(resource.rid)
	_free(_sampler)


## Returns why nothing was drawn, or an empty string.
func run(frame: Dictionary) -> String:
	var schedule: Variant = _planner.plan_frame(frame)
	if schedule is String:
		return schedule
	_run += 1
	var textures := _reserve_textures(schedule.textures)
	if RID() in textures:
		return "a texture could not be made: free some GPU memory"
	var passes: PackedInt64Array = schedule.passes
	var draws: PackedInt64Array = schedule.draws
	var constants: PackedByteArray = schedule.constants

	# All that can fail comes before the first draw, so a failure leaves the frame as it was.
	var framebuffers: Array[RID] = []
	var pipelines: Array[RID] = []
	var sets: Array[RID] = []
	pipelines.resize(draws.size())
	sets.resize(draws.size())
	for at in range(0, passes.size(), PASS_COLUMNS):
		var framebuffer := FramebufferCacheRD.get_cache_multipass([textures[passes[at + PASS_TARGET]]], [], 1)
		var format := _device.framebuffer_get_format(framebuffer)
		framebuffers.append(framebuffer)
		for index in passes[at + PASS_DRAW_COUNT]:
			var draw := (passes[at + PASS_FIRST_DRAW] + index) * DRAW_COLUMNS
			var program := _program(draws[draw + DRAW_PROGRAM])
			pipelines[draw] = _pipeline(program, format)
			if not pipelines[draw].is_valid():
				return "the graphics driver refused one of skinlight's shaders: please report this"
			var bindings: Bindings = _bindings.get(draws[draw + DRAW_KEY])
			if not bindings or not _device.uniform_set_is_valid(bindings.rid):
				bindings = _bind(program, schedule.bindings, draws[draw + DRAW_FIRST_BINDING], textures)
				_bindings[draws[draw + DRAW_KEY]] = bindings
			sets[draw] = bindings.rid
			for block in bindings.blocks:
				if block.run != _run:
					_upload(block, constants)

	_device.draw_command_begin_label("skinlight", Color.LIGHT_SALMON)
	for index in framebuffers.size():
		var at := index * PASS_COLUMNS
		var list := _begin(framebuffers[index], passes, at, schedule.textures)
		for number in passes[at + PASS_DRAW_COUNT]:
			var draw := (passes[at + PASS_FIRST_DRAW] + number) * DRAW_COLUMNS
			# Godot counts a scissor from the corner of the viewport.
			var corner := Vector2(draws[draw] - passes[at], draws[draw + 1] - passes[at + 1])
			_device.draw_list_enable_scissor(list, Rect2(corner, Vector2(draws[draw + 2], draws[draw + 3])))
			_device.draw_list_bind_render_pipeline(list, pipelines[draw])
			_device.draw_list_bind_uniform_set(list, sets[draw], 0)
			_device.draw_list_draw(list, false, 1, draws[draw + DRAW_VERTICES])
		_device.draw_list_end()
	_device.draw_command_end_label()
	return ""


func _begin(framebuffer: RID, passes: PackedInt64Array, at: int, textures: PackedInt64Array) -> int:
	var region := Rect2i(passes[at], passes[at + 1], passes[at + 2], passes[at + 3])
	if passes[at + PASS_CLEARS]:
		# A region limits the clear too, and the clear must reach the whole texture.
		var own: OwnTexture = _textures.get(textures[passes[at + PASS_TARGET] * TEXTURE_COLUMNS + TEXTURE_ID])
		var list := _device.draw_list_begin(framebuffer, RenderingDevice.DRAW_CLEAR_COLOR_0, [Color(0, 0, 0, 0)])
		if own and region == Rect2i(Vector2i.ZERO, own.size):
			return list
		_device.draw_list_end()
	return _device.draw_list_begin(framebuffer, RenderingDevice.DRAW_DEFAULT_ALL, [], 1.0, 0, region)


func _reserve_textures(list: PackedInt64Array) -> Array[RID]:
	var rids: Array[RID] = []
	for at in range(0, list.size(), TEXTURE_COLUMNS):
		var id := list[at + TEXTURE_ID]
		if list[at + TEXTURE_KIND] == HOST:
			rids.append(rid_from_int64(id))
			continue
		if id not in _textures:
			_textures[id] = OwnTexture.new()
		var own := _textures[id]
		var is_table := list[at + TEXTURE_KIND] == TABLE
		var size := Vector2i(list[at + TEXTURE_WIDTH], list[at + TEXTURE_HEIGHT])
		# Scratch only grows, so viewports share it. A table fits exactly, as Godot uploads textures whole.
		if not is_table:
			size = size.max(own.size)
		if size != own.size or not own.rid.is_valid():
			_make_texture(own, list[at + TEXTURE_FORMAT], size, is_table)
		if is_table and own.revision != list[at + TEXTURE_REVISION] and own.rid.is_valid():
			own.revision = list[at + TEXTURE_REVISION]
			_device.texture_update(own.rid, 0, _planner.get_texels(rids.size()))
		rids.append(own.rid)
	return rids


func _make_texture(own: OwnTexture, data_format: int, size: Vector2i, is_table: bool) -> void:
	var format := RDTextureFormat.new()
	format.format = data_format as RenderingDevice.DataFormat
	format.width = size.x
	format.height = size.y
	format.usage_bits = Device.TABLE_USAGE if is_table else Device.TARGET_USAGE
	_free(own.rid)
	own.rid = _device.texture_create(format, RDTextureView.new())
	own.size = size
	own.revision = 0


func _program(program_hash: int) -> Program:
	if program_hash not in _programs:
		var fields: Dictionary = _planner.get_program(program_hash)
		var code := RDShaderSPIRV.new()
		code.bytecode_vertex = fields.vertex
		code.bytecode_fragment = fields.fragment
		var program := Program.new()
		program.shader = _device.shader_create_from_spirv(code, fields.label)
		program.resources = fields.resources
		program.blend = fields.blend
		_programs[program_hash] = program
	return _programs[program_hash]


func _pipeline(program: Program, format: int) -> RID:
	if format not in program.pipelines and program.shader.is_valid():
		var target := RDPipelineColorBlendStateAttachment.new()
		target.write_a = program.blend == REPLACE
		target.enable_blend = program.blend == ADD or program.blend == OVER
		target.src_color_blend_factor = RenderingDevice.BLEND_FACTOR_ONE
		target.dst_color_blend_factor = RenderingDevice.BLEND_FACTOR_ONE
		if program.blend == OVER:
			target.dst_color_blend_factor = RenderingDevice.BLEND_FACTOR_ONE_MINUS_SRC_ALPHA
		var blend := RDPipelineColorBlendState.new()
		blend.attachments = [target]
		program.pipelines[format] = _device.render_pipeline_create(
			program.shader,
			format,
			RenderingDevice.INVALID_FORMAT_ID,
			RenderingDevice.RENDER_PRIMITIVE_TRIANGLES,
			RDPipelineRasterizationState.new(),
			RDPipelineMultisampleState.new(),
			RDPipelineDepthStencilState.new(),
			blend
		)
	return program.pipelines.get(format, RID())


func _bind(program: Program, list: PackedInt64Array, first: int, textures: Array[RID]) -> Bindings:
	for key: int in _bindings.keys():
		if not _device.uniform_set_is_valid(_bindings[key].rid):
			_bindings.erase(key)
	var bindings := Bindings.new()
	var uniforms: Array[RDUniform] = []
	var at := (first - 1) * BINDING_COLUMNS
	for resource in range(0, program.resources.size(), RESOURCE_COLUMNS):
		at += BINDING_COLUMNS
		if not program.resources[resource + RESOURCE_FLAGS] & IN_ANY_STAGE:
			continue
		var uniform := RDUniform.new()
		uniform.binding = program.resources[resource + RESOURCE_SLOT]
		match program.resources[resource + RESOURCE_KIND]:
			CONSTANTS:
				bindings.blocks.append(_block(list[at + BINDING_OFFSET], list[at + BINDING_SIZE]))
				uniform.uniform_type = RenderingDevice.UNIFORM_TYPE_UNIFORM_BUFFER
				uniform.add_id(bindings.blocks[-1].rid)
			SAMPLER:
				uniform.uniform_type = RenderingDevice.UNIFORM_TYPE_SAMPLER
				uniform.add_id(_sampler)
			TEXTURE:
				uniform.uniform_type = RenderingDevice.UNIFORM_TYPE_TEXTURE
				uniform.add_id(textures[list[at + BINDING_TEXTURE]])
		uniforms.append(uniform)
	bindings.rid = _device.uniform_set_create(uniforms, program.shader, 0)
	return bindings


func _block(offset: int, size: int) -> Block:
	var key := Vector2i(offset, size)
	if key not in _blocks:
		var block := Block.new()
		block.rid = _device.uniform_buffer_create(size)
		block.start = offset
		block.end = offset + size
		_blocks[key] = block
	return _blocks[key]


func _upload(block: Block, constants: PackedByteArray) -> void:
	var bytes := constants.slice(block.start, block.end)
	block.run = _run
	if bytes != block.bytes:
		block.bytes = bytes
		_device.buffer_update(block.rid, 0, bytes.size(), bytes)


func _free(rid: RID) -> void:
	if rid.is_valid():
		_device.free_rid(rid)
