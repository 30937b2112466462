/* Schedules and programs as dictionaries. Their lists are flat arrays of integers, which a script reads quickly.
 * executor.gd names the columns. */
#ifndef SKINLIGHT_GODOT_OUTPUTS_H
#define SKINLIGHT_GODOT_OUTPUTS_H

#include "skinlight.h"
#include "variant.h"

/* It translates the programs that are new. */
skinlight_result write_schedule(skinlight_planner *planner, const skinlight_schedule *schedule, Variant *to);
Variant write_program(const skinlight_program *program);

#endif
