TESTS += test-light-map-gl

.PHONY: test-light-map-gl

test-light-map-gl: | $(call needs,libegl-dev libgl1-mesa-dri) ## Run texture-space diffusion's tests on OpenGL
	WGPU_BACKEND=gl $(CARGO) test --test light_map
