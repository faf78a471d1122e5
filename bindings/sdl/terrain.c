/* Floors and obstacles in perspective. They have no height of their own, so they are given a little, in
 * proportion to the canvas's `unit`. The floors are remembered for the frame, for shadows to fall on. */
#include "space.h"
#include "world_drawing.h"

/* In units. */
#define SLAB_THICKNESS 0.7
#define OBSTACLE_HEIGHT 2.0

typedef struct floor_side {
    point from, to;
    double z;
} floor_side;

static point point_of(tl_vec2 position)
{
    return (point){position.x, position.y};
}

/* The sides of one floor stay together. */
static bool remember_floor(canvas *surface, const prism *slab)
{
    size_t count = surface->floor_side_count + (size_t)slab->side_count;
    floor_side *sides = scratch_extend(&surface->floor_sides, count, sizeof *sides);
    if (!sides) return false;
    for (const point *end = slab->ends; surface->floor_side_count < count; end += 2)
        sides[surface->floor_side_count++] = (floor_side){end[0], end[1], slab->top};
    return true;
}

/* A point is on a floor when a ray from it crosses an odd number of that floor's sides. */
double floor_below(const canvas *surface, vector place)
{
    const floor_side *sides = surface->floor_sides.memory;
    if (surface->floor_side_count == 0) return fmin(place.z, 0);
    double highest = -INFINITY;
    bool inside = false;
    for (size_t i = 0; i < surface->floor_side_count; i++) {
        point from = sides[i].from, to = sides[i].to;
        if ((from.y > place.y) != (to.y > place.y))
            inside ^= place.x < from.x + (to.x - from.x) * (place.y - from.y) / (to.y - from.y);
        if (i + 1 < surface->floor_side_count && sides[i + 1].z == sides[i].z) continue;
        if (inside && sides[i].z <= place.z + 1e-3 * surface->unit) highest = fmax(highest, sides[i].z);
        inside = false;
    }
    return highest;
}

/* The two ends of each side, in the canvas's scratch points; or NULL. */
static point *list_sides(canvas *surface, const tl_obstacle_def *obstacle, int *count)
{
    point ring[MOST_RING_POINTS];
    bool is_round = obstacle->shape == TL_SHAPE_CIRCLE,
         is_ring = is_round || obstacle->shape == TL_SHAPE_POLYGON;
    *count = is_round  ? level_ring(surface, point_of(obstacle->points[0]), obstacle->radius, ring)
             : is_ring ? obstacle->count
                       : obstacle->side_count;
    point *ends = scratch_reserve(&surface->points, 2 * (size_t)*count, sizeof *ends);
    for (int i = 0; ends && i < 2 * *count; i++) {
        int corner = is_ring ? (i + 1) / 2 % *count : i;
        ends[i] = is_round ? ring[corner] : point_of(obstacle->points[corner]);
    }
    return ends;
}

bool draw_terrain(canvas *surface, const tl_obstacle_def *obstacle, obstacle_colors colors)
{
    double z = obstacle->z;
    prism shape = {.bottom = z,
                   .top = z + OBSTACLE_HEIGHT * surface->unit,
                   .fill = color_lightened(colors.fill, 0.12),
                   .edge = color_lightened(colors.edge, 0.12)};
    if (obstacle->shape == TL_SHAPE_WALL) {
        solid_wall(surface, point_of(obstacle->points[0]), point_of(obstacle->points[1]), z, shape.top,
                   shape.fill, shape.edge);
        return true;
    }
    shape.ends = list_sides(surface, obstacle, &shape.side_count);
    if (!shape.ends) return false;
    if (obstacle->shape != TL_SHAPE_FLOOR) return solid_prism(surface, &shape);
    prism slab = {
        shape.ends, shape.side_count, z - SLAB_THICKNESS * surface->unit, z, colors.floor, shape.edge, true};
    return remember_floor(surface, &slab) && solid_prism(surface, &slab);
}
