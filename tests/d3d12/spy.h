// Wine checks no resource state, so this stands in for the debug layer. It hooks the process's device, lists and queue,
// follows every subresource of every texture, skinlight's included, and fails on a barrier that starts from the wrong state.
#ifndef SPY_H
#define SPY_H

#include <stdbool.h>

#include "gpu.h"

// One subresource, as the executed lists have left it. All but `state` count from `spy_restart`.
typedef struct history {
    D3D12_RESOURCE_STATES state;
    // The bits that it had at every draw, and at any.
    D3D12_RESOURCE_STATES at_every_draw, at_any_draw;
    int barriers;
} history;

typedef struct spy_counts {
    int executions, signals, draws, heap_changes;
    // Those that were made: all resources, render targets, and render targets whose clear value is zero.
    int resources, targets, targets_cleared_to_zero;
} spy_counts;

void spy_install(const Gpu *gpu);
void spy_restart(void);
history spy_history(const Texture *texture, UINT plane);
spy_counts spy_count(void);
// The next list runs out of memory as it is closed.
void spy_fail_next_close(void);
// Sets what the device says of CastingFullyTypedFormatSupported, which Wine does not enforce. At first it says no.
void spy_allow_typed_casts(bool is_allowed);

#endif
