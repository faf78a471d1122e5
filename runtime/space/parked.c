/* The outlines of parked vehicles, which only the navmesh and its searches know of. They come and go often,
 * so they are in no tree. */
#include <stdlib.h>
#include <string.h>

#include "geometry/polygon.h"
#include "space/obstacles.h"

Obstacle *tl_parked_find(const Obstacles *obstacles, uint32_t serial)
{
    if (obstacles->parked.count == 0) return NULL;
    return bsearch(&(Obstacle){.id = {serial}}, obstacles->parked.items, obstacles->parked.count,
                   sizeof(Obstacle), tl_compare_obstacles);
}

void tl_parked_remove(Obstacles *obstacles, const tl_allocator *allocator, Obstacle *outline)
{
    tl_obstacle_release(outline, allocator);
    const Obstacle *last = &obstacles->parked.items[--obstacles->parked.count];
    memmove(outline, outline + 1, (size_t)(last - outline) * sizeof *outline);
}

bool tl_outline_is_near(const Obstacle *outline, tl_vec2 point, float reach)
{
    if (!box_overlaps(outline->box, box_around(point, reach))) return false;
    for (int i = 0; i < tl_obstacle_side_count(outline); i++) {
        Capsule side = tl_obstacle_side(outline, i);
        if (tl_capsule_gap(&side, point).distance < reach) return true;
    }
    return tl_polygon_holds(outline->def.points, outline->def.count, point);
}

bool tl_outline_stops(const Obstacle *outline, tl_vec2 from, tl_vec2 to, float radius)
{
    if (!box_overlaps(outline->box, box_of_sweep(from, to, radius))) return false;
    for (int i = 0; i < tl_obstacle_side_count(outline); i++) {
        Contact contact;
        Capsule side = tl_obstacle_side(outline, i);
        if (tl_capsule_sweep(&side, from, vec_subtract(to, from), radius, &contact)) return true;
    }
    return false;
}

bool tl_parked_is_near(const Obstacles *obstacles, tl_vec2 point, float reach)
{
    for (uint32_t i = 0; i < obstacles->parked.count; i++)
        if (tl_outline_is_near(&obstacles->parked.items[i], point, reach)) return true;
    return false;
}

bool tl_parked_stops(const Obstacles *obstacles, tl_vec2 from, tl_vec2 to, float radius)
{
    for (uint32_t i = 0; i < obstacles->parked.count; i++)
        if (tl_outline_stops(&obstacles->parked.items[i], from, to, radius)) return true;
    return false;
}
