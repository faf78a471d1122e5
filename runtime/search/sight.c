/* Straight lines across a grid. A line between two centres is walked cell by cell, each time over whichever
 * side it reaches first. The times of those crossings are whole numbers, so that a line through a corner is
 * known exactly; it counts as a diagonal step, and needs both cells beside it free. */
#include <math.h>
#include <stdlib.h>

#include "search/cells.h"

double tl_line_cost(const tl_grid *grid, Spot from, Spot to)
{
    int64_t across = abs(to.x - from.x), down = abs(to.y - from.y);
    int step_x = sign_of(to.x - from.x), step_y = sign_of(to.y - from.y) * grid->pitch;
    /* Half a cell along x takes as many ticks as there are rows to cross, and the other way round. */
    int64_t half_x = down > 0 ? down : 1, half_y = across > 0 ? across : 1, end = 2 * half_x * half_y;
    int64_t now = 0, next_x = across > 0 ? half_x : end, next_y = down > 0 ? half_y : end;
    double tick = sqrt((double)(across * across + down * down)) / (double)end, cost = 0;
    for (int node = (int)node_at(grid, from); grid->is_free[node];) {
        int64_t next = next_x < next_y ? next_x : next_y;
        cost += (double)((next < end ? next : end) - now) * tick * cost_at(grid, (uint32_t)node);
        if (next >= end) return cost;
        if (next_x == next_y && !(grid->is_free[node + step_x] && grid->is_free[node + step_y])) break;
        now = next;
        if (next_x == now) node += step_x, next_x += 2 * half_x;
        if (next_y == now) node += step_y, next_y += 2 * half_y;
    }
    return INFINITY;
}

bool tl_grid_sees(const tl_grid *grid, tl_cell from, tl_cell to)
{
    return grid_holds(grid, from) && grid_holds(grid, to) &&
           tl_line_cost(grid, spot_of_cell(from), spot_of_cell(to)) < INFINITY;
}
