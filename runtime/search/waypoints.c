/* From a finished search of a grid to a path. The parents give the centres of all its cells, with each jump
 * filled in. Those can then be replaced by the portals between them, or thinned out where a straight line
 * costs no more. Until the last moment the points are in cells, where centres and portals are exact. */
#include <math.h>

#include "base/memory.h"
#include "search/grid_search.h"

static tl_vec3 centre_of(Spot spot)
{
    return (tl_vec3){(float)spot.x - 0.5f, (float)spot.y - 0.5f, 0};
}

static Spot spot_under(tl_vec3 point)
{
    return spot_of_cell((tl_cell){(int)point.x, (int)point.y});
}

static double cost_under(const tl_grid *grid, tl_vec3 point)
{
    return cost_at(grid, node_at(grid, spot_under(point)));
}

static double distance_between(tl_vec3 from, tl_vec3 to)
{
    double across = (double)to.x - from.x, down = (double)to.y - from.y;
    return sqrt(across * across + down * down);
}

/* The way from a node's parent to it. */
typedef struct Leg {
    Spot from, to;
    int steps, diagonal_steps;
} Leg;

static Leg leg_to(const tl_search *search, uint32_t node)
{
    Spot from = spot_of_node(search->subject, search->engine.nodes[node].parent);
    Spot to = spot_of_node(search->subject, node);
    int across = abs(to.x - from.x), down = abs(to.y - from.y);
    return (Leg){from, to, across > down ? across : down, across < down ? across : down};
}

/* Writes the centres after the leg's first. */
static void fill_leg(tl_vec3 *points, Leg leg)
{
    Spot spot = leg.from, step = {sign_of(leg.to.x - spot.x), sign_of(leg.to.y - spot.y)};
    for (int i = 0; i < leg.steps; i++) {
        if (i == leg.diagonal_steps) step = (Spot){sign_of(leg.to.x - spot.x), sign_of(leg.to.y - spot.y)};
        spot = (Spot){spot.x + step.x, spot.y + step.y};
        points[i] = centre_of(spot);
    }
}

static bool list_centres(tl_search *search)
{
    const AStarNode *nodes = search->engine.nodes;
    int count = 1, diagonal_steps = 0;
    for (uint32_t node = search->goal; nodes[node].parent != NO_NODE; node = nodes[node].parent)
        count += leg_to(search, node).steps;
    /* There is one portal more than there are centres. */
    if (!RESERVE(&search->allocator, search->points, search->point_capacity, (uint32_t)count + 1))
        return false;
    tl_vec3 *next = search->points + count;
    for (uint32_t node = search->goal; nodes[node].parent != NO_NODE; node = nodes[node].parent) {
        Leg leg = leg_to(search, node);
        next -= leg.steps;
        fill_leg(next, leg);
        diagonal_steps += leg.diagonal_steps;
    }
    search->points[0] = centre_of(spot_of_cell(search->query.start));
    search->path.points = search->points;
    search->path.count = count;
    search->path.length = count - 1 - diagonal_steps + diagonal_steps * ROOT_TWO;
    return true;
}

static double cost_of_steps(const tl_grid *grid, const tl_vec3 *centres, int first, int last)
{
    double cost = 0;
    for (int i = first; i < last; i++)
        cost += distance_between(centres[i], centres[i + 1]) *
                (cost_under(grid, centres[i]) + cost_under(grid, centres[i + 1])) / 2;
    return cost;
}

/* The piece from one portal to the next lies in one cell. */
static void move_to_portals(const tl_grid *grid, tl_vec3 *points, tl_path *path)
{
    tl_vec3 centre = points[0];
    path->length = path->cost = 0;
    for (int i = 1; i <= path->count; i++) {
        tl_vec3 next = i < path->count ? points[i] : centre;
        points[i] = (tl_vec3){(centre.x + next.x) / 2, (centre.y + next.y) / 2, 0};
        double length = distance_between(points[i - 1], points[i]);
        path->length += length;
        path->cost += length * cost_under(grid, centre);
        centre = next;
    }
    path->count++;
}

static bool is_short_cut(const tl_grid *grid, const tl_vec3 *centres, int first, int last)
{
    Spot from = spot_under(centres[first]), to = spot_under(centres[last]);
    double cost = tl_line_cost(grid, from, to);
    /* The margin is for rounding, where the steps are that very line. */
    return cost < INFINITY &&
           (!grid->costs || cost <= cost_of_steps(grid, centres, first, last) * (1 + 1e-9));
}

/* Doubles the reach while it can, and then halves it, so that a long line is not walked once for each cell.
 */
static int far_short_cut(const tl_grid *grid, const tl_vec3 *centres, int first, int count)
{
    int last = first + 1, stride = 1;
    for (; last + stride < count && is_short_cut(grid, centres, first, last + stride); stride *= 2)
        last += stride;
    for (stride /= 2; stride > 0; stride /= 2)
        if (last + stride < count && is_short_cut(grid, centres, first, last + stride)) last += stride;
    return last;
}

static void smooth(const tl_grid *grid, tl_vec3 *points, tl_path *path)
{
    int count = path->count, kept = 1;
    bool is_in_sight = is_short_cut(grid, points, 0, count - 1);
    path->length = path->cost = 0;
    for (int first = 0, last; first < count - 1; first = last) {
        last = is_in_sight ? count - 1 : far_short_cut(grid, points, first, count);
        path->length += distance_between(points[first], points[last]);
        path->cost += tl_line_cost(grid, spot_under(points[first]), spot_under(points[last]));
        points[kept++] = points[last];
    }
    path->count = kept;
}

static void move_into_frame(tl_grid_frame frame, tl_vec3 *points, tl_path *path)
{
    if (frame.cell == 1 && frame.origin.x == 0 && frame.origin.y == 0) return;
    for (int i = 0; i < path->count; i++)
        points[i] = (tl_vec3){frame.origin.x + points[i].x * frame.cell,
                              frame.origin.y + points[i].y * frame.cell, 0};
    path->length *= frame.cell;
    path->cost *= frame.cell;
}

bool tl_make_waypoints(tl_search *search)
{
    const tl_grid *grid = search->subject;
    tl_path *path = &search->path;
    if (!list_centres(search)) return false;
    path->cost = grid->costs ? cost_of_steps(grid, search->points, 0, path->count - 1) : path->length;
    if (search->query.waypoints == TL_WAYPOINTS_PORTALS && path->count > 1)
        move_to_portals(grid, search->points, path);
    if (search->query.waypoints == TL_WAYPOINTS_SMOOTH) smooth(grid, search->points, path);
    move_into_frame(search->query.frame, search->points, path);
    return true;
}
