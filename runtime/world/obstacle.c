/* The public face of obstacles: it checks what comes in. */
#include "geometry/polygon.h"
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

static tl_status find_to_change(tl_world *world, tl_obstacle_id id, Obstacle **obstacle)
{
    *obstacle = tl_obstacles_find(&world->obstacles, id);
    return *obstacle ? tl_check_writable(world)
                     : tl_fail(&world->error, TL_ERROR_REMOVED, "the obstacle has been removed");
}

tl_status tl_obstacle_remove(tl_world *world, tl_obstacle_id id)
{
    Obstacle *obstacle;
    tl_status status = find_to_change(world, id, &obstacle);
    if (!status) tl_obstacles_remove(&world->obstacles, &world->allocator, obstacle);
    return status;
}

tl_status tl_obstacle_move(tl_world *world, tl_obstacle_id id, tl_vec2 offset)
{
    Obstacle *obstacle;
    tl_status status = find_to_change(world, id, &obstacle);
    for (int i = 0; !status && i < obstacle->def.count; i++)
        status = tl_check_point(&world->error, "an obstacle", vec_add(obstacle->def.points[i], offset));
    if (status) return status;
    tl_vec2 *points = (tl_vec2 *)obstacle->def.points;
    for (int i = 0; i < obstacle->def.count; i++) points[i] = vec_add(points[i], offset);
    world->obstacles.stale = world->unsettled = true;
    return TL_OK;
}

static bool comes_within(const Obstacle *obstacle, tl_vec2 point, float reach)
{
    for (int i = 0; i < tl_obstacle_side_count(obstacle); i++) {
        Capsule side = tl_obstacle_side(obstacle, i);
        if (tl_capsule_gap(&side, point).distance <= reach) return true;
    }
    return tl_polygon_holds(obstacle->def.points, obstacle->def.count, point);
}

tl_obstacle_id tl_world_obstacle_at(tl_world *world, tl_vec2 point, float reach)
{
    for (uint32_t i = world->obstacles.count; i-- > 0;)
        if (comes_within(&world->obstacles.all[i], point, reach)) return world->obstacles.all[i].id;
    return (tl_obstacle_id){0};
}
