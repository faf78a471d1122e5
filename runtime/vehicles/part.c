/* Parts: what makes one fit to build from, and how a box in space becomes one. */
#include "tiller/maths.h"
#include "vehicles/shape.h"

const char *tl_part_fault(const tl_part *part)
{
    if (!vec_is_sane(part->centre) || !vec_is_sane(vec(part->angle, 0)))
        return "x, y and angle must be finite and within ±1e9";
    if (!(part->length >= 0 && part->width >= 0 && vec_is_sane(vec(part->length, part->width))))
        return "length and width must be from 0 to 1e9";
    return NULL;
}

typedef struct Extent {
    double x, y;
} Extent;

/* The size of the box at an angle that holds a shadow, which is the sum of its three edges. */
static Extent extent_at(const Extent *edges, double angle)
{
    double cosine = tl_cos(angle), sine = tl_sin(angle);
    Extent extent = {0, 0};
    for (int i = 0; i < 3; i++) {
        extent.x += fabs(edges[i].x * cosine + edges[i].y * sine);
        extent.y += fabs(edges[i].y * cosine - edges[i].x * sine);
    }
    return extent;
}

/* The smallest box round a convex polygon lies along one of its edges. Angles here are from the yaw, and as
 * near to it as can be, so that length stays length. */
tl_part tl_part_flatten(const tl_part_3d *box)
{
    double pitch_sine = tl_sin(box->pitch), roll_sine = tl_sin(box->roll), roll_cosine = tl_cos(box->roll);
    const Extent edges[] = {{box->length * tl_cos(box->pitch), 0},
                            {box->width * pitch_sine * roll_sine, box->width * roll_cosine},
                            {box->height * pitch_sine * roll_cosine, -box->height * roll_sine}};
    double best_angle = 0;
    Extent best = extent_at(edges, 0);
    for (int i = 1; i < 3; i++) {
        double angle = remainder(tl_atan2(edges[i].y, edges[i].x), PI / 2);
        Extent extent = extent_at(edges, angle);
        if (extent.x * extent.y < best.x * best.y * (1 - FLT_EPSILON)) {
            best = extent;
            best_angle = angle;
        }
    }
    return (tl_part){
        {box->centre.x, box->centre.y}, (float)best.x, (float)best.y, (float)(box->yaw + best_angle)};
}
