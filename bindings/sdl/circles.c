/* Discs, circles and round joins, all made of bands between two radii over a list of directions.
 *
 * The number of chords grows with the square root of the radius. Of a circle whose centre is off the screen
 * only the arc that faces the screen is made, so a giant one is as smooth and as cheap as any other. */
#include "shapes.h"

enum { MOST_CHORDS = 512 };

typedef struct arc {
    point centre;
    int chords;
    point directions[MOST_CHORDS + 1]; /* chord i runs from direction i to i + 1 */
} arc;

/* A chord over the angle a strays from its arc by about radius * a * a / 8. */
int arc_chords(double radius, double angle)
{
    double chords = ceil(angle * sqrt(fmax(radius, 1) / (8 * CURVE_TOLERANCE)));
    return (int)SDL_clamp(chords, 1, MOST_CHORDS);
}

/* Clockwise from one unit vector to another. The last is given, not computed, so that it meets exactly
 * whatever follows. */
static void sweep(arc *curve, double radius, point from, point to, double angle)
{
    curve->chords = arc_chords(radius, angle);
    point step = {cos(angle / curve->chords), sin(angle / curve->chords)};
    curve->directions[0] = from;
    for (int i = 1; i < curve->chords; i++)
        curve->directions[i] = point_turned(curve->directions[i - 1], step);
    curve->directions[curve->chords] = to;
}

/* False when none of the circle can be seen. */
static bool visible_arc(const batch *out, point centre, double radius, arc *curve)
{
    if (!point_is_drawable(centre) || !(radius <= FARTHEST_PIXEL)) return false;
    if (!batch_shows(out, (area){centre.x, centre.y, centre.x, centre.y}, radius)) return false;

    point corner = {out->clip.left, out->clip.top};
    point half = {(out->clip.right - corner.x) / 2, (out->clip.bottom - corner.y) / 2};
    point to_screen = point_between(centre, point_along(corner, half, 1));
    double screen_radius = point_length(half) + 1, distance_squared = point_dot(to_screen, to_screen);
    curve->centre = centre;
    if (distance_squared <= screen_radius * screen_radius) {
        sweep(curve, radius, (point){1, 0}, (point){1, 0}, FULL_TURN);
        return true;
    }
    double distance = sqrt(distance_squared), spread = asin(fmin(screen_radius / distance, 1));
    point facing = point_scaled(to_screen, 1 / distance);
    sweep(curve, radius, point_turned(facing, (point){cos(spread), -sin(spread)}),
          point_turned(facing, (point){cos(spread), sin(spread)}), 2 * spread);
    return true;
}

static vertex on_arc(const arc *curve, int index, double radius, float coverage)
{
    return (vertex){.at = point_along(curve->centre, curve->directions[index], radius), .coverage = coverage};
}

static void band(batch *out, const arc *curve, double inner, float inner_coverage, double outer,
                 float outer_coverage, rgba color)
{
    if (outer <= inner) return;
    vertex last_inner = on_arc(curve, 0, inner, inner_coverage),
           last_outer = on_arc(curve, 0, outer, outer_coverage);
    for (int i = 1; i <= curve->chords; i++) {
        vertex next_inner = on_arc(curve, i, inner, inner_coverage),
               next_outer = on_arc(curve, i, outer, outer_coverage);
        batch_triangle(out, &last_inner, &last_outer, &next_outer, color);
        if (inner > 0) batch_triangle(out, &last_inner, &next_outer, &next_inner, color);
        last_inner = next_inner;
        last_outer = next_outer;
    }
}

static void sector(batch *out, const arc *curve, pen nib)
{
    band(out, curve, 0, 1, nib.core, 1, nib.color);
    band(out, curve, nib.core, 1, nib.reach, 0, nib.color);
}

/* Chords lie inside their arc, by two thirds of the tolerance on average. */
static double true_to_size(double radius)
{
    return radius + CURVE_TOLERANCE * 2 / 3;
}

void shape_disc(batch *out, point centre, double radius, rgba color)
{
    if (!(radius > 0)) return;
    if (radius < FEATHER) color = color_faded(color, radius / FEATHER);
    pen nib = pen_of(2 * true_to_size(radius), color);
    arc curve;
    if (visible_arc(out, centre, nib.reach, &curve)) sector(out, &curve, nib);
}

void shape_circle(batch *out, point centre, double radius, double width, rgba color)
{
    if (!(radius > 0 && width > 0)) return;
    pen nib = pen_of(width, color);
    if (radius < nib.reach) {
        shape_disc(out, centre, radius + width / 2, nib.color);
        return;
    }
    radius = true_to_size(radius);
    arc curve;
    if (!visible_arc(out, centre, radius + nib.reach, &curve)) return;
    band(out, &curve, radius - nib.reach, 0, radius - nib.core, 1, nib.color);
    band(out, &curve, radius - nib.core, 1, radius + nib.core, 1, nib.color);
    band(out, &curve, radius + nib.core, 1, radius + nib.reach, 0, nib.color);
}

void shape_round_join(batch *out, point centre, point from, point to, pen nib)
{
    arc curve;
    curve.centre = centre;
    sweep(&curve, nib.reach, from, to, atan2(fabs(point_cross(from, to)), point_dot(from, to)));
    sector(out, &curve, nib);
}
