/* A thin ray meets a side when the side's ends are not both on one hand of it. Two sides that share a corner
 * work out the same hand for that corner, so no rounding lets a ray slip between them. */
#include "geometry/ray.h"

#include "base/vec2.h"

/* Positive when the point is to the right of the ray. */
static double hand_of(const Ray *ray, double x, double y)
{
    return ray->dx * (y - ray->y) - ray->dy * (x - ray->x);
}

static double share_nearest(const Ray *ray, tl_vec2 point)
{
    return (ray->dx * (point.x - ray->x) + ray->dy * (point.y - ray->y)) /
           (ray->dx * ray->dx + ray->dy * ray->dy);
}

static tl_vec2 unit(double x, double y)
{
    double length = sqrt(x * x + y * y);
    return vec((float)(x / length), (float)(y / length));
}

bool tl_ray_nears(const Ray *ray, double share, tl_box box, double margin)
{
    double x = ((double)box.min.x + box.max.x) / 2, y = ((double)box.min.y + box.max.y) / 2;
    double dx = ray->dx * share / 2, dy = ray->dy * share / 2;
    margin += ray->radius;
    margin += FLT_EPSILON * (fabs(x) + fabs(y) + fabs(dx) + fabs(dy) + margin);
    double half_x = box.max.x - x + margin, half_y = box.max.y - y + margin;
    return fabs(ray->x + dx - x) <= half_x + fabs(dx) && fabs(ray->y + dy - y) <= half_y + fabs(dy) &&
           fabs(hand_of(ray, x, y)) <= fabs(ray->dx) * half_y + fabs(ray->dy) * half_x;
}

static double share_to_side(const Ray *ray, tl_vec2 from, tl_vec2 to, tl_vec2 *normal)
{
    double first = hand_of(ray, from.x, from.y), second = hand_of(ray, to.x, to.y);
    if ((first > 0 && second > 0) || (first < 0 && second < 0)) return INFINITY;
    if (first == second) { /* end on */
        *normal = unit(-ray->dx, -ray->dy);
        return fmin(share_nearest(ray, from), share_nearest(ray, to));
    }
    double x = (double)to.x - from.x, y = (double)to.y - from.y;
    *normal = second > first ? unit(-y, x) : unit(y, -x);
    return ((from.x - ray->x) * y - (from.y - ray->y) * x) / (second - first);
}

static double share_to_circle(const Ray *ray, tl_vec2 centre, double radius, tl_vec2 *normal)
{
    double squared = ray->dx * ray->dx + ray->dy * ray->dy, miss = hand_of(ray, centre.x, centre.y);
    double discriminant = radius * radius * squared - miss * miss;
    if (discriminant < 0) return INFINITY;
    double middle = share_nearest(ray, centre), half = sqrt(discriminant) / squared;
    double sign = middle > half ? 1 : -1, share = middle - sign * half;
    tl_vec2 outward = {(float)((ray->x + ray->dx * share - centre.x) / radius * sign),
                       (float)((ray->y + ray->dy * share - centre.y) / radius * sign)};
    *normal = vec_unit_or(outward, unit(-ray->dx, -ray->dy));
    return share;
}

bool tl_ray_touches(const Ray *ray, const Capsule *capsule, Contact *contact)
{
    if (ray->dx == 0 && ray->dy == 0) return false;
    if (ray->radius > 0)
        return tl_capsule_sweep(capsule, ray_point(ray, 0), vec((float)ray->dx, (float)ray->dy), ray->radius,
                                contact);
    double share = capsule->radius > 0
                       ? share_to_circle(ray, capsule->from, capsule->radius, &contact->normal)
                       : share_to_side(ray, capsule->from, capsule->to, &contact->normal);
    if (!(share > 0 && share <= 1)) return false;
    contact->share = (float)share;
    return true;
}
