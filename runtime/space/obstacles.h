/* The still shapes of one level, and searches among them. */
#ifndef TILLER_SPACE_OBSTACLES_H
#define TILLER_SPACE_OBSTACLES_H

#include "base/list.h"
#include "geometry/box_tree.h"
#include "geometry/capsule.h"
#include "space/bounds.h"
#include "tiller/obstacle.h"

typedef struct Obstacle {
    tl_obstacle_id id;
    tl_obstacle_def def; /* owns its points */
    tl_box box;
    uint32_t era; /* of its level, when it came or last moved */
} Obstacle;

/* A piece of surface: a whole circle, a wall, one side of a polygon, or one side of walled bounds. */
typedef struct Surface {
    Capsule capsule;
    const Obstacle *obstacle; /* NULL for the bounds, and for the rim of a floor */
} Surface;

/* How much of each derived list is for the old obstacles. The recent ones come after that. */
typedef struct OldPart {
    uint32_t surfaces, surface_nodes, obstacle_nodes, cell_nodes;
} OldPart;

typedef struct Obstacles {
    Obstacle *all; /* oldest first */
    uint32_t count, capacity;
    uint32_t surface_count, box_count; /* of the obstacles alone */
    uint32_t era, recent_count;        /* those of the present era are recent */
    float z;
    Obstacle *floors; /* without any, the ground is endless */
    uint32_t floor_count;
    Obstacle rim;          /* of their union */
    LIST(Obstacle) parked; /* outlines of vehicles, by rising serial, for the navmesh alone */

    /* Derived from the above by tl_obstacles_refresh, and not to be read while any of it is stale. */
    bool stale, recent_are_stale;
    OldPart old;
    Bounds bounds;
    Surface *surfaces;
    uint32_t surface_capacity;
    BoxTree surface_tree, obstacle_tree, cell_tree;
    bool has_areas;
    tl_box area_box;  /* round them all */
    float least_cost; /* of any ground: an area's, or 1 */
} Obstacles;

/* How much a level has to have room for. */
typedef struct Load {
    uint32_t obstacles, surfaces, boxes;
} Load;

Load tl_obstacles_load(const Obstacles *obstacles);
Load tl_load_with(Load load, const Obstacle *obstacle);
bool tl_obstacles_reserve(Obstacles *obstacles, const tl_allocator *allocator, Load load);
void tl_obstacles_close(Obstacles *obstacles, const tl_allocator *allocator);

/* These two return false when memory runs out. The first copies the def's points. The second gives the def
 * points of its own, to release whatever the result. */
bool tl_obstacle_make(Obstacle *obstacle, const tl_allocator *allocator, const tl_obstacle_def *def);
bool tl_outline_cells(const tl_cells_def *cells, const tl_allocator *allocator, tl_obstacle_def *def);
void tl_obstacle_release(Obstacle *obstacle, const tl_allocator *allocator);
int tl_compare_obstacles(const void *first, const void *second);

static inline bool obstacle_is_area(const Obstacle *obstacle)
{
    return obstacle->def.cost > 0;
}

static inline bool obstacles_are_in_the_way(const Obstacles *obstacles)
{
    return obstacles->obstacle_tree.node_count > 0 || obstacles->floor_count > 0;
}

/* Needs room, and takes the obstacle's points over. */
void tl_obstacles_put(Obstacles *obstacles, const Obstacle *obstacle);

void tl_obstacles_give_up(Obstacles *obstacles); /* all of them, whose points the caller has taken over */
Obstacle *tl_obstacles_find(Obstacles *obstacles, tl_obstacle_id id);
void tl_obstacles_remove(Obstacles *obstacles, const tl_allocator *allocator, Obstacle *obstacle);
void tl_obstacles_move(Obstacles *obstacles, Obstacle *obstacle, tl_vec2 offset);
void tl_obstacles_refresh(Obstacles *obstacles, const Bounds *bounds);

int tl_obstacle_side_count(const Obstacle *obstacle);
Capsule tl_obstacle_side(const Obstacle *obstacle, int side);

/* A walk over what lies in a box. In a wrapping world it also finds what lies just across the seam, which
 * appears moved by `shift`. Use each scan with one of the two `next` functions. */
typedef struct ObstacleScan {
    const Obstacles *obstacles;
    tl_box box;
    tl_vec2 shift;
    int image;
    uint32_t cursor;
} ObstacleScan;

static inline ObstacleScan obstacle_scan(const Obstacles *obstacles, tl_box box)
{
    return (ObstacleScan){.obstacles = obstacles, .box = box};
}

/* The surface comes already shifted; an obstacle does not. */
bool tl_next_surface(ObstacleScan *scan, Surface *surface);
const Obstacle *tl_next_obstacle(ObstacleScan *scan);

typedef enum SurfaceSet { SURFACES_OF_OBSTACLES, SURFACES_AND_BOUNDS } SurfaceSet;

typedef struct Hit {
    Contact contact;
    Surface surface;
} Hit;

/* The first surface that a moving disc runs into. A radius of 0 casts a ray. */
bool tl_obstacles_sweep(const Obstacles *obstacles, SurfaceSet set, tl_vec2 start, tl_vec2 motion,
                        float radius, Hit *hit);

/* The nearest surface within `reach` of a point. */
bool tl_obstacles_nearest(const Obstacles *obstacles, SurfaceSet set, tl_vec2 point, float reach, Gap *gap);

/* Whether a point is within the walls, on its floor, inside no obstacle, and at least `room` from each. */
bool tl_obstacles_leave_free(const Obstacles *obstacles, tl_vec2 point, float room);

/* parked.c. The first gives NULL when there is none. */
Obstacle *tl_parked_find(const Obstacles *obstacles, uint32_t serial);
void tl_parked_remove(Obstacles *obstacles, const tl_allocator *allocator, Obstacle *outline);

/* Whether a polygon holds a point or is nearer to it than `reach`, and whether a moving disc runs into its
 * sides; then the same of any parked outline. */
bool tl_outline_is_near(const Obstacle *outline, tl_vec2 point, float reach);
bool tl_outline_stops(const Obstacle *outline, tl_vec2 from, tl_vec2 to, float radius);
bool tl_parked_is_near(const Obstacles *obstacles, tl_vec2 point, float reach);
bool tl_parked_stops(const Obstacles *obstacles, tl_vec2 from, tl_vec2 to, float radius);

#endif
