/* A shortest path bends only at a vertex between two walls that has more than half a turn of open ground
 * round it.
 *
 * The lid of a pocket is as good as a wall, unless the goal is behind it. A ragged wall is mostly small
 * pockets, and with their lids shut, few of its vertices still have more than half a turn. */
#include "navmesh/pivots.h"

/* Returns false if it comes full circle, and so meets none. */
static bool walk_to_wall(Wedge *wedge, Turn turn)
{
    const Polygon *first = wedge->polygon;
    while (step_round(wedge, turn))
        if (wedge->polygon == first) return false;
    return true;
}

/* There must be a wall somewhere round the vertex. */
static void find_limit(Pivot *pivot, Wedge wedge, Turn turn)
{
    Wedge next = wedge;
    while (step_round(&next, turn) && next.polygon->way_out != wedge.polygon) wedge = next;
    pivot->limits[turn] = spoke_end(wedge, turn);
    pivot->pockets[turn] = next_spoke(wedge, turn)->neighbour;
}

/* Two limits in one direction are the two faces of a wall with no thickness. */
static bool is_over_half_a_turn(Spot vertex, Spot from, Spot to)
{
    int64_t turn = orient(vertex, from, to);
    return turn < 0 || (turn == 0 && spot_dot(vertex, from, to) > 0);
}

static void survey(Wedge wedge)
{
    Pivot *pivot = &wedge.leaving->pivot;
    Spot vertex = wedge.leaving->from;
    Wedge first = wedge, last = wedge;
    *pivot = (Pivot){0};
    if (!walk_to_wall(&first, CLOCKWISE) || !walk_to_wall(&last, ANTICLOCKWISE) ||
        !is_over_half_a_turn(vertex, spoke_end(first, CLOCKWISE), spoke_end(last, ANTICLOCKWISE)))
        return;
    pivot->wall = first.leaving;
    find_limit(pivot, wedge, CLOCKWISE);
    find_limit(pivot, wedge, ANTICLOCKWISE);
    pivot->is_sharp = is_over_half_a_turn(vertex, pivot->limits[CLOCKWISE], pivot->limits[ANTICLOCKWISE]);
}

void tl_survey_pivots(const Navmesh *mesh, Polygon *polygon)
{
    for (uint32_t i = 0; i < polygon->side_count; i++) survey((Wedge){polygon, &polygon->sides[i]});
    polygon->surveyed = mesh->version;
}
