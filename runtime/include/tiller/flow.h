/* A flow field: a grid with a vector at the centre of each cell, for the behaviour follow_flow.
 *
 * It belongs to no world. Each agent that aims at it holds it too, so you may release yours at any time.
 * Worlds that share a field must be used from one thread at a time. */
#ifndef TILLER_FLOW_H
#define TILLER_FLOW_H

#include "base.h"

#define TL_MAX_FLOW_CELLS (1 << 24)

typedef struct tl_flow tl_flow;

typedef struct tl_flow_def {
    tl_box bounds;
    int columns, rows;
    tl_allocator allocator;
} tl_flow_def;

/* All its vectors are zero. Fails with TL_ERROR_ARGUMENT for empty bounds, no cells or too many. */
TL_API tl_status tl_flow_create(const tl_flow_def *def, tl_flow **flow);

/* Each creation and each hold needs one release, which takes NULL too. */
TL_API tl_flow *tl_flow_hold(tl_flow *flow);
TL_API void tl_flow_release(tl_flow *flow);

/* Cells count from 0. Fails with TL_ERROR_ARGUMENT for a cell outside, or a vector that is not finite. */
TL_API tl_status tl_flow_set(tl_flow *flow, int column, int row, tl_vec2 vector);

/* Blends the four nearest cells, except in a field from tl_grid_flow. Beyond the bounds, it is as at their
 * edge. */
TL_API tl_vec2 tl_flow_sample(const tl_flow *flow, tl_vec2 point);

#endif
