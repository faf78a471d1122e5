/* A navmesh: convex polygons that cover where the centre of a body of one radius can be, on one level.
 *
 * Obstacles are grown by that radius before baking, so every search is for a point. The mesh is cut into
 * tiles that are baked one by one, which is what lets a change be patched in, a tile at a time. It lies on a
 * lattice of 2^23 steps across its extent, about a float's precision there, so its geometry is exact. */
#ifndef TILLER_NAVMESH_NAVMESH_H
#define TILLER_NAVMESH_NAVMESH_H

#include "base/list.h"
#include "geometry/lattice.h"
#include "space/obstacles.h"

typedef struct Polygon Polygon;

/* It runs from its own spot to the next side's, with its polygon on the left. */
typedef struct Side {
    Spot from;
    Polygon *neighbour; /* NULL for a wall */

    /* What `from` is, worked out by the interval search when it first needs to know. */
    uint32_t version;       /* of the mesh, then */
    struct Side *wall;      /* the wall that leaves it, if it is a corner that paths can turn round */
    Spot wall_end, arrival; /* where that wall ends, and where the other wall comes from */
    uint32_t query, root;   /* of such a wall: the best way yet to its corner */
} Side;

struct Polygon {
    Side *sides;
    uint32_t side_count, exit_count;
    float cost;
    uint32_t tile, island; /* the island is counted within the tile */
    uint32_t first_corner, corner_count;
    SpotBox box;
    uint32_t goal_query;     /* the last query whose goal it holds */
    double entry_x, entry_y; /* where A* came into it */
};

/* A side as it was baked, before the sides along a seam are cut to match the next tile's. */
typedef struct Corner {
    Spot from;
    int32_t across; /* a polygon of the same tile, or one of these: */
} Corner;
enum { ACROSS_WALL = -1, ACROSS_SEAM = -2 };

/* Where a polygon lies along one of its tile's four seams. */
typedef struct Opening {
    int32_t low, high;
    uint32_t seam; /* anticlockwise, from the side of least y */
    Polygon *polygon;
} Opening;

typedef struct Tile {
    SpotBox box;
    bool is_stale;
    LIST(Polygon) polygons;
    LIST(Corner) corners;
    LIST(Side) sides;
    LIST(Opening) openings;
    uint32_t island_count, first_island, first_polygon;
    float least_cost, most_cost;
} Tile;

typedef struct Navmesh {
    const tl_allocator *allocator;
    float radius;
    tl_box extent;
    double origin_x, origin_y, unit; /* a spot s is at origin + s × unit */
    Tile *tiles;
    int columns, rows, last_patched;
    int32_t tile_width, tile_height;
    uint32_t stale_count, version;
    uint32_t laid_out_for; /* surfaces */

    /* True to the tiles when `is_numbered`. */
    bool is_numbered;
    LIST(uint32_t) islands; /* of each tile's islands, the one that stands for all that it is joined to */
    uint32_t polygon_count;
    float least_cost, most_cost;
    uint32_t query;
} Navmesh;

static inline tl_vec2 navmesh_point(const Navmesh *mesh, double x, double y)
{
    return vec((float)(mesh->origin_x + x * mesh->unit), (float)(mesh->origin_y + y * mesh->unit));
}

static inline const Side *side_after(const Polygon *polygon, const Side *side)
{
    return side + 1 < polygon->sides + polygon->side_count ? side + 1 : polygon->sides;
}

static inline uint32_t island_of(const Navmesh *mesh, const Polygon *polygon)
{
    return mesh->islands.items[mesh->tiles[polygon->tile].first_island + polygon->island];
}

/* navmesh.c. With `walled`, the extent's edges are walls, and the body keeps its radius from them. All its
 * tiles are stale. `surfaces` is how many there are, to choose the size of a tile by. */
bool tl_navmesh_open(Navmesh *mesh, const tl_allocator *allocator, tl_box extent, bool walled, float radius,
                     uint32_t surfaces);
void tl_navmesh_close(Navmesh *mesh);

/* Marks the tiles that a change within a box reaches. */
void tl_navmesh_touch(Navmesh *mesh, tl_box box);

/* Bakes one stale tile, and adds what that took to `work`. After false, memory ran out: close the mesh. */
bool tl_navmesh_patch(Navmesh *mesh, const Obstacles *obstacles, int64_t *work);

/* The nearest spot; for a point beyond the extent, some spot beyond it. */
Spot tl_navmesh_spot(const Navmesh *mesh, tl_vec2 point);

/* link.c. A survey finds a fresh tile's islands and openings, and linking makes its sides. */
bool tl_survey_tile(const Navmesh *mesh, Tile *tile);
bool tl_link_tile(Navmesh *mesh, int index);
bool tl_number_islands(Navmesh *mesh);

/* NULL at the edge of the mesh. */
Tile *tl_tile_across(const Navmesh *mesh, int index, uint32_t seam);

#endif
