// The C API on Direct3D 12, or with --record first its recording. With more arguments, only those tests are run.
#include "tests.h"

int main(int count, char **arguments) {
    // The last of these removes the device.
    static const test APPLIED[] = {SHARED_TESTS,       TEST(states),           TEST(ready_states_need_no_barrier),
                                   TEST(fresh_output), TEST(clear_values),     TEST(typed_casts),
                                   TEST(bad_devices),  TEST(bad_textures),     TEST(frames_in_flight),
                                   TEST(references),   TEST(failed_submission), TEST(device_removal)};
    static const test RECORDED[] = {TEST(recorded_states),          TEST(recorded_light_maps),
                                    TEST(recorded_multisampled),    TEST(recorded_profiles),
                                    TEST(recorded_frames_in_flight), TEST(recorded_and_dropped),
                                    TEST(recorded_objects_are_recycled), TEST(recorded_without_a_queue),
                                    TEST(recorded_mistakes)};
    gpu = gpu_create();
    spy_install(&gpu);
    if (count > 1 && !strcmp(arguments[1], "--record")) {
        run_tests(RECORDED, COUNT(RECORDED), count - 1, arguments + 1);
    } else {
        run_tests(APPLIED, COUNT(APPLIED), count, arguments);
    }
    return 0;
}
