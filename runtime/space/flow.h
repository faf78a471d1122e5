/* A flow field's insides. */
#ifndef TILLER_SPACE_FLOW_H
#define TILLER_SPACE_FLOW_H

#include "tiller/flow.h"

/* What a cell of a route field is. */
typedef enum Ground { GROUND_OPEN, GROUND_BESIDE_WALL, GROUND_WALL, GROUND_GOAL } Ground;

struct tl_flow {
    tl_flow_def def;
    tl_vec2 cell;     /* the size of one */
    size_t holders;   /* it goes with the last */
    uint64_t content; /* a hash of its shape and vectors, kept up to date as they are set */
    uint8_t *grounds; /* a Ground for each cell of a route field; NULL for a field that is blended */
    tl_vec2 vectors[];
};

/* A route field is one that a search makes: see flow_route.c. Its cells begin as GROUND_OPEN. */
tl_status tl_flow_create_route(const tl_flow_def *def, tl_flow **flow);
void tl_flow_set_ground(tl_flow *flow, int column, int row, Ground ground);
tl_vec2 tl_flow_sample_route(const tl_flow *flow, tl_vec2 point);

#endif
