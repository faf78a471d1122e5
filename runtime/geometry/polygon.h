/* Polygons as lists of corners. The last corner joins the first. */
#ifndef TILLER_GEOMETRY_POLYGON_H
#define TILLER_GEOMETRY_POLYGON_H

#include "tiller/base.h"

/* Whether a ray along x crosses an edge. */
bool tl_ray_crosses(tl_vec2 start, tl_vec2 a, tl_vec2 b);

/* By the even-odd rule, so the polygon may be concave or cross itself. */
bool tl_polygon_holds(const tl_vec2 *corners, int count, tl_vec2 point);

tl_box tl_polygon_box(const tl_vec2 *corners, int count);

#endif
