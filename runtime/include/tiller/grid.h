/* A grid of cells to find paths on. Cells count from 0, and cell (x, y) covers x to x + 1, y to y + 1.
 *
 * A cell's cost is for each unit of distance inside it, so a step costs its length times the mean of its two
 * cells. A diagonal step needs both cells beside it free. A grid belongs to no world, and serves one thread
 * at a time. Any call fails with TL_ERROR_ARGUMENT for a cell outside the grid. */
#ifndef TILLER_GRID_H
#define TILLER_GRID_H

#include "flow.h"
#include "search.h"

#define TL_MAX_GRID_SIDE (1 << 16)
#define TL_MAX_GRID_CELLS (1 << 24)

#define TL_BLOCKED 0.0
#define TL_MIN_CELL_COST 1e-6
#define TL_MAX_CELL_COST 1e9

typedef struct tl_grid tl_grid;

typedef struct tl_cell {
    int x, y;
} tl_cell;

typedef struct tl_grid_def {
    int width, height;
    const uint8_t *blocked; /* NULL, or a byte for each cell, row by row: 0 for a free one */
    tl_allocator allocator;
} tl_grid_def;

/* Free cells cost 1. Fails with TL_ERROR_ARGUMENT for no cells or too many. */
TL_API tl_status tl_grid_create(const tl_grid_def *def, tl_grid **grid);

/* Takes NULL too. */
TL_API void tl_grid_destroy(tl_grid *grid);

TL_API int tl_grid_width(const tl_grid *grid);
TL_API int tl_grid_height(const tl_grid *grid);

/* TL_BLOCKED outside the grid too. */
TL_API double tl_grid_get(const tl_grid *grid, tl_cell cell);

/* The cost is TL_BLOCKED, or from TL_MIN_CELL_COST to TL_MAX_CELL_COST. */
TL_API tl_status tl_grid_set(tl_grid *grid, tl_cell cell, double cost);

/* Whether all free cells cost the same. */
TL_API bool tl_grid_is_uniform(tl_grid *grid);

/* Whether the line between the cells' centres is clear. To touch a blocked cell's corner is not. */
TL_API bool tl_grid_sees(const tl_grid *grid, tl_cell from, tl_cell to);

/* Where the grid lies, for the points of a path and for a flow field. All of it must be within ±1e9. */
typedef struct tl_grid_frame {
    tl_vec2 origin; /* the corner of cell (0, 0) */
    float cell;     /* the side of one; 0 means 1 */
} tl_grid_frame;

typedef enum tl_waypoints {
    TL_WAYPOINTS_CENTRES, /* of all the path's cells */
    TL_WAYPOINTS_PORTALS, /* the two ends, and where the path passes from each cell to the next */
    TL_WAYPOINTS_SMOOTH,  /* some of the centres, each in sight of the next, at no more cost */
} tl_waypoints;

typedef struct tl_grid_query {
    tl_cell start, goal;
    tl_algorithm algorithm;
    bool four_neighbours;
    bool partial; /* for a goal that is blocked or cut off, go to the reachable cell nearest to it */
    tl_waypoints waypoints;
    tl_grid_frame frame;
} tl_grid_query;

/* That there is no path is an outcome, not an error. */
TL_API tl_status tl_grid_path(tl_grid *grid, const tl_grid_query *query, tl_path *path);

/* The same, but step by step. */
TL_API tl_status tl_grid_search(tl_grid *grid, const tl_grid_query *query, tl_search **search);

typedef struct tl_grid_flow_def {
    const tl_cell *goals; /* blocked ones count for nothing */
    int goal_count;
    bool four_neighbours;
    tl_grid_frame frame;
} tl_grid_flow_def;

/* A new field that leads from each cell by a cheapest way to a goal, and is zero where there is none. It does
 * not follow later changes of the grid. */
TL_API tl_status tl_grid_flow(tl_grid *grid, const tl_grid_flow_def *def, tl_flow **flow);

#endif
