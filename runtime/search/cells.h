/* A grid's insides.
 *
 * The cells lie inside a border of blocked ones, so no search checks for the edge. A Spot is a cell's place
 * counted from that border, and a node is its index. */
#ifndef TILLER_SEARCH_CELLS_H
#define TILLER_SEARCH_CELLS_H

#include "geometry/lattice.h"
#include "tiller/grid.h"

/* The straight directions come first. Diagonal 4 + d lies between the straight d and the next. */
enum { EAST, SOUTH, WEST, NORTH, DIRECTION_COUNT = 8, STRAIGHT_MOVES = 0x0f, ALL_MOVES = 0xff };
static const Spot DIRECTIONS[DIRECTION_COUNT] = {{1, 0}, {0, 1},  {-1, 0},  {0, -1},
                                                 {1, 1}, {-1, 1}, {-1, -1}, {1, -1}};

#define ROOT_TWO 1.4142135623730951

/* All the rows, or all the columns, with a bit for each cell. */
typedef struct BitLines {
    uint64_t *free;
    uint64_t *forward_stops, *backward_stops; /* where a jump along the line ends: see jump.c */
    int words;                                /* in a line */
} BitLines;

/* Free cells side by side in a row. */
typedef struct Run {
    int first, last;
    uint32_t region;
} Run;

typedef struct Regions {
    Run *runs;
    uint32_t *row_starts; /* each row's first run */
    uint32_t capacity;
    bool are_current;
} Regions;

struct tl_grid {
    tl_allocator allocator;
    int width, height, pitch;
    uint32_t node_count;
    uint8_t *is_free;
    uint8_t *moves; /* a bit for each direction that a step may take */
    double *costs;  /* NULL until a cell costs other than 1 */
    BitLines rows, columns;
    Regions regions;
    double cheapest; /* no free cell costs less; when cheapest_count is 0, none costs that little either */
    uint32_t cheapest_count, free_count;
    uint64_t edits;
    tl_search *scratch; /* for tl_grid_path */
};

static inline bool grid_holds(const tl_grid *grid, tl_cell cell)
{
    return cell.x >= 0 && cell.x < grid->width && cell.y >= 0 && cell.y < grid->height;
}

static inline Spot spot_of_cell(tl_cell cell)
{
    return (Spot){cell.x + 1, cell.y + 1};
}

static inline int sign_of(int number)
{
    return (number > 0) - (number < 0);
}

static inline uint32_t node_at(const tl_grid *grid, Spot spot)
{
    return (uint32_t)(spot.y * grid->pitch + spot.x);
}

static inline Spot spot_of_node(const tl_grid *grid, uint32_t node)
{
    return (Spot){(int)(node % (uint32_t)grid->pitch), (int)(node / (uint32_t)grid->pitch)};
}

static inline double cost_at(const tl_grid *grid, uint32_t node)
{
    return grid->costs ? grid->costs[node] : 1;
}

/* Both need a word that is not 0. */
static inline int lowest_bit(uint64_t word)
{
    return __builtin_ctzll(word);
}

static inline int highest_bit(uint64_t word)
{
    return 63 - __builtin_clzll(word);
}

/* The least cost of a free cell. */
double tl_grid_cheapest(tl_grid *grid);

/* regions.c. The first returns false when memory runs out, and must come between an edit and the others. */
bool tl_regions_renew(tl_grid *grid);
uint32_t tl_region_at(const tl_grid *grid, Spot free_spot);
Spot tl_region_nearest(const tl_grid *grid, uint32_t region, Spot spot);

/* sight.c. The cost of the line between two centres, or infinity if it is blocked. */
double tl_line_cost(const tl_grid *grid, Spot from, Spot to);

#endif
