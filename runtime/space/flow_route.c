/* Reading a field that a search has made. Blending its vectors would cut corners, leak between cells that
 * touch only at a corner, and circle the goal for ever, so a point takes the vector of its own cell.
 *
 * Beside a wall, that is bent toward the line through the cell's centre, which keeps a body clear of corners.
 * Either way a point that follows the field leaves a cell only where the search's step does. */
#include "base/vec2.h"
#include "space/flow.h"

/* Each cell of travel shrinks the distance from the centre line by e to this power. */
static const float PULL = 3;
static const float GOAL_RADIUS = 0.25f;

/* By the nearest side, so that a thin wall sends nobody through itself. */
static tl_vec2 out_of_wall(const tl_flow *flow, int column, int row, tl_vec2 offset)
{
    tl_vec2 best = vec(0, 0);
    float least = INFINITY;
    for (int y = row - (row > 0); y <= row + 1 && y < flow->def.rows; y++) {
        for (int x = column - (column > 0); x <= column + 1 && x < flow->def.columns; x++) {
            tl_vec2 way = vec_subtract(vec((float)(x - column), (float)(y - row)), offset);
            if (flow->grounds[y * flow->def.columns + x] == GROUND_WALL || vec_dot(way, way) >= least)
                continue;
            least = vec_dot(way, way);
            best = way;
        }
    }
    return vec_unit(best);
}

tl_vec2 tl_flow_sample_route(const tl_flow *flow, tl_vec2 point)
{
    int columns = flow->def.columns, rows = flow->def.rows;
    float x = clamp_float((point.x - flow->def.bounds.min.x) / flow->cell.x, 0, (float)columns);
    float y = clamp_float((point.y - flow->def.bounds.min.y) / flow->cell.y, 0, (float)rows);
    int column = x < (float)columns ? (int)x : columns - 1, row = y < (float)rows ? (int)y : rows - 1;
    tl_vec2 offset = vec(x - (float)column - 0.5f, y - (float)row - 0.5f);
    tl_vec2 along = flow->vectors[row * columns + column];
    switch (flow->grounds[row * columns + column]) {
    case GROUND_WALL: return out_of_wall(flow, column, row, offset);
    case GROUND_GOAL:
        return vec_dot(offset, offset) > GOAL_RADIUS * GOAL_RADIUS ? vec_unit(vec_scale(offset, -1))
                                                                   : vec(0, 0);
    case GROUND_BESIDE_WALL:
        return vec_unit(vec_add_scaled(along, vec_add_scaled(offset, along, -vec_dot(offset, along)), -PULL));
    default: return along;
    }
}
