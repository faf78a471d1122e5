/* Obstacles: still shapes that bodies cannot pass and that behaviours can sense. */
#ifndef TILLER_OBSTACLE_H
#define TILLER_OBSTACLE_H

#include "base.h"

typedef enum tl_shape {
    TL_SHAPE_CIRCLE,  /* one point and a radius */
    TL_SHAPE_WALL,    /* two points; it has no thickness and blocks from both sides */
    TL_SHAPE_POLYGON, /* three or more points, wound either way; it may be concave */

    /* These two are only ever handed out, for drawing. Their points begin with the two ends of each side. */
    TL_SHAPE_CELLS, /* then come the least and the greatest corner of each box that fills it */
    TL_SHAPE_FLOOR, /* the rim of a level */
} tl_shape;

typedef struct tl_obstacle_def {
    tl_shape shape;
    const tl_vec2 *points; /* copied */
    int count;
    float radius; /* of a circle */
    float z;
    float cost; /* above 0, it is an area: nothing collides with it, and a path pays this for each unit inside
                 */
    int side_count;
} tl_obstacle_def;

#define TL_MAX_CELLS (1 << 24)

typedef struct tl_cells_def {
    const unsigned char *blocked; /* row after row; 0 is free */
    int columns, rows;
    tl_vec2 origin, size; /* of the first cell */
    float z;
} tl_cells_def;

/* Agents that the new obstacle covers are put outside it in the next step. `id` may be NULL. */
TL_API tl_status tl_obstacle_add(tl_world *world, const tl_obstacle_def *def, tl_obstacle_id *id);

/* One obstacle of all the blocked cells of a grid. */
TL_API tl_status tl_obstacle_add_cells(tl_world *world, const tl_cells_def *cells, tl_obstacle_id *id);

TL_API tl_status tl_obstacle_remove(tl_world *world, tl_obstacle_id id);
TL_API tl_status tl_obstacle_move(tl_world *world, tl_obstacle_id id, tl_vec2 offset);

/* The newest obstacle, other than cells, that covers a point or comes within `reach` of it; a zeroed id if
 * there is none. */
TL_API tl_obstacle_id tl_world_obstacle_at(tl_world *world, tl_vec2 point, float reach);

#endif
