// The tests of Direct3D 12 alone.
#ifndef TESTS_H
#define TESTS_H

#include "shared.h"

// resources.c
void states(void);
void ready_states_need_no_barrier(void);
void fresh_output(void);
void clear_values(void);
void typed_casts(void);

// guest.c
void bad_devices(void);
void bad_textures(void);
void frames_in_flight(void);
void references(void);
void failed_submission(void);
void device_removal(void);

// record.c
void recorded_states(void);
void recorded_light_maps(void);
void recorded_multisampled(void);
void recorded_profiles(void);
void recorded_frames_in_flight(void);
void recorded_and_dropped(void);
void recorded_objects_are_recycled(void);
void recorded_without_a_queue(void);
void recorded_mistakes(void);

#endif
