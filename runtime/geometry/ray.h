/* Where a segment first touches a capsule. */
#ifndef TILLER_GEOMETRY_RAY_H
#define TILLER_GEOMETRY_RAY_H

#include "geometry/capsule.h"

/* In doubles, so that moving it into another image of a wrapping world rounds nothing. */
typedef struct Ray {
    double x, y, dx, dy;
    float radius;
} Ray;

static inline Ray ray_between(tl_vec2 from, tl_vec2 to)
{
    return (Ray){from.x, from.y, (double)to.x - from.x, (double)to.y - from.y, 0};
}

static inline tl_vec2 ray_point(const Ray *ray, double share)
{
    return (tl_vec2){(float)(ray->x + ray->dx * share), (float)(ray->y + ray->dy * share)};
}

/* Whether the ray, up to a share of its length, may come within `margin` of a box. It errs toward yes. */
bool tl_ray_nears(const Ray *ray, double share, tl_box box, double margin);

/* The capsule is a circle or a bare segment. A thin ray meets a circle from either side, and never at its own
 * start; a thick one is as in tl_capsule_sweep. */
bool tl_ray_touches(const Ray *ray, const Capsule *capsule, Contact *contact);

#endif
