/* Vehicles: moving obstacles made of boxes, which agents pass along the convex hull. */
#ifndef TILLER_VEHICLE_H
#define TILLER_VEHICLE_H

#include "debug.h"
#include "path.h"

#define TL_MAX_PARTS 256

/* A box on the ground, in its vehicle's frame. `length` lies along its own x axis. */
typedef struct tl_part {
    tl_vec2 centre;
    float length, width, angle;
} tl_part;

/* A box in space, in its vehicle's frame. It is turned by roll about x, then pitch about y, then yaw about z.
 */
typedef struct tl_part_3d {
    tl_vec3 centre;
    float length, width, height;
    float yaw, pitch, roll;
} tl_part_3d;

/* The smallest box on the ground that holds its shadow. */
TL_API tl_part tl_part_flatten(const tl_part_3d *box);

/* The shape of some parts for a body of one radius, with no world. Outlines turn clockwise on the screen. */
typedef struct tl_hull {
    const tl_vec2 *contour, *hull;
    const tl_vec2 *triangles; /* of the pockets: three points each */
    int contour_count, hull_count, triangle_count;
} tl_hull;

typedef enum tl_hull_region { TL_HULL_OUTSIDE, TL_HULL_POCKET, TL_HULL_SOLID } tl_hull_region;

/* After a failure `*hull` is NULL, and `*cause`, if asked for, is a constant text that names it. A NULL
 * allocator is libc's. */
TL_API tl_status tl_hull_create(const tl_part *parts, int count, float radius, const tl_allocator *allocator,
                                tl_hull **hull, const char **cause);
TL_API void tl_hull_destroy(tl_hull *hull);

/* A point on the contour is not solid. */
TL_API tl_hull_region tl_hull_region_at(const tl_hull *hull, tl_vec2 point);

typedef struct tl_vehicle_def {
    tl_vec2 position;
    float z, angle;
    const tl_part *parts; /* copied, and numbered from 1 */
    int part_count;
    tl_agent_id driver; /* see tl_vehicle_set_driver */
} tl_vehicle_def;

/* Who takes a navigating agent round it. */
typedef enum tl_vehicle_status {
    TL_VEHICLE_MOVING,  /* avoidance */
    TL_VEHICLE_PARKING, /* still avoidance, while it is patched into the navmesh */
    TL_VEHICLE_PARKED,  /* the navmesh */
} tl_vehicle_status;

typedef struct tl_vehicle_state {
    tl_vec2 position;
    float z, angle;
    tl_vec2 velocity; /* as it was set; or else as measured, for one that is placed again and again */
    float spin;       /* likewise, in radians a second */
    tl_vehicle_status status;
    const tl_part *parts;    /* valid until its parts next change */
    const int *part_numbers; /* likewise */
    int part_count;
    tl_agent_id driver; /* zero if it has none, or that agent has been removed */
} tl_vehicle_state;

TL_API tl_status tl_vehicle_add(tl_world *world, const tl_vehicle_def *def, tl_vehicle_id *id);
TL_API tl_status tl_vehicle_remove(tl_world *world, tl_vehicle_id id);
TL_API bool tl_vehicle_alive(const tl_world *world, tl_vehicle_id id);
TL_API tl_status tl_vehicle_get_state(tl_world *world, tl_vehicle_id id, tl_vehicle_state *state);

/* The oldest vehicle that is younger than `id`. A zeroed id comes before the first, and after the last. */
TL_API tl_vehicle_id tl_world_next_vehicle(const tl_world *world, tl_vehicle_id id);

/* Placed once, it jumps. Placed at least every sixth step, it drives, and agents predict its motion. */
TL_API tl_status tl_vehicle_place(tl_world *world, tl_vehicle_id id, tl_vec2 position, float angle);

/* Each step then moves it, in the world's frame, and turns it about its position. Nothing stops it. */
TL_API tl_status tl_vehicle_set_velocity(tl_world *world, tl_vehicle_id id, tl_vec2 velocity, float spin);

/* The driver neither avoids nor collides with this vehicle, which does not park while the driver navigates.
 * The caller still places it. A zeroed id is nobody. */
TL_API tl_status tl_vehicle_set_driver(tl_world *world, tl_vehicle_id id, tl_agent_id driver);

/* A part keeps its number for life, and no number is used twice. */
TL_API tl_status tl_vehicle_add_part(tl_world *world, tl_vehicle_id id, const tl_part *part, int *number);
TL_API tl_status tl_vehicle_set_part(tl_world *world, tl_vehicle_id id, int number, const tl_part *part);
TL_API tl_status tl_vehicle_remove_part(tl_world *world, tl_vehicle_id id, int number);

#endif
