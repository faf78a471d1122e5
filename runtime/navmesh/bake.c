/* Bakes one tile. The last stage is here: an edge between two walkable faces of one cost is taken out
 * wherever the face that results is still convex (Hertel and Mehlhorn). Long edges go first, which leaves
 * short portals between roomy polygons. */
#include "navmesh/bake.h"

#include <stdlib.h>

/* A unit of work is about what a search spends on one node. */
enum { WORK_PER_VERTEX = 12, NO_POLYGON = -1 };

typedef struct Oven {
    Sketch sketch;
    Arrangement arrangement;
    Arena arena;
    Triangulation triangles;
    float *costs; /* by half-edge; 0 too once it is taken out */
    uint32_t *previous;
    int32_t *polygon_of;
} Oven;

typedef struct Candidate {
    int64_t squared_length;
    uint32_t edge;
} Candidate;

static bool triangulate(Oven *oven)
{
    Sketch *sketch = &oven->sketch;
    if (!sketch->supply.failed)
        tl_arrange(&oven->arrangement, &sketch->supply, sketch->segments.items, sketch->segments.count,
                   sketch->tile->box);
    if (sketch->supply.failed ||
        !tl_triangulate(&oven->triangles, &oven->arena, oven->arrangement.spots.items,
                        oven->arrangement.spots.count))
        return false;
    const Piece *pieces = oven->arrangement.pieces.items;
    for (uint32_t i = 0; i < oven->arrangement.pieces.count; i++)
        if (i == 0 || pieces[i].low != pieces[i - 1].low || pieces[i].high != pieces[i - 1].high)
            tl_fix_edge(&oven->triangles, pieces[i].low, pieces[i].high, i);
    return true;
}

static bool is_wall(const Oven *oven, uint32_t edge)
{
    return tl_is_wall(&oven->sketch, &oven->arrangement, oven->triangles.edges[edge].mark);
}

static int compare_longest_first(const void *first, const void *second)
{
    const Candidate *a = first, *b = second;
    if (a->squared_length != b->squared_length) return a->squared_length > b->squared_length ? -1 : 1;
    return (a->edge > b->edge) - (a->edge < b->edge);
}

/* Whether the corner at an edge's start would be convex, or straight, without the edge. */
static bool stays_convex(const Oven *oven, uint32_t edge)
{
    const Triangulation *triangles = &oven->triangles;
    Spot before = edge_start(triangles, oven->previous[edge]), corner = edge_start(triangles, edge);
    Spot after = edge_end(triangles, edge_around(triangles, edge));
    int64_t turn = orient(before, corner, after);
    return turn > 0 || (turn == 0 && spot_dot(corner, before, after) < 0);
}

static void take_out(Oven *oven, uint32_t edge)
{
    HalfEdge *edges = oven->triangles.edges;
    for (uint32_t half = edge; half <= edge + 1; half++) {
        uint32_t before = oven->previous[half], after = edges[half ^ 1].next;
        edges[before].next = after;
        oven->previous[after] = before;
        oven->costs[half] = 0;
    }
}

static bool merge_faces(Oven *oven)
{
    const Triangulation *triangles = &oven->triangles;
    Candidate *candidates = tl_arena_allocate(&oven->arena, triangles->edge_count / 2, sizeof *candidates);
    oven->previous = tl_arena_allocate(&oven->arena, triangles->edge_count, sizeof *oven->previous);
    if (!candidates || !oven->previous) return false;
    size_t count = 0;
    for (uint32_t edge = 0; edge < triangles->edge_count; edge++) {
        oven->previous[triangles->edges[edge].next] = edge;
        if (edge % 2 || oven->costs[edge] == 0 || oven->costs[edge] != oven->costs[edge + 1] ||
            is_wall(oven, edge))
            continue;
        Spot end = edge_end(triangles, edge);
        candidates[count++] = (Candidate){spot_dot(edge_start(triangles, edge), end, end), edge};
    }
    qsort(candidates, count, sizeof *candidates, compare_longest_first);
    for (size_t i = 0; i < count; i++)
        if (stays_convex(oven, candidates[i].edge) && stays_convex(oven, candidates[i].edge + 1))
            take_out(oven, candidates[i].edge);
    return true;
}

