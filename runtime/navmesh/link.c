/* Joins tiles along their seams, and finds the islands: the sets of polygons that can reach each other.
 *
 * Two tiles need not have the same vertices on their seam. Each side along it is cut wherever the polygon
 * beyond it changes, so that afterwards every side has one neighbour or none. Islands are found within each
 * tile when it is baked, and joined across seams, so a patch never floods the whole mesh. */
#include "navmesh/navmesh.h"

#include <stdlib.h>

Tile *tl_tile_across(const Navmesh *mesh, int index, uint32_t seam)
{
    int column = index % mesh->columns + (seam == 1) - (seam == 3),
        row = index / mesh->columns + (seam == 2) - (seam == 0);
    if (column < 0 || column >= mesh->columns || row < 0 || row >= mesh->rows) return NULL;
    return &mesh->tiles[row * mesh->columns + column];
}

/* Each set is a tree, named by its root, which is its smallest member. */
static uint32_t root_of(uint32_t *parents, uint32_t member)
{
    while (parents[member] != member) member = parents[member] = parents[parents[member]];
    return member;
}

static void unite(uint32_t *parents, uint32_t a, uint32_t b)
{
    a = root_of(parents, a);
    b = root_of(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
}

static Spot corner_end(const Tile *tile, const Polygon *polygon, uint32_t corner)
{
    return tile->corners.items[polygon->first_corner + (corner + 1) % polygon->corner_count].from;
}

/* A side's direction tells which seam it lies on. */
static Opening opening_of(Polygon *polygon, Spot from, Spot to)
{
    if (from.y == to.y)
        return from.x < to.x ? (Opening){from.x, to.x, 0, polygon} : (Opening){to.x, from.x, 2, polygon};
    return from.y < to.y ? (Opening){from.y, to.y, 1, polygon} : (Opening){to.y, from.y, 3, polygon};
}

static int compare_openings(const void *first, const void *second)
{
    const Opening *a = first, *b = second;
    return a->seam != b->seam ? (int)a->seam - (int)b->seam : (a->low > b->low) - (a->low < b->low);
}

bool tl_survey_tile(const Navmesh *mesh, Tile *tile)
{
    Supply supply = {mesh->allocator, false};
    uint32_t *parents = tl_allocate(mesh->allocator, tile->polygons.count, sizeof *parents);
    if (!parents) return false;
    tile->openings.count = tile->island_count = 0;
    for (uint32_t i = 0; i < tile->polygons.count; i++) {
        Polygon *polygon = &tile->polygons.items[i];
        parents[i] = i;
        for (uint32_t k = 0; k < polygon->corner_count; k++) {
            Corner corner = tile->corners.items[polygon->first_corner + k];
            if (corner.across >= 0 && (uint32_t)corner.across < i) unite(parents, i, (uint32_t)corner.across);
            if (corner.across == ACROSS_SEAM)
                PUSH(&supply, tile->openings, opening_of(polygon, corner.from, corner_end(tile, polygon, k)));
        }
    }
    for (uint32_t i = 0; i < tile->polygons.count; i++) {
        uint32_t root = root_of(parents, i);
        tile->polygons.items[i].island = root == i ? tile->island_count++ : tile->polygons.items[root].island;
    }
    tl_release(mesh->allocator, parents);
    if (tile->openings.count > 0)
        qsort(tile->openings.items, tile->openings.count, sizeof(Opening), compare_openings);
    return !supply.failed;
}

static bool faces(const Opening *ours, const Opening *theirs)
{
    return theirs->seam == (ours->seam ^ 2) && theirs->low < ours->high && theirs->high > ours->low;
}

static void add_seam_side(Supply *supply, Tile *tile, Spot on_seam, bool is_level, int32_t place,
                          Polygon *neighbour)
{
    Spot from = is_level ? (Spot){place, on_seam.y} : (Spot){on_seam.x, place};
    PUSH(supply, tile->sides, (Side){.from = from, .neighbour = neighbour});
}

/* Goes along the side in its own direction. What no opening faces is a wall. */
static void cut_seam_side(Supply *supply, Tile *tile, const Tile *beyond, Opening ours, Spot from)
{
    bool is_level = ours.seam % 2 == 0, rises = ours.seam < 2;
    int32_t reached = rises ? ours.low : ours.high, end = rises ? ours.high : ours.low;
    uint32_t count = beyond ? beyond->openings.count : 0;
    for (uint32_t i = 0; i < count; i++) {
        const Opening *theirs = &beyond->openings.items[rises ? i : count - 1 - i];
        if (!faces(&ours, theirs)) continue;
        int32_t low = theirs->low > ours.low ? theirs->low : ours.low,
                high = theirs->high < ours.high ? theirs->high : ours.high;
        if (reached != (rises ? low : high)) add_seam_side(supply, tile, from, is_level, reached, NULL);
        add_seam_side(supply, tile, from, is_level, rises ? low : high, theirs->polygon);
        reached = rises ? high : low;
    }
    if (reached != end) add_seam_side(supply, tile, from, is_level, reached, NULL);
}

static void add_sides(Navmesh *mesh, Supply *supply, int index, Polygon *polygon)
{
    Tile *tile = &mesh->tiles[index];
    uint32_t first = tile->sides.count;
    for (uint32_t k = 0; k < polygon->corner_count; k++) {
        Corner corner = tile->corners.items[polygon->first_corner + k];
        if (corner.across == ACROSS_SEAM) {
            Opening ours = opening_of(polygon, corner.from, corner_end(tile, polygon, k));
            cut_seam_side(supply, tile, tl_tile_across(mesh, index, ours.seam), ours, corner.from);
        } else {
            Polygon *neighbour = corner.across >= 0 ? &tile->polygons.items[corner.across] : NULL;
            PUSH(supply, tile->sides, (Side){.from = corner.from, .neighbour = neighbour});
        }
    }
    polygon->side_count = tile->sides.count - first;
}

bool tl_link_tile(Navmesh *mesh, int index)
{
    Tile *tile = &mesh->tiles[index];
    Supply supply = {mesh->allocator, false};
    tile->sides.count = 0;
    for (uint32_t i = 0; i < tile->polygons.count; i++)
        add_sides(mesh, &supply, index, &tile->polygons.items[i]);
    Side *sides = tile->sides.items;
    tile->least_cost = tile->most_cost = 1;
    for (uint32_t i = 0; i < tile->polygons.count && !supply.failed; i++) {
        Polygon *polygon = &tile->polygons.items[i];
        polygon->sides = sides;
        polygon->exit_count = 0;
        for (; sides < polygon->sides + polygon->side_count; sides++)
            polygon->exit_count += sides->neighbour != NULL;
        tile->least_cost = min_float(tile->least_cost, polygon->cost);
        tile->most_cost = max_float(tile->most_cost, polygon->cost);
    }
    return !supply.failed;
}

static void unite_across_seams(Navmesh *mesh, const Tile *tile)
{
    for (uint32_t i = 0; i < tile->openings.count; i++) {
        const Polygon *polygon = tile->openings.items[i].polygon;
        for (const Side *side = polygon->sides; side < polygon->sides + polygon->side_count; side++)
            if (side->neighbour && side->neighbour->tile > polygon->tile)
                unite(mesh->islands.items, tile->first_island + polygon->island,
                      mesh->tiles[side->neighbour->tile].first_island + side->neighbour->island);
    }
}

bool tl_number_islands(Navmesh *mesh)
{
    if (mesh->is_numbered) return true;
    int tile_count = mesh->columns * mesh->rows;
    Supply supply = {mesh->allocator, false};
    mesh->islands.count = mesh->polygon_count = 0;
    mesh->least_cost = mesh->most_cost = 1;
    for (int i = 0; i < tile_count; i++) {
        Tile *tile = &mesh->tiles[i];
        tile->first_island = mesh->islands.count;
        tile->first_polygon = mesh->polygon_count;
        mesh->polygon_count += tile->polygons.count;
        for (uint32_t k = 0; k < tile->island_count; k++)
            PUSH(&supply, mesh->islands, tile->first_island + k);
        if (tile->polygons.count == 0) continue;
        mesh->least_cost = min_float(mesh->least_cost, tile->least_cost);
        mesh->most_cost = max_float(mesh->most_cost, tile->most_cost);
    }
    if (supply.failed) return false;
    for (int i = 0; i < tile_count; i++) unite_across_seams(mesh, &mesh->tiles[i]);
    for (uint32_t i = 0; i < mesh->islands.count; i++)
        mesh->islands.items[i] = root_of(mesh->islands.items, i);
    mesh->is_numbered = true;
    return true;
}
