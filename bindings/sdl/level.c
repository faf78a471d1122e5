/* Flat shapes, in either view. In perspective their corners are projected and they are then drawn as ever,
 * so lines keep their width and edges stay smooth. They are paint: they hide nothing but earlier paint. */
#include "space.h"

static bool begin_paint(canvas *self)
{
    return lens_plane_rule(&self->lens, (vector){0, 0, self->level}, UPWARD, PAINT_LIFT, &self->batch.rule);
}

static vector seen_on_level(const canvas *self, point p)
{
    return lens_see(&self->lens, vector_at(p, self->level));
}

/* Turns a segment into pixels. False when none of it shows. */
static bool project_segment(canvas *self, point *from, point *to)
{
    if (!self->batch.has_depth) return true;
    vector first = seen_on_level(self, *from), second = seen_on_level(self, *to);
    if (!begin_paint(self) || !lens_cut_segment(&self->lens, &first, &second)) return false;
    *from = lens_pixel(&self->lens, first);
    *to = lens_pixel(&self->lens, second);
    return true;
}

void level_line(canvas *self, point from, point to, double width, rgba color)
{
    if (project_segment(self, &from, &to)) shape_line(&self->batch, from, to, width, color);
}

void level_arrow(canvas *self, point from, point to, double width, rgba color)
{
    if (project_segment(self, &from, &to))
        shape_arrow(&self->batch, from, to, width, arrow_head(self, width), color);
}

static bool is_all_in_front(const canvas *self, const point *points, int count)
{
    for (int i = 0; i < count; i++)
        if (seen_on_level(self, points[i]).z < self->lens.nearest) return false;
    return true;
}

void level_polyline(canvas *self, point *points, int count, bool closed, double width, rgba color)
{
    if (self->batch.has_depth && !is_all_in_front(self, points, count)) {
        for (int i = closed ? 0 : 1; i < count; i++)
            level_line(self, points[(i + count - 1) % count], points[i], width, color);
        return;
    }
    if (self->batch.has_depth) {
        if (!begin_paint(self)) return;
        for (int i = 0; i < count; i++) points[i] = lens_pixel(&self->lens, seen_on_level(self, points[i]));
    }
    shape_polyline(&self->batch, points, count, closed, width, color);
}

bool level_polygon(canvas *self, point *points, int count, rgba color)
{
    if (self->batch.has_depth) {
        vector *seen = scratch_reserve(&self->work, (size_t)count, sizeof *seen + 2 * sizeof *points);
        if (!seen) return false;
        if (!begin_paint(self)) return true;
        for (int i = 0; i < count; i++) seen[i] = seen_on_level(self, points[i]);
        points = (point *)(seen + count);
        count = lens_cut_polygon(&self->lens, seen, count, points);
    }
    return shape_polygon(&self->batch, &self->corners, points, count, color);
}

bool level_rectangle(canvas *self, area bounds, double corner_radius, rgba color)
{
    if (!self->batch.has_depth) {
        shape_rectangle(&self->batch, bounds, corner_radius, color);
        return true;
    }
    if (!(bounds.right > bounds.left && bounds.bottom > bounds.top)) return true;
    point corners[] = {{bounds.left, bounds.top},
                       {bounds.right, bounds.top},
                       {bounds.right, bounds.bottom},
                       {bounds.left, bounds.bottom}};
    return level_polygon(self, corners, 4, color);
}

int level_ring(const canvas *self, point centre, double radius, point *points)
{
    if (!(radius > 0)) return 0;
    double zoom = space_zoom(self, vector_at(centre, self->level));
    int count = zoom > 0 ? arc_chords(radius * zoom, FULL_TURN) : MOST_RING_POINTS;
    count = SDL_min(count, MOST_RING_POINTS);
    point step = {cos(FULL_TURN / count), sin(FULL_TURN / count)}, spoke = {radius, 0};
    for (int i = 0; i < count; i++, spoke = point_turned(spoke, step))
        points[i] = point_along(centre, spoke, 1);
    return count;
}

void level_circle(canvas *self, point centre, double radius, double width, rgba color)
{
    point ring[MOST_RING_POINTS];
    if (self->batch.has_depth)
        level_polyline(self, ring, level_ring(self, centre, radius, ring), true, width, color);
    else
        shape_circle(&self->batch, centre, radius, width, color);
}

bool level_disc(canvas *self, point centre, double radius, rgba color)
{
    point ring[MOST_RING_POINTS];
    if (self->batch.has_depth)
        return level_polygon(self, ring, level_ring(self, centre, radius, ring), color);
    shape_disc(&self->batch, centre, radius, color);
    return true;
}
