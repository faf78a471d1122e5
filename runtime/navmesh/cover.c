/* Finds out what covers each triangle, by walking them depth first from the tile's first corner.
 *
 * Crossing a shape's outline takes the walk into it or out of it, and so does crossing back. So the walk
 * always knows which shapes it is inside, with no test of a point against a polygon, and a sliver of a
 * triangle is judged as surely as a large one. */
#include "navmesh/bake.h"

static const float UNVISITED = -1;

typedef struct Walk {
    Sketch *sketch;
    const Arrangement *arrangement;
    int inside[ROLE_AREA + 1]; /* how many shapes of each role */
} Walk;

/* A fixed edge's mark is the first of the pieces that lie along it. */
static uint32_t end_of_pieces(const Arrangement *arrangement, uint32_t mark)
{
    const Piece *pieces = arrangement->pieces.items;
    uint32_t end = mark;
    while (end < arrangement->pieces.count && pieces[end].low == pieces[mark].low &&
           pieces[end].high == pieces[mark].high)
        end++;
    return end;
}

/* A solid's outline counts too, or one with no thickness would let a path through where no body can pass. */
bool tl_is_wall(const Sketch *sketch, const Arrangement *arrangement, uint32_t mark)
{
    for (uint32_t i = mark, end = end_of_pieces(arrangement, mark); i < end; i++) {
        Role role = sketch->owners.items[arrangement->pieces.items[i].owner].role;
        if (role == ROLE_WALL || role == ROLE_SOLID) return true;
    }
    return false;
}

static void cross(Walk *walk, uint32_t mark)
{
    for (uint32_t i = mark, end = end_of_pieces(walk->arrangement, mark); i < end; i++) {
        Owner *owner = &walk->sketch->owners.items[walk->arrangement->pieces.items[i].owner];
        owner->is_inside = !owner->is_inside;
        walk->inside[owner->role] += owner->is_inside ? 1 : -1;
    }
}

/* Where areas overlap, the dearest counts. */
static float cost_here(const Walk *walk)
{
    const Sketch *sketch = walk->sketch;
    if (walk->inside[ROLE_SOLID] > 0 || (sketch->needs_floor && walk->inside[ROLE_FLOOR] == 0)) return 0;
    if (walk->inside[ROLE_AREA] == 0) return 1;
    float cost = 0;
    for (const Owner *owner = sketch->owners.items; owner < sketch->owners.items + sketch->owners.count;
         owner++)
        if (owner->role == ROLE_AREA && owner->is_inside) cost = max_float(cost, owner->cost);
    return cost;
}

static void enter(Walk *walk, const HalfEdge *edges, uint32_t edge, float *costs)
{
    cross(walk, edges[edge].mark);
    costs[edge] = costs[edges[edge].next] = costs[edges[edges[edge].next].next] = cost_here(walk);
}

/* The edge that leaves the first corner along the side of least y. */
static uint32_t first_edge(const Triangulation *triangles)
{
    uint32_t edge = triangles->edge_from[0];
    while (!triangles->edges[edge ^ 1].outer) edge = edge_around(triangles, edge);
    return edge;
}

float *tl_cover_triangles(Sketch *sketch, const Arrangement *arrangement, const Triangulation *triangles,
                          Arena *arena)
{
    const HalfEdge *edges = triangles->edges;
    float *costs = tl_arena_allocate(arena, triangles->edge_count, sizeof *costs);
    uint32_t *entries = tl_arena_allocate(arena, triangles->edge_count, sizeof *entries), depth = 1;
    if (!costs || !entries) return NULL;
    Walk walk = {sketch, arrangement, {0}};
    for (uint32_t i = 0; i < sketch->owners.count; i++)
        walk.inside[sketch->owners.items[i].role] += sketch->owners.items[i].is_inside;
    for (uint32_t edge = 0; edge < triangles->edge_count; edge++)
        costs[edge] = edges[edge].outer ? 0 : UNVISITED;

    entries[0] = first_edge(triangles);
    enter(&walk, edges, entries[0], costs);
    while (depth > 0) {
        uint32_t entry = entries[depth - 1], side = edges[entry].next;
        if (costs[side ^ 1] != UNVISITED) side = edges[side].next;
        if (costs[side ^ 1] == UNVISITED) {
            enter(&walk, edges, side ^ 1, costs);
            entries[depth++] = side ^ 1;
        } else {
            cross(&walk, edges[entry].mark);
            depth--;
        }
    }
    return costs;
}
