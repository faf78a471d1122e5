/* Floors, and paths through a world. The navmesh behind them is baked and patched when it is needed. */
#ifndef TILLER_NAVIGATION_H
#define TILLER_NAVIGATION_H

#include "debug.h"
#include "grid.h"
#include "path.h"

/* The number of different heights that floors can have. */
#define TL_MAX_LEVELS 256

typedef struct tl_ring {
    const tl_vec2 *points;
    int count;
} tl_ring;

typedef struct tl_floor_def {
    float z;
    tl_ring outline; /* wound either way; copied, as the holes are */
    const tl_ring *holes;
    int hole_count;
} tl_floor_def;

/* Without floors the ground is one endless plane, and the first floor replaces it. Floors of one height
 * join into one level, and its rim is a wall. Agents and obstacles stand on the level nearest to their z,
 * and neither see nor touch what is on another. */
TL_API tl_status tl_floor_add(tl_world *world, const tl_floor_def *def);

typedef enum tl_path_algorithm {
    TL_PATH_SHORTEST, /* by interval search; but where areas have costs, as TL_PATH_ASTAR */
    TL_PATH_ASTAR,    /* across polygons, and then the funnel */
} tl_path_algorithm;

typedef struct tl_path_def {
    tl_vec3 start, goal;
    float radius; /* to keep from walls */
    tl_path_algorithm algorithm;
    bool partial;
    const char *kind;        /* for climbing, as in tl_climb_path_def */
    const char *const *tags; /* likewise */
} tl_path_def;

/* That there is no way is an outcome, and no error. It first finishes any patching, whatever that takes. */
TL_API tl_status tl_world_path(tl_world *world, const tl_path_def *def, tl_path *path);

/* Whether a point is inside an obstacle, on a wall, off its floor or beyond walled bounds. */
TL_API bool tl_world_is_blocked(tl_world *world, tl_vec3 point);

typedef struct tl_raster_def {
    int width, height;
    tl_grid_frame frame; /* its cell must be above 0 */
    float z;
    bool by_majority; /* of 25 points in a cell; otherwise its centre decides */
} tl_raster_def;

/* A new grid, blocked where the world is now. It has the world's allocator, and is yours to destroy. */
TL_API tl_status tl_world_rasterise(tl_world *world, const tl_raster_def *def, tl_grid **grid);

TL_API bool tl_world_has_floors(const tl_world *world);

/* The sides of the polygons of the navmeshes that are in use, with their walls as TL_INK_DANGER. A negative
 * radius draws those of every radius. */
TL_API void tl_world_draw_navmesh(const tl_world *world, float radius, const tl_debug_draw *draw);

#endif
