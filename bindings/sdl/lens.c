#include "lens.h"

/* As a share of the distance to the focus. */
#define NEAREST 0.02

lens lens_looking_at(vector focus, double yaw, double pitch, double distance)
{
    point ahead = {cos(yaw), sin(yaw)};
    lens made = {
        .right = {-ahead.y, ahead.x, 0},
        .down = vector_at(point_scaled(ahead, -sin(pitch)), -cos(pitch)),
        .forward = vector_at(point_scaled(ahead, cos(pitch)), -sin(pitch)),
        .nearest = NEAREST * distance,
    };
    made.eye = vector_along(focus, made.forward, -distance);
    return made;
}

/* Always from the visible end, so that two faces cut their shared edge at the same place. */
static vector crossing(const lens *self, vector visible, vector behind)
{
    return vector_along(visible, vector_between(visible, behind),
                        (visible.z - self->nearest) / (visible.z - behind.z));
}

bool lens_cut_segment(const lens *self, vector *from, vector *to)
{
    bool shows_from = from->z >= self->nearest, shows_to = to->z >= self->nearest;
    if (shows_from && !shows_to) *to = crossing(self, *from, *to);
    if (shows_to && !shows_from) *from = crossing(self, *to, *from);
    return shows_from || shows_to;
}

int lens_cut_polygon(const lens *self, const vector *seen, int count, point *pixels)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        vector from = seen[i], to = seen[(i + 1) % count];
        bool leaves = !(to.z >= self->nearest);
        if (!lens_cut_segment(self, &from, &to)) continue;
        pixels[kept++] = lens_pixel(self, from);
        if (leaves) pixels[kept++] = lens_pixel(self, to);
    }
    for (int i = 0; i < kept; i++)
        if (!point_is_drawable(pixels[i])) return 0;
    return kept;
}

bool lens_plane_rule(const lens *self, vector place, vector normal, double lift, depth_rule *rule)
{
    vector turned = lens_turn(self, normal);
    double factor = (1 + lift) / vector_dot(normal, vector_between(self->eye, place));
    point slope = point_scaled((point){turned.x, turned.y}, factor / self->focal);
    *rule = (depth_rule){.origin = turned.z * factor - point_dot(slope, self->centre),
                         .per_column = slope.x,
                         .per_row = slope.y};
    return isfinite(rule->origin);
}
