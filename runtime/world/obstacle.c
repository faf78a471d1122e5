/* The public face of obstacles: it checks what comes in. */
#include "world/world.h"

static tl_status check_shape(const tl_obstacle_def *def, Error *error)
{
    switch (def->shape) {
    case TL_SHAPE_CIRCLE:
        if (def->count != 1) return tl_fail(error, TL_ERROR_ARGUMENT, "a circle needs 1 point");
        if (def->radius >= 0 && def->radius <= TL_MAX_MAGNITUDE) return TL_OK;
        return tl_fail(error, TL_ERROR_ARGUMENT, "a circle's radius must be from 0 to %g, not %g",
                       TL_MAX_MAGNITUDE, def->radius);
    case TL_SHAPE_WALL:
        return def->count == 2 ? TL_OK : tl_fail(error, TL_ERROR_ARGUMENT, "a wall needs 2 points");
    case TL_SHAPE_POLYGON:
        if (def->count >= 3) return TL_OK;
        return tl_fail(error, TL_ERROR_ARGUMENT, "a polygon needs at least 3 points, not %d", def->count);
    default: return tl_fail(error, TL_ERROR_ARGUMENT, "an obstacle has an unknown shape");
    }
}

tl_status tl_obstacle_add(tl_world *world, const tl_obstacle_def *def, tl_obstacle_id *id)
{
    tl_status status = tl_check_writable(world);
    if (!status) status = check_shape(def, &world->error);
    if (!status) status = tl_check_points(&world->error, "an obstacle", def->points, def->count);
    if (!status) status = tl_check_point(&world->error, "an obstacle's z", vec(0, def->z));
    if (status) return status;
    const Obstacle *obstacle = tl_obstacles_add(&world->obstacles, &world->allocator, def);
    if (!obstacle) return tl_fail_memory(&world->error);
    world->unsettled = true;
    if (id) *id = obstacle->id;
    return TL_OK;
}

tl_status tl_obstacle_remove(tl_world *world, tl_obstacle_id id)
{
    Obstacle *obstacle = tl_obstacles_find(&world->obstacles, id);
    if (!obstacle) return tl_fail(&world->error, TL_ERROR_REMOVED, "the obstacle has been removed");
    tl_status status = tl_check_writable(world);
    if (!status) tl_obstacles_remove(&world->obstacles, &world->allocator, obstacle);
    return status;
}
