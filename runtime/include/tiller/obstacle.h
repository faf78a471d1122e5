/* Obstacles: still shapes that bodies cannot pass and that behaviours can sense. */
#ifndef TILLER_OBSTACLE_H
#define TILLER_OBSTACLE_H

#include "base.h"

typedef enum tl_shape {
    TL_SHAPE_CIRCLE,  /* one point and a radius */
    TL_SHAPE_WALL,    /* two points; it has no thickness and blocks from both sides */
    TL_SHAPE_POLYGON, /* three or more points, wound either way; it may be concave */
} tl_shape;

typedef struct tl_obstacle_def {
    tl_shape shape;
    const tl_vec2 *points; /* copied */
    int count;
    float radius; /* of a circle */
    float z;
} tl_obstacle_def;

/* Agents that the new obstacle covers are put outside it in the next step. `id` may be NULL. */
TL_API tl_status tl_obstacle_add(tl_world *world, const tl_obstacle_def *def, tl_obstacle_id *id);
TL_API tl_status tl_obstacle_remove(tl_world *world, tl_obstacle_id id);
TL_API tl_status tl_obstacle_move(tl_world *world, tl_obstacle_id id, tl_vec2 offset);

/* The newest obstacle that covers a point or comes within `reach` of it; a zeroed id if there is none. */
TL_API tl_obstacle_id tl_world_obstacle_at(tl_world *world, tl_vec2 point, float reach);

#endif
