/* Boxes and prisms. Their faces have hard edges, so that neighbours meet with no seam, and a smooth line
 * along each edge then covers the steps.
 *
 * A prism's lid may have holes and several parts. It is cut into bands at the y of every corner. Within a
 * band no two sides cross, so in order of x they pair up into trapezoids. */
#include "space.h"

#define MARK_COLOR 0xFFFFFF16u

/* More marks than this on one solid would only be noise. */
enum { MOST_MARKS = 200 };

typedef struct side {
    point upper, lower;
    double x; /* in the middle of the present band */
} side;

/* A lid is brightest, and no two sides of a box are alike. */
static rgba shaded(rgba color, vector normal)
{
    if (normal.z != 0) return color_darkened(color, normal.z > 0 ? 1 : 0.45);
    return color_darkened(color, 0.68 + 0.17 * point_dot((point){normal.x, normal.y}, (point){-0.6, 0.8}));
}

static bool faces_eye(const canvas *self, vector place, vector normal)
{
    return vector_dot(normal, vector_between(place, self->lens.eye)) > 0;
}

static void fill_face(canvas *self, const vector corners[4], vector normal, rgba color, double lift)
{
    batch *out = &self->batch;
    if (!lens_plane_rule(&self->lens, corners[0], normal, lift, &out->rule)) return;
    out->rule.hides = out->rule.is_face = color_is_opaque(color);
    vector seen[4];
    point pixels[8];
    for (int i = 0; i < 4; i++) seen[i] = lens_see(&self->lens, corners[i]);
    int count = lens_cut_polygon(&self->lens, seen, 4, pixels);
    for (int i = 2; i < count; i++)
        batch_triangle(out, &(vertex){.at = pixels[0], .coverage = 1},
                       &(vertex){.at = pixels[i - 1], .coverage = 1},
                       &(vertex){.at = pixels[i], .coverage = 1}, shaded(color, normal));
}

static void draw_edge(canvas *self, vector from, vector to, rgba color)
{
    space_line(self, from, to, (stroke){.color = color, .width = 1.25 * self->scale});
}

/* The first multiple of the marks' spacing above `low`, and how many lie below `high`. */
static int count_marks(const canvas *self, double low, double high, double *first)
{
    *first = (floor(low / self->marks) + 1) * self->marks;
    double count = ceil((high - *first) / self->marks);
    return count > 0 && count <= MOST_MARKS ? (int)count : 0;
}

static void draw_mark(canvas *self, vector from, vector to)
{
    space_line(self, from, to, (stroke){.color = MARK_COLOR, .width = self->scale});
}

static void fill_upright(canvas *self, point from, point to, double bottom, double top, rgba color,
                         double lift)
{
    vector corners[] = {vector_at(from, bottom), vector_at(to, bottom), vector_at(to, top),
                        vector_at(from, top)};
    vector normal = vector_at(point_left(point_direction(from, to)), 0);
    if (!faces_eye(self, corners[0], normal)) normal = (vector){-normal.x, -normal.y, 0};
    fill_face(self, corners, normal, color, lift);
}

void solid_wall(canvas *self, point from, point to, double bottom, double top, rgba fill, rgba edge)
{
    fill_upright(self, from, to, bottom, top, fill, 0);
    draw_edge(self, vector_at(from, top), vector_at(to, top), edge);
    draw_edge(self, vector_at(from, bottom), vector_at(to, bottom), color_darkened(fill, 0.6));
}

static void draw_box_side(canvas *self, point from, point to, double bottom, double top, rgba color,
                          bool has_marks)
{
    double first;
    rgba edge = color_lightened(color, 0.12);
    solid_wall(self, from, to, bottom, top, color, edge);
    draw_edge(self, vector_at(from, bottom), vector_at(from, top), edge);
    draw_edge(self, vector_at(to, bottom), vector_at(to, top), edge);
    for (int i = 0, count = has_marks ? count_marks(self, bottom, top, &first) : 0; i < count; i++)
        draw_mark(self, vector_at(from, first + i * self->marks), vector_at(to, first + i * self->marks));
}

static void draw_box_from_above(canvas *self, point *corners, rgba color)
{
    for (int i = 0; i < 4; i++) corners[i] = canvas_pixel(self, corners[i].x, corners[i].y);
    int count = outline_prepare(&self->batch, corners, 4, true, self->scale);
    if (count == 4) shape_fan(&self->batch, corners, count, color);
    shape_polyline(&self->batch, corners, count, true, self->scale, color_lightened(color, 0.12));
}

void solid_box(canvas *self, vector least, vector most, double angle, rgba color, bool has_marks)
{
    point centre = {(least.x + most.x) / 2, (least.y + most.y) / 2}, turn = {cos(angle), sin(angle)};
    double x = fabs(most.x - least.x) / 2, y = fabs(most.y - least.y) / 2;
    double bottom = fmin(least.z, most.z), top = fmax(least.z, most.z);
    point corners[] = {{-x, -y}, {x, -y}, {x, y}, {-x, y}}; /* clockwise */
    for (int i = 0; i < 4; i++) corners[i] = point_along(centre, point_turned(corners[i], turn), 1);
    if (!self->batch.has_depth) {
        draw_box_from_above(self, corners, color);
        return;
    }
    bool is_above = self->lens.eye.z > top, shows_lid = is_above || self->lens.eye.z < bottom;
    vector lid[4];
    for (int i = 0; i < 4; i++) lid[i] = vector_at(corners[i], is_above ? top : bottom);
    if (shows_lid) fill_face(self, lid, (vector){0, 0, is_above ? 1 : -1}, color, 0);
    for (int i = 0; i < 4; i++) {
        point from = corners[i], to = corners[(i + 1) % 4];
        if (faces_eye(self, lid[i], vector_at(point_left(point_between(from, to)), 0)))
            draw_box_side(self, from, to, bottom, top, color, has_marks);
        else if (shows_lid)
            draw_edge(self, lid[i], lid[(i + 1) % 4], color_lightened(color, 0.12));
    }
}

