# The OGRE sample.

OGRE := $(BUILD)/samples/ogre/ogre
OGRE_OBJECTS := $(patsubst %.cpp,$(BUILD)/%.o,$(wildcard samples/ogre/*.cpp))
OGRE_NEEDS := $(call needs,g++ pkg-config libogre-1.12-dev libgl1-mesa-dri xvfb xauth)
# The shell asks pkg-config, as OGRE may not be installed until the rule runs.
OGRE_FLAGS = $$(pkg-config --cflags OGRE | sed 's|-I/usr/include ||; s/-I/-isystem /g') \
	-DOGRE_PLUGINS=\"$$(pkg-config --variable=plugindir OGRE)\" \
	-DOGRE_MEDIA=\"$$(pkg-config --variable=prefix OGRE)/share/OGRE/Media\" -DSAMPLES='"$(abspath samples)"'

TESTS += test-ogre

.PHONY: ogre test-ogre

ogre: $(OGRE) lib ## Run the OGRE sample, which writes a before and after picture to out/ogre.png
	@mkdir -p $(OUT)
	xvfb-run -a $(OGRE) $(OUT)/ogre.png

test-ogre: $(OGRE) lib ## Check that the OGRE sample's skin changes, and nothing else does
	xvfb-run -a $(OGRE) --check

$(OGRE_OBJECTS): $(BUILD)/%.o: %.cpp $(wildcard samples/ogre/*.h) $(SAMPLE_COMMON_HEADERS) bindings/cpp/skinlight.hpp \
		include/skinlight.h | $(OGRE_NEEDS)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) -Ibindings/cpp -Isamples/common $(OGRE_FLAGS) -c $< -o $@

$(OGRE): $(OGRE_OBJECTS) $(SAMPLE_COMMON_OBJECTS) | lib
	$(CXX) $(LDFLAGS) $^ $(LINK_SKINLIGHT) $$(pkg-config --libs OGRE) -lm -o $@
