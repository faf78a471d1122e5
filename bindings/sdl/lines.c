/* Lines and arrows. A line is a ribbon between cross-sections of four vertices: clear, solid, solid, clear.
 *
 * At a gentle bend two segments share a mitred section, so a translucent line is evenly dark. At a sharp
 * one, where a mitre would make a spike, each ends square and a round join fills the outside. */
#include "shapes.h"

/* The cosine of the sharpest bend that is mitred: a little over a right angle. */
#define SHARPEST_MITRE (-0.2)

/* Points closer than this many pixels, along both axes, are one point. */
#define SAME_POINT 1e-3

typedef struct section {
    vertex across[4];
} section;

pen pen_of(double width, rgba color)
{
    if (width < 2 * FEATHER) return (pen){0, 2 * FEATHER, color_faded(color, width / (2 * FEATHER))};
    return (pen){width / 2 - FEATHER, width / 2 + FEATHER, color};
}

static bool same_point(point a, point b)
{
    return fabs(a.x - b.x) < SAME_POINT && fabs(a.y - b.y) < SAME_POINT;
}

int outline_prepare(const batch *out, point *points, int count, bool closed, double margin)
{
    area bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    int kept = 0;
    for (int i = 0; i < count; i++) {
        point p = points[i];
        if (!point_is_drawable(p)) return 0;
        if (kept > 0 && same_point(p, points[kept - 1])) continue;
        points[kept++] = p;
        bounds = (area){SDL_min(bounds.left, p.x), SDL_min(bounds.top, p.y), SDL_max(bounds.right, p.x),
                        SDL_max(bounds.bottom, p.y)};
    }
    while (closed && kept > 1 && same_point(points[0], points[kept - 1])) kept--;
    return batch_shows(out, bounds, margin) ? kept : 0;
}

/* `sideways` has length 1 for a square section, and more for a mitre. */
static section section_at(point middle, point sideways, pen nib, float coverage)
{
    return (section){{
        {.at = point_along(middle, sideways, nib.reach)},
        {.at = point_along(middle, sideways, nib.core), .coverage = coverage},
        {.at = point_along(middle, sideways, -nib.core), .coverage = coverage},
        {.at = point_along(middle, sideways, -nib.reach)},
    }};
}

static void ribbon(batch *out, const section *from, const section *to, pen nib)
{
    for (int i = 0; i < 3; i++) {
        if (i == 1 && nib.core == 0) continue;
        batch_quad(out, &from->across[i], &from->across[i + 1], &to->across[i + 1], &to->across[i],
                   nib.color);
    }
}

/* Draws the soft end of a segment, and returns the section where the solid part stops. `facing` is 1 at
 * the segment's finish and -1 at its start. */
static section cap(batch *out, point from, point to, double facing, pen nib)
{
    point direction = point_direction(from, to), end = facing > 0 ? to : from;
    double inset = fmin(FEATHER, point_length(point_between(from, to)) / 2);
    section solid = section_at(point_along(end, direction, -facing * inset), point_left(direction), nib, 1);
    section clear = section_at(point_along(end, direction, facing * FEATHER), point_left(direction), nib, 0);
    ribbon(out, &solid, &clear, nib);
    return solid;
}

/* Gives the sections at which the segments before and after `corner` end. */
static void join(batch *out, point before, point corner, point after, pen nib, section *arriving,
                 section *leaving)
{
    point first = point_left(point_direction(before, corner)),
          second = point_left(point_direction(corner, after));
    double cosine = point_dot(first, second), sine = point_cross(first, second);
    double shorter =
        fmin(point_length(point_between(before, corner)), point_length(point_between(corner, after)));

    /* A mitre runs reach * tan(bend / 2) back along each segment, and must not pass its other end. */
    if (cosine > SHARPEST_MITRE && nib.reach * fabs(sine) <= shorter * (1 + cosine)) {
        *arriving = *leaving =
            section_at(corner, point_scaled(point_along(first, second, 1), 1 / (1 + cosine)), nib, 1);
        return;
    }
    *arriving = section_at(corner, first, nib, 1);
    *leaving = section_at(corner, second, nib, 1);
    if (sine >= 0)
        shape_round_join(out, corner, first, second, nib);
    else
        shape_round_join(out, corner, point_scaled(second, -1), point_scaled(first, -1), nib);
}

void shape_polyline(batch *out, point *points, int count, bool closed, double width, rgba color)
{
    if (!(width > 0 && width <= FARTHEST_PIXEL)) return;
    pen nib = pen_of(width, color);
    count = outline_prepare(out, points, count, closed, 2 * nib.reach);
    if (count < 2) return;

    closed = closed && count > 2;
    section start, finish;
    if (closed) {
        join(out, points[count - 1], points[0], points[1], nib, &finish, &start);
    } else {
        start = cap(out, points[0], points[1], -1, nib);
        finish = cap(out, points[count - 2], points[count - 1], 1, nib);
    }
    for (int i = 1; i < (closed ? count : count - 1); i++) {
        section arriving, leaving;
        join(out, points[i - 1], points[i], points[(i + 1) % count], nib, &arriving, &leaving);
        ribbon(out, &start, &arriving, nib);
        start = leaving;
    }
    ribbon(out, &start, &finish, nib);
}

void shape_line(batch *out, point from, point to, double width, rgba color)
{
    shape_polyline(out, (point[]){from, to}, 2, false, width, color);
}

void shape_taper(batch *out, point from, point to, double from_width, double to_width, rgba color)
{
    point ends[] = {from, to};
    if (!(from_width > 0 && to_width > 0 && from_width + to_width <= FARTHEST_PIXEL)) return;
    if (outline_prepare(out, ends, 2, false, from_width + to_width) < 2) return;
    point sideways = point_left(point_direction(from, to));
    section start = section_at(from, sideways, pen_of(from_width, color), 1),
            finish = section_at(to, sideways, pen_of(to_width, color), 1);
    ribbon(out, &start, &finish, pen_of(fmax(from_width, to_width), color));
}

void shape_arrow(batch *out, point from, point to, double width, double head_length, rgba color)
{
    if (!point_is_drawable(from) || !point_is_drawable(to) || !(width > 0 && width <= FARTHEST_PIXEL)) return;
    double length = point_length(point_between(from, to)), head = fmin(head_length, 0.6 * length);
    if (length < FEATHER) return;

    point direction = point_direction(from, to), sideways = point_left(direction);
    point base = point_along(to, direction, -head);
    /* The shaft runs a little into the head, or the two soft edges would leave a pale seam. */
    shape_line(out, from, point_along(base, direction, FEATHER), fmin(width, head / 2), color);
    point corners[] = {to, point_along(base, sideways, -0.42 * head),
                       point_along(base, sideways, 0.42 * head)};
    shape_fan(out, corners, 3, color);
}