static int32_t across(const Oven *oven, uint32_t edge)
{
    if (is_wall(oven, edge)) return ACROSS_WALL;
    if (oven->triangles.edges[edge ^ 1].outer) return ACROSS_SEAM;
    return oven->costs[edge ^ 1] > 0 ? oven->polygon_of[edge ^ 1] : ACROSS_WALL;
}

static void write_polygon(Oven *oven, Tile *tile, uint32_t tile_index, uint32_t first)
{
    Spot start = edge_start(&oven->triangles, first);
    Polygon polygon = {.cost = oven->costs[first],
                       .tile = tile_index,
                       .first_corner = tile->corners.count,
                       .box = {start, start}};
    uint32_t edge = first;
    do {
        Corner corner = {edge_start(&oven->triangles, edge), across(oven, edge)};
        PUSH(&oven->sketch.supply, tile->corners, corner);
        polygon.box = spot_box_with(polygon.box, corner.from);
        polygon.corner_count++;
        edge = oven->triangles.edges[edge].next;
    } while (edge != first);
    PUSH(&oven->sketch.supply, tile->polygons, polygon);
}

static bool write_polygons(Oven *oven, Tile *tile, uint32_t tile_index)
{
    const Triangulation *triangles = &oven->triangles;
    oven->polygon_of = tl_arena_allocate(&oven->arena, triangles->edge_count, sizeof *oven->polygon_of);
    if (!oven->polygon_of) return false;
    int32_t count = 0;
    for (uint32_t edge = 0; edge < triangles->edge_count; edge++) oven->polygon_of[edge] = NO_POLYGON;
    for (uint32_t first = 0; first < triangles->edge_count; first++) {
        if (oven->costs[first] == 0 || oven->polygon_of[first] != NO_POLYGON) continue;
        for (uint32_t edge = first; oven->polygon_of[edge] == NO_POLYGON; edge = triangles->edges[edge].next)
            oven->polygon_of[edge] = count;
        count++;
    }
    for (uint32_t edge = 0; edge < triangles->edge_count; edge++)
        if (oven->polygon_of[edge] == (int32_t)tile->polygons.count)
            write_polygon(oven, tile, tile_index, edge);
    return !oven->sketch.supply.failed;
}

bool tl_bake_tile(Navmesh *mesh, int index, const Obstacles *obstacles, int64_t *work)
{
    Tile *tile = &mesh->tiles[index];
    tile->polygons.count = tile->corners.count = 0;
    Oven oven = {.sketch = {mesh, tile, .supply = {mesh->allocator, false}},
                 .arena = {mesh->allocator, NULL}};
    if (obstacles->floor_count > 0 && !obstacles->rim.def.points)
        tl_sketch_floors(&oven.sketch, obstacles);
    else
        tl_sketch_obstacles(&oven.sketch, obstacles);
    if (triangulate(&oven))
        oven.costs = tl_cover_triangles(&oven.sketch, &oven.arrangement, &oven.triangles, &oven.arena);
    bool ok = oven.costs && merge_faces(&oven) && write_polygons(&oven, tile, (uint32_t)index) &&
              tl_find_islands(mesh, tile) && tl_find_openings(mesh, tile);
    *work += (int64_t)oven.arrangement.spots.count * WORK_PER_VERTEX;

    tl_release(mesh->allocator, oven.sketch.sides.items);
    tl_release(mesh->allocator, oven.sketch.segments.items);
    tl_release(mesh->allocator, oven.sketch.owners.items);
    tl_release(mesh->allocator, oven.arrangement.spots.items);
    tl_release(mesh->allocator, oven.arrangement.pieces.items);
    tl_arena_release(&oven.arena);
    return ok;
}
