/* A constrained Delaunay triangulation of a rectangle. */
#ifndef TILLER_GEOMETRY_TRIANGULATION_H
#define TILLER_GEOMETRY_TRIANGULATION_H

#include "base/memory.h"
#include "geometry/lattice.h"

#define NO_MARK UINT32_MAX

/* Half of an edge. Halves e and e ^ 1 run opposite ways, and each has its own face on its left. */
typedef struct HalfEdge {
    uint32_t origin; /* a vertex */
    uint32_t next;   /* round its face */
    uint32_t mark;   /* of a fixed edge, or NO_MARK */
    bool outer;      /* its face is the outside */
    bool doubted;    /* it waits to be checked */
} HalfEdge;

typedef struct Triangulation {
    const Spot *spots; /* by vertex */
    HalfEdge *edges;
    uint32_t edge_count;
    uint32_t *edge_from; /* by vertex: one that leaves it */
    uint32_t *doubts, *crossings;
    uint32_t doubt_count;
} Triangulation;

/* The spots must be distinct and sorted by x, then y, and include the four corners of their box. Returns
 * false when memory runs out. */
bool tl_triangulate(Triangulation *mesh, Arena *arena, const Spot *spots, uint32_t count);

/* Makes an edge between two vertices, and fixes it. It may not cross a fixed edge or pass through a vertex.
 */
void tl_fix_edge(Triangulation *mesh, uint32_t from, uint32_t to, uint32_t mark);

static inline Spot edge_start(const Triangulation *mesh, uint32_t edge)
{
    return mesh->spots[mesh->edges[edge].origin];
}

static inline Spot edge_end(const Triangulation *mesh, uint32_t edge)
{
    return edge_start(mesh, edge ^ 1);
}

/* The next edge clockwise that leaves the same vertex. */
static inline uint32_t edge_around(const Triangulation *mesh, uint32_t edge)
{
    return mesh->edges[edge ^ 1].next;
}

#endif
