/* Filled polygons. Each corner becomes two vertices, half a pixel inside and half a pixel outside. The soft
 * edge lies between the two rings, and the inner ring is filled with triangles.
 *
 * A concave polygon is filled by clipping ears: a convex corner whose triangle holds no other corner can be
 * cut off, which leaves a smaller polygon. Only a reflex corner can spoil an ear, so the time is the number
 * of corners times the number of reflex ones. A polygon that crosses itself is filled only roughly. */
#include "shapes.h"

/* How far a sharp corner's vertices may move, in multiples of FEATHER. */
#define LONGEST_MITRE 3.0

typedef struct corner {
    vertex inner;
    point guide; /* where the search for ears takes it to be */
    int previous, next;
    int next_reflex; /* links the corners that were reflex at the start; -1 ends the list */
    bool clipped;
} corner;

typedef struct rim {
    vertex inner, outer;
} rim;

/* The directions are those of the edges that meet at `at`, going clockwise. */
static rim rim_at(point at, point arriving, point leaving)
{
    point sum = point_left(point_along(arriving, leaving, 1));
    double squared = point_dot(sum, sum), stretch = 0;
    if (squared * LONGEST_MITRE * LONGEST_MITRE >= 4)
        stretch = 2 / squared;
    else if (squared > 0)
        stretch = LONGEST_MITRE / sqrt(squared);
    return (rim){{.at = point_along(at, sum, -FEATHER * stretch), .coverage = 1},
                 {.at = point_along(at, sum, FEATHER * stretch)}};
}

/* Draws the soft edge of a clockwise outline, and sets each corner's inner vertex. */
static void feather(batch *out, const point *points, int count, corner *corners, rgba color)
{
    point leaving = point_direction(points[0], points[1]);
    rim first = rim_at(points[0], point_direction(points[count - 1], points[0]), leaving), last = first;
    for (int i = 1; i < count; i++) {
        point arriving = leaving;
        leaving = point_direction(points[i], points[i + 1 < count ? i + 1 : 0]);
        rim next = rim_at(points[i], arriving, leaving);
        batch_quad(out, &last.inner, &last.outer, &next.outer, &next.inner, color);
        corners[i].inner = next.inner;
        last = next;
    }
    batch_quad(out, &last.inner, &last.outer, &first.outer, &first.inner, color);
    corners[0].inner = first.inner;
}

void shape_fan(batch *out, const point *points, int count, rgba color)
{
    corner corners[MOST_FAN_POINTS];
    feather(out, points, count, corners, color);
    for (int i = 2; i < count; i++)
        batch_triangle(out, &corners[0].inner, &corners[i - 1].inner, &corners[i].inner, color);
}

/* Twice the triangle's area: positive when it is clockwise. Points that are in line but for rounding give
 * exactly 0, so that a turned staircase is cut like an upright one. */
static double turn(point a, point b, point c)
{
    point first = point_between(a, b), second = point_between(a, c);
    double cross = point_cross(first, second);
    return fabs(cross) > 1e-9 * fabs(point_dot(first, second)) ? cross : 0;
}

static void make_clockwise(point *points, int count)
{
    double total = 0;
    for (int i = 2; i < count; i++) total += turn(points[0], points[i - 1], points[i]);
    for (int i = 0; total < 0 && i < count / 2; i++) {
        point kept = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = kept;
    }
}

static void link_corners(corner *corners, int count)
{
    for (int i = 0; i < count; i++) {
        corners[i].previous = (i + count - 1) % count;
        corners[i].next = (i + 1) % count;
        corners[i].clipped = false;
    }
}

/* Returns the first reflex corner, or -1. A straight corner counts, since a cut must not pass through it. */
static int list_reflex_corners(corner *corners, int count)
{
    int first = -1;
    for (int i = 0; i < count; i++) {
        corner *self = &corners[i];
        if (self->clipped || turn(corners[self->previous].guide, self->guide, corners[self->next].guide) > 0)
            continue;
        self->next_reflex = first;
        first = i;
    }
    return first;
}

static bool coincide(point a, point b)
{
    return a.x == b.x && a.y == b.y;
}

