/* The grid is laid out anew at each sort, around the agents as they stand.
 *
 * Its table has at most two cells for each agent. A world that needs more folds onto the table like a
 * torus, so far-apart cells share a place: that costs a few more distance tests and never a wrong answer,
 * and memory follows the number of agents, not the size of the world. A wrapping world folds a whole
 * number of times, so the cells across its seam are neighbours in the table too.
 *
 * Rows are one search range high, so a search reads three. Columns are narrower, because a span costs the
 * same however many cells it has, and narrow cells trim it more closely. */
#include "space/grid.h"

#include <float.h>

#include "base/memory.h"

enum { COLUMNS_PER_RANGE = 4 };

static size_t cell_budget(uint32_t agents)
{
    return 2 * (size_t)agents + 16;
}

bool tl_grid_reserve(Grid *grid, const tl_allocator *allocator, uint32_t agents)
{
    return RESIZE(allocator, grid->cell_start, cell_budget(agents) + 2) &&
           RESIZE(allocator, grid->tickets, agents);
}

void tl_grid_release(Grid *grid, const tl_allocator *allocator)
{
    tl_release(allocator, grid->cell_start);
    tl_release(allocator, grid->tickets);
}

/* A little more than the range, so that no pair which passes a rounded distance test is out of reach. */
static double reach_of(const Grid *grid, float range)
{
    return range * 1.0001 + grid->rounding;
}

static GridAxis lay_axis(float low, float high, double cell, double places, bool wraps)
{
    double length = (double)high - low, cells = fmax(1, floor(length / cell));
    if (!wraps) return (GridAxis){low, 1 / cell, (uint32_t)fmin(cells + 1, places)};
    places = fmin(cells, places);
    return (GridAxis){low, floor(cells / places) * places / length, (uint32_t)places};
}

void tl_grid_lay_out(Grid *grid, tl_box box, bool wraps, float range, uint32_t count)
{
    tl_vec2 size = box_size(box);
    grid->rounding = wraps ? 2 * FLT_EPSILON * max_float(size.x, size.y) : 0;

    double height = reach_of(grid, range) * 1.0001, budget = (double)cell_budget(count);
    double columns = floor(size.x / height) + 1, rows = floor(size.y / height) + 1;
    double most_rows = fmax(floor(sqrt(budget)), floor(budget / columns));
    grid->y = lay_axis(box.min.y, box.max.y, height, fmin(rows, most_rows), wraps);

    double most_columns = floor(budget / grid->y.count);
    double split = fmax(1, fmin(COLUMNS_PER_RANGE, floor(most_columns / columns)));
    grid->x = lay_axis(box.min.x, box.max.x, height / split, most_columns, wraps);
}

static GridRun run_around(const GridAxis *axis, float first, float last, double reach)
{
    double cells = reach * axis->cells_per_unit;
    GridRun all = {0, axis->count};
    if (cells >= axis->count) return all;
    uint32_t margin = (uint32_t)cells + 1, low = grid_place_on(axis, first);
    uint32_t count = grid_place_on(axis, last) - low + 1 + 2 * margin;
    if (count >= axis->count) return all;
    return (GridRun){low >= margin ? low - margin : low + axis->count - margin, count};
}

GridScan tl_grid_scan(const Grid *grid, tl_vec2 first, tl_vec2 last, float range)
{
    double reach = reach_of(grid, range);
    return (GridScan){grid, run_around(&grid->x, first.x, last.x, reach),
                      run_around(&grid->y, first.y, first.y, reach), 0};
}

GridScan tl_grid_scan_rows(const Grid *grid, tl_vec2 first, tl_vec2 last, float range)
{
    return (GridScan){
        grid, {0, grid->x.count}, run_around(&grid->y, first.y, last.y, reach_of(grid, range)), 0};
}

uint32_t tl_grid_row_end(const Grid *grid, tl_vec2 position)
{
    return grid->cell_start[((size_t)grid_place_on(&grid->y, position.y) + 1) * grid->x.count];
}
