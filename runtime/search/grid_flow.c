/* A flow field from a grid: one Dijkstra search that spreads from all the goals at once. A step costs the
 * same in both directions, so each cell's parent is the first step of its cheapest way to a goal. */
#include "base/vec2.h"
#include "search/grid_search.h"
#include "space/flow.h"

static bool flood(tl_grid *grid, const tl_grid_flow_def *def)
{
    if (!tl_search_provide(&grid->scratch, &grid->allocator) ||
        !tl_search_begin(grid->scratch, grid, &grid->edits, grid->node_count))
        return false;
    tl_search *search = grid->scratch;
    search->query = (tl_grid_query){.four_neighbours = def->four_neighbours};
    search->estimate_scale = 0;
    search->is_greedy = false;
    for (int i = 0; i < def->goal_count; i++) {
        uint32_t goal = node_at(grid, spot_of_cell(def->goals[i]));
        if (grid->is_free[goal]) astar_offer(&search->engine, goal, NO_NODE, 0, 0);
    }
    while (search_close_next(search)) tl_expand_neighbours(search, search->current);
    return true;
}

static void set_cell(const tl_grid *grid, tl_flow *flow, tl_cell cell)
{
    Spot spot = spot_of_cell(cell);
    uint32_t node = node_at(grid, spot);
    const AStarNode *record = astar_node(&grid->scratch->engine, node);
    if (!record) {
        if (!grid->is_free[node]) tl_flow_set_ground(flow, cell.x, cell.y, GROUND_WALL);
    } else if (record->parent == NO_NODE) {
        tl_flow_set_ground(flow, cell.x, cell.y, GROUND_GOAL);
    } else {
        Spot next = spot_of_node(grid, record->parent);
        tl_flow_set(flow, cell.x, cell.y, vec_unit(vec((float)(next.x - spot.x), (float)(next.y - spot.y))));
        if (grid->moves[node] != ALL_MOVES) tl_flow_set_ground(flow, cell.x, cell.y, GROUND_BESIDE_WALL);
    }
}

tl_status tl_grid_flow(tl_grid *grid, const tl_grid_flow_def *def, tl_flow **flow)
{
    tl_flow_def shape = {.columns = grid->width, .rows = grid->height, .allocator = grid->allocator};
    tl_grid_frame frame = def->frame;
    if (def->goal_count < 0 || !tl_grid_place(grid, &frame, &shape.bounds)) return TL_ERROR_ARGUMENT;
    for (int i = 0; i < def->goal_count; i++)
        if (!grid_holds(grid, def->goals[i])) return TL_ERROR_ARGUMENT;
    tl_status status = flood(grid, def) ? tl_flow_create_route(&shape, flow) : TL_ERROR_MEMORY;
    if (status) return status;
    for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++) set_cell(grid, *flow, (tl_cell){x, y});
    return TL_OK;
}