static bool is_ear(const corner *corners, int first_reflex, int tip)
{
    point a = corners[corners[tip].previous].guide, b = corners[tip].guide,
          c = corners[corners[tip].next].guide;
    double bend = turn(a, b, c);
    if (bend <= 0) return bend == 0;
    for (int i = first_reflex; i >= 0; i = corners[i].next_reflex) {
        point p = corners[i].guide;
        if (corners[i].clipped || turn(c, a, p) < 0 || turn(a, b, p) < 0 || turn(b, c, p) < 0) continue;
        if (!coincide(p, a) && !coincide(p, b) && !coincide(p, c)) return false;
    }
    return true;
}

/* Goes on until a whole lap finds no ear. Returns how many of the `left` corners remain. */
static int clip_ears(batch *out, corner *corners, int count, int left, rgba color)
{
    int first_reflex = list_reflex_corners(corners, count), tip = 0;
    while (corners[tip].clipped) tip++;
    for (int misses = 0; left >= 3 && misses < left;) {
        corner *self = &corners[tip], *previous = &corners[self->previous], *next = &corners[self->next];
        if (!is_ear(corners, first_reflex, tip)) {
            tip = self->next;
            misses++;
            continue;
        }
        batch_triangle(out, &previous->inner, &self->inner, &next->inner, color);
        previous->next = self->next;
        next->previous = self->previous;
        self->clipped = true;
        tip = next->next; /* skipping a corner gives fat triangles, not a fan of slivers */
        left--;
        misses = 0;
    }
    return left;
}

/* The inner ring is cut by its own shape, so that no triangles overlap. Where a polygon is thinner than a
 * pixel that ring crosses itself, and the true outline guides the rest. */
static void fill_inner_ring(batch *out, const point *points, corner *corners, int count, rgba color)
{
    link_corners(corners, count);
    for (int i = 0; i < count; i++) corners[i].guide = corners[i].inner.at;
    int left = clip_ears(out, corners, count, count, color);
    if (left < 3) return;
    for (int i = 0; i < count; i++) corners[i].guide = points[i];
    clip_ears(out, corners, count, left, color);
}

bool shape_polygon(batch *out, scratch *room, point *points, int count, rgba color)
{
    count = outline_prepare(out, points, count, true, FEATHER * LONGEST_MITRE);
    if (count < 3) return true;
    corner *corners = scratch_reserve(room, (size_t)count, sizeof *corners);
    if (!corners) return false;
    make_clockwise(points, count);
    feather(out, points, count, corners, color);
    fill_inner_ring(out, points, corners, count, color);
    return true;
}

/* Widens a span to at least one pixel, and returns the share of it that the old span covers. */
static double widen_to_pixel(double *low, double *high)
{
    double size = *high - *low;
    if (size >= 1) return 1;
    *low -= (1 - size) / 2;
    *high += (1 - size) / 2;
    return size;
}

/* Writes the outline clockwise, and returns the number of points. */
static int rounded_outline(area bounds, double radius, point *points)
{
    int chords = radius > 0 ? SDL_min(arc_chords(radius, FULL_TURN / 4) + 1, MOST_FAN_POINTS / 4 - 1) : 0;
    area inner = {bounds.left + radius, bounds.top + radius, bounds.right - radius, bounds.bottom - radius};
    point centres[] = {{inner.right, inner.bottom},
                       {inner.left, inner.bottom},
                       {inner.left, inner.top},
                       {inner.right, inner.top}};
    int count = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
        for (int i = 0; i <= chords; i++) {
            double angle = FULL_TURN / 4 * (quarter + (chords > 0 ? (double)i / chords : 0));
            points[count++] = point_along(centres[quarter], (point){cos(angle), sin(angle)}, radius);
        }
    }
    return count;
}

void shape_rectangle(batch *out, area bounds, double corner_radius, rgba color)
{
    if (!(bounds.right > bounds.left && bounds.bottom > bounds.top)) return;
    double share = widen_to_pixel(&bounds.left, &bounds.right) * widen_to_pixel(&bounds.top, &bounds.bottom);
    double largest = fmin(bounds.right - bounds.left, bounds.bottom - bounds.top) / 2;
    point points[MOST_FAN_POINTS];
    int count = rounded_outline(bounds, corner_radius > FEATHER ? fmin(corner_radius, largest) : 0, points);
    count = outline_prepare(out, points, count, true, FEATHER);
    if (count >= 3) shape_fan(out, points, count, color_faded(color, share));
}
