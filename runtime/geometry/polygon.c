/* Questions about a polygon. */
#include "geometry/polygon.h"

#include "geometry/box.h"

/* Counts the edges that a ray along x crosses. An edge owns one of its ends and not the other, so a ray
 * through a corner counts it once. */
bool tl_polygon_holds(const tl_vec2 *corners, int count, tl_vec2 point)
{
    bool inside = false;
    for (int i = 0, previous = count - 1; i < count; previous = i++) {
        tl_vec2 a = corners[previous], b = corners[i];
        if ((a.y > point.y) == (b.y > point.y)) continue;
        double share = ((double)point.y - a.y) / ((double)b.y - a.y);
        if (point.x < a.x + share * ((double)b.x - a.x)) inside = !inside;
    }
    return inside;
}

tl_box tl_polygon_box(const tl_vec2 *corners, int count)
{
    tl_box box = box_of_point(corners[0]);
    for (int i = 1; i < count; i++) box = box_join(box, box_of_point(corners[i]));
    return box;
}
