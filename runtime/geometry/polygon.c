/* Questions about a polygon. */
#include "geometry/polygon.h"

#include "geometry/box.h"

/* An edge owns one of its ends and not the other, so a ray through a corner counts it once. */
bool tl_ray_crosses(tl_vec2 start, tl_vec2 a, tl_vec2 b)
{
    if ((a.y > start.y) == (b.y > start.y)) return false;
    double share = ((double)start.y - a.y) / ((double)b.y - a.y);
    return start.x < a.x + share * ((double)b.x - a.x);
}

bool tl_polygon_holds(const tl_vec2 *corners, int count, tl_vec2 point)
{
    bool inside = false;
    for (int i = 0, previous = count - 1; i < count; previous = i++)
        inside ^= tl_ray_crosses(point, corners[previous], corners[i]);
    return inside;
}

tl_box tl_polygon_box(const tl_vec2 *corners, int count)
{
    tl_box box = box_of_point(corners[0]);
    for (int i = 1; i < count; i++) box = box_join(box, box_of_point(corners[i]));
    return box;
}
