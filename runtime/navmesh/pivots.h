/* The walk round a vertex, and what it finds: whether a path can bend there, and to which side. */
#ifndef TILLER_NAVMESH_PIVOTS_H
#define TILLER_NAVMESH_PIVOTS_H

#include "navmesh/navmesh.h"

typedef enum Turn { CLOCKWISE, ANTICLOCKWISE } Turn;

/* One polygon at a vertex, as a walk round the vertex comes to it. */
typedef struct Wedge {
    Polygon *polygon;
    Side *leaving;
} Wedge;

static inline Wedge wedge_at(Polygon *polygon, Spot vertex)
{
    Side *side = polygon->sides;
    while (!spot_equal(side->from, vertex)) side++;
    return (Wedge){polygon, side};
}

/* The side that the walk crosses next. */
static inline const Side *next_spoke(Wedge wedge, Turn turn)
{
    if (turn == CLOCKWISE) return wedge.leaving;
    return wedge.leaving > wedge.polygon->sides ? wedge.leaving - 1
                                                : wedge.leaving + wedge.polygon->side_count - 1;
}

/* That side's other end. */
static inline Spot spoke_end(Wedge wedge, Turn turn)
{
    return (turn == CLOCKWISE ? side_after(wedge.polygon, wedge.leaving) : next_spoke(wedge, turn))->from;
}

/* Returns false at a wall. */
static inline bool step_round(Wedge *wedge, Turn turn)
{
    Polygon *next = next_spoke(*wedge, turn)->neighbour;
    if (next) *wedge = wedge_at(next, wedge->leaving->from);
    return next != NULL;
}

/* Positive when a point lies within half a turn of the way back from a vertex, going round it that way. */
static inline int64_t turned_from(Spot vertex, Spot back, Spot point, Turn turn)
{
    return turn == CLOCKWISE ? orient(vertex, point, back) : orient(vertex, back, point);
}

/* Fills in the pivot at each of a polygon's vertices. They hold until the mesh changes. */
void tl_survey_pivots(const Navmesh *mesh, Polygon *polygon);

/* Whether there may be ground worth searching beyond half a turn round a vertex, for an eye that sees it. */
static inline bool casts_shadow(const Navmesh *mesh, const Side *side, Spot eye, Turn turn)
{
    const Pivot *pivot = &side->pivot;
    for (int i = CLOCKWISE; i <= ANTICLOCKWISE; i++)
        if (pivot->pockets[i] && pivot->pockets[i]->open_query == mesh->query) return true;
    return pivot->is_sharp && turned_from(side->from, eye, pivot->limits[turn], turn) <= 0;
}

#endif
