/* Lines, rods and spheres. Each is one of the smooth flat shapes, drawn between the pixels of its ends, under
 * a depth rule that runs along it. */
#include "space.h"

/* A line is brought nearer by this many times its width, or the surface that it lies on would cut into it. */
#define LINE_LIFT 2.0

/* In points. A smaller sphere, or a narrower rod, is not shaded. */
#define SMALLEST_SHADED_RADIUS 3.0

/* In points, for a line one pixel wide. Thousands of shorter arrows would be slow, and all head. */
#define SHORTEST_ARROW 36.0

/* On the screen. */
#define TO_LIGHT ((point){-0.45, -0.65})

typedef struct end {
    point pixel;
    double width, nearness;
} end;

double space_zoom(const canvas *self, vector place)
{
    if (!self->batch.has_depth) return self->zoom;
    double depth = lens_see(&self->lens, place).z;
    return depth >= self->lens.nearest ? self->lens.focal / depth : 0;
}

static end seen_end(const lens *view, vector seen, stroke style)
{
    double depth = fmax(seen.z - style.radius - style.lift, seen.z / 2);
    return (end){lens_pixel(view, seen), fmax(style.width, 2 * style.radius * view->focal / seen.z),
                 (1 + LINE_LIFT * fmax(style.width, 1) / view->focal) / depth};
}

/* A line that points at the eye has no direction on the screen, so all of it is as near as its nearer end. */
static depth_rule rule_along(end from, end to)
{
    point run = point_between(from.pixel, to.pixel);
    double squared = point_dot(run, run);
    if (squared <= from.width * from.width) return (depth_rule){.origin = fmax(from.nearness, to.nearness)};
    point slope = point_scaled(run, (to.nearness - from.nearness) / squared);
    return (depth_rule){
        .origin = from.nearness - point_dot(slope, from.pixel), .per_column = slope.x, .per_row = slope.y};
}

/* Dark all over, with a bright stripe on the side toward the light, so that it stands out from any wall. */
static void shade_rod(batch *out, end from, end to, rgba color)
{
    point sideways = point_left(point_direction(from.pixel, to.pixel));
    double shift = point_dot(sideways, TO_LIGHT) > 0 ? 0.12 : -0.12;
    shape_taper(out, from.pixel, to.pixel, from.width, to.width, color_darkened(color, 0.4));
    shape_taper(out, point_along(from.pixel, sideways, shift * from.width),
                point_along(to.pixel, sideways, shift * to.width), 0.62 * from.width, 0.62 * to.width, color);
}

static void draw_between(canvas *self, end from, end to, stroke style)
{
    batch *out = &self->batch;
    out->rule = rule_along(from, to);
    out->rule.hidden = (float)style.hidden;
    out->rule.hides = style.radius > 0;
    double length = point_length(point_between(from.pixel, to.pixel));
    if (style.is_arrow && length >= SHORTEST_ARROW * self->scale / from.width)
        shape_arrow(out, from.pixel, to.pixel, from.width, arrow_head(self, from.width), style.color);
    else if (style.radius > 0 && !style.is_round && from.width >= SMALLEST_SHADED_RADIUS * self->scale)
        shade_rod(out, from, to, style.color);
    else
        shape_taper(out, from.pixel, to.pixel, from.width, to.width, style.color);
    if (!style.is_round) return;
    shape_disc(out, from.pixel, from.width / 2, style.color);
    shape_disc(out, to.pixel, to.width / 2, style.color);
}

void space_line(canvas *self, vector from, vector to, stroke style)
{
    if (!self->batch.has_depth) {
        double width = fmax(style.width, 2 * style.radius * self->zoom);
        draw_between(self, (end){canvas_pixel(self, from.x, from.y), width, 0},
                     (end){canvas_pixel(self, to.x, to.y), width, 0}, style);
        return;
    }
    const lens *view = &self->lens;
    from = lens_see(view, from);
    to = lens_see(view, to);
    if (lens_cut_segment(view, &from, &to))
        draw_between(self, seen_end(view, from, style), seen_end(view, to, style), style);
}

/* Ever smaller and brighter discs, toward the light. */
static void shade_disc(canvas *self, point centre, double radius, rgba color)
{
    bool is_plain = radius < SMALLEST_SHADED_RADIUS * self->scale || !color_is_opaque(color);
    int steps = is_plain ? 0 : (int)fmin(radius / 2 + 1, 8);
    shape_disc(&self->batch, centre, radius, is_plain ? color : color_darkened(color, 0.62));
    self->batch.rule.hidden = 0;
    for (int i = 1; i <= steps; i++) {
        double share = (double)i / steps, inset = 0.45 * radius * share * share;
        shape_disc(&self->batch, point_along(centre, TO_LIGHT, inset), radius - inset - FEATHER,
                   color_darkened(color, 0.62 + 0.38 * share));
    }
}

void space_sphere(canvas *self, vector centre, double radius, rgba color, double hidden)
{
    if (!(radius > 0)) return;
    if (!self->batch.has_depth) {
        shade_disc(self, canvas_pixel(self, centre.x, centre.y), radius * self->zoom, color);
        return;
    }
    vector seen = lens_see(&self->lens, centre);
    if (!(seen.z - radius >= self->lens.nearest)) return;
    end front = seen_end(&self->lens, seen, (stroke){.radius = radius});
    self->batch.rule = (depth_rule){.origin = front.nearness, .hidden = (float)hidden, .hides = true};
    shade_disc(self, front.pixel, front.width / 2, color);
}
