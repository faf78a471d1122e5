#include "carriages.h"

tl_vehicle_id put_vehicle(tl_world *world, tl_vec2 position, float angle, const tl_part *parts, int count)
{
    tl_vehicle_id id;
    assert_ok(world, tl_vehicle_add(world, &(tl_vehicle_def){position, 0, angle, parts, count}, &id));
    return id;
}

tl_vehicle_state vehicle_state(tl_world *world, tl_vehicle_id id)
{
    tl_vehicle_state state;
    assert_ok(world, tl_vehicle_get_state(world, id, &state));
    return state;
}

static tl_vec2 seen_from(tl_vec2 origin, double angle, tl_vec2 point)
{
    double x = point.x - origin.x, y = point.y - origin.y;
    return V(x * cos(angle) + y * sin(angle), y * cos(angle) - x * sin(angle));
}

double distance_to_vehicle(tl_world *world, tl_vehicle_id id, tl_vec2 point)
{
    tl_vehicle_state state = vehicle_state(world, id);
    double least = INFINITY;
    for (const tl_part *part = state.parts; part < state.parts + state.part_count; part++) {
        tl_vec2 local = seen_from(part->centre, part->angle, seen_from(state.position, state.angle, point));
        double x = fabsf(local.x) - part->length / 2, y = fabsf(local.y) - part->width / 2;
        least = fmin(least, x > 0 && y > 0 ? hypot(x, y) : fmax(x, y));
    }
    return least;
}