static double x_at(const side *line, double y)
{
    double share = (y - line->upper.y) / (line->lower.y - line->upper.y);
    return line->upper.x + (line->lower.x - line->upper.x) * share;
}

static int by_upper_end(const void *a, const void *b)
{
    double first = ((const side *)a)->upper.y, second = ((const side *)b)->upper.y;
    return (first > second) - (first < second);
}

static int by_x(const void *a, const void *b)
{
    double first = ((const side *)a)->x, second = ((const side *)b)->x;
    return (first > second) - (first < second);
}

/* The part of the line at x that lies right of a side, or left of it, narrows a span of y. */
static void keep_beside(const side *line, double x, double sign, double *from, double *to)
{
    double at_from = sign * (x - x_at(line, *from)), at_to = sign * (x - x_at(line, *to));
    if (at_from >= 0 && at_to >= 0) return;
    double crossing = at_from < 0 && at_to < 0 ? *from : *from + (*to - *from) * at_from / (at_from - at_to);
    if (at_from < 0) *from = crossing;
    if (at_to < 0) *to = crossing;
}

static void draw_grid(canvas *self, const side pair[2], double from, double to)
{
    double first, least = fmin(x_at(pair, from), x_at(pair, to));
    int count = count_marks(self, from - self->marks * 1e-9, to - self->marks * 1e-9, &first);
    for (int i = 0; i < count; i++) {
        double y = first + i * self->marks;
        level_line(self, (point){x_at(pair, y), y}, (point){x_at(pair + 1, y), y}, self->scale, MARK_COLOR);
    }
    count = count_marks(self, least, fmax(x_at(pair + 1, from), x_at(pair + 1, to)), &first);
    for (int i = 0; i < count; i++) {
        double x = first + i * self->marks, start = from, end = to;
        keep_beside(pair, x, 1, &start, &end);
        keep_beside(pair + 1, x, -1, &start, &end);
        level_line(self, (point){x, start}, (point){x, end}, self->scale, MARK_COLOR);
    }
}

static void fill_band(canvas *self, const prism *shape, side *sides, int count, double from, double to)
{
    bool is_above = self->lens.eye.z > shape->top;
    double z = is_above ? shape->top : shape->bottom;
    for (int i = 0; i < count; i++) sides[i].x = x_at(&sides[i], (from + to) / 2);
    SDL_qsort(sides, (size_t)count, sizeof *sides, by_x);
    for (const side *pair = sides; pair + 1 < sides + count; pair += 2) {
        vector corners[] = {{x_at(pair, from), from, z},
                            {x_at(pair + 1, from), from, z},
                            {x_at(pair + 1, to), to, z},
                            {x_at(pair, to), to, z}};
        fill_face(self, corners, (vector){0, 0, is_above ? 1 : -1}, shape->fill, FLOOR_LIFT);
        if (is_above && shape->is_floor) draw_grid(self, pair, from, to);
    }
}

/* The sides before `next` have begun, and the first `active` of them have not yet ended. */
static void fill_lid(canvas *self, const prism *shape, side *sides, int count)
{
    SDL_qsort(sides, (size_t)count, sizeof *sides, by_upper_end);
    double from = -INFINITY;
    for (int next = 0, active = 0; next < count || active > 0;) {
        while (next < count && sides[next].upper.y <= from) sides[active++] = sides[next++];
        double to = next < count ? sides[next].upper.y : INFINITY;
        for (int i = 0; i < active; i++) to = fmin(to, sides[i].lower.y);
        fill_band(self, shape, sides, active, from, to);
        for (int i = active - 1; i >= 0; i--)
            if (sides[i].lower.y <= to) sides[i] = sides[--active];
        from = to;
    }
}

bool solid_prism(canvas *self, const prism *shape)
{
    side *sides = scratch_reserve(&self->work, (size_t)shape->side_count, sizeof *sides);
    if (!sides) return false;
    int count = 0;
    for (const point *end = shape->ends; end < shape->ends + 2 * (size_t)shape->side_count; end += 2) {
        if (!point_is_drawable(end[0]) || !point_is_drawable(end[1])) continue;
        fill_upright(self, end[0], end[1], shape->bottom, shape->top, shape->fill, FLOOR_LIFT);
        draw_edge(self, vector_at(end[0], shape->top), vector_at(end[1], shape->top), shape->edge);
        draw_edge(self, vector_at(end[0], shape->bottom), vector_at(end[1], shape->bottom),
                  color_darkened(shape->fill, 0.6));
        if (end[0].y != end[1].y)
            sides[count++] = (side){end[end[0].y > end[1].y], end[end[0].y < end[1].y], 0};
    }
    double level = self->level;
    self->level = shape->top;
    if (self->lens.eye.z > shape->top || self->lens.eye.z < shape->bottom)
        fill_lid(self, shape, sides, count);
    self->level = level;
    return true;
}
