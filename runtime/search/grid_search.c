/* A*, Dijkstra's search and greedy search on a grid. They differ only in which open cell they close next:
 * that with the least cost so far plus estimate, the least cost, or the least estimate.
 *
 * The estimate is the distance with nothing in the way, at the cost of the cheapest cell. No step lowers it
 * by more than the step costs, so A* closes each cell at its least cost, as Dijkstra's search does. The
 * regions are asked first, so a search that begins always ends at its goal. */
#include "search/grid_search.h"

#include "base/vec2.h"

static double distance_between(Spot from, Spot to, bool has_diagonals)
{
    return has_diagonals ? octile_distance(from, to) : abs(to.x - from.x) + abs(to.y - from.y);
}

/* The flags are constants wherever it is inlined, so that the plainest grid pays for no choice. */
static inline __attribute__((always_inline)) void expand(tl_search *search, uint32_t here, bool has_costs,
                                                         bool has_diagonals)
{
    const tl_grid *grid = search->subject;
    AStar *engine = &search->engine;
    Spot spot = spot_of_node(grid, here), goal = spot_of_cell(search->query.goal);
    double cost_here = engine->nodes[here].cost;
    double total_here = cost_here + distance_between(spot, goal, has_diagonals) * search->estimate_scale;
    unsigned moves = grid->moves[here] & (has_diagonals ? ALL_MOVES : STRAIGHT_MOVES);
#pragma GCC unroll 8
    for (int direction = 0; direction < DIRECTION_COUNT; direction++) {
        if (!(moves >> direction & 1)) continue;
        Spot step = DIRECTIONS[direction];
        uint32_t next = here + node_at(grid, step);
        double length = direction > NORTH ? DIAGONAL_STEP : 1;
        double cost = cost_here + (has_costs ? length * (grid->costs[here] + grid->costs[next]) / 2 : length);
        const AStarNode *known = astar_node(engine, next);
        if (known && (known->cost <= cost || known->place == 0 || known->place == PLACE_TIED)) continue;
        double distance = distance_between((Spot){spot.x + step.x, spot.y + step.y}, goal, has_diagonals);
        if (cost + distance * search->estimate_scale <= total_here)
            ties_push(engine, &search->tie_count, next, here, cost);
        else
            search_offer(search, next, here, cost, distance);
    }
}

void tl_expand_neighbours(tl_search *search, uint32_t node)
{
    const tl_grid *grid = search->subject;
    if (grid->costs || search->query.four_neighbours)
        expand(search, node, grid->costs != NULL, !search->query.four_neighbours);
    else
        expand(search, node, false, true);
}

bool tl_grid_place(const tl_grid *grid, tl_grid_frame *frame, tl_box *bounds)
{
    if (frame->cell == 0) frame->cell = 1;
    tl_vec2 size = vec((float)grid->width, (float)grid->height);
    *bounds = (tl_box){frame->origin, vec_add_scaled(frame->origin, size, frame->cell)};
    return vec_is_sane(bounds->min) && vec_is_sane(bounds->max) && bounds->max.x > bounds->min.x &&
           bounds->max.y > bounds->min.y;
}

/* Fills in the defaults. Returns false for a wrong query. */
static bool settle(tl_grid *grid, tl_grid_query *query)
{
    bool can_jump = !query->four_neighbours && tl_grid_is_uniform(grid);
    if (query->algorithm == TL_ALGORITHM_FASTEST)
        query->algorithm = can_jump ? TL_ALGORITHM_JPS : TL_ALGORITHM_ASTAR;
    tl_box bounds;
    return grid_holds(grid, query->start) && grid_holds(grid, query->goal) &&
           (unsigned)query->algorithm <= TL_ALGORITHM_JPS &&
           (can_jump || query->algorithm != TL_ALGORITHM_JPS) &&
           (unsigned)query->waypoints <= TL_WAYPOINTS_SMOOTH && tl_grid_place(grid, &query->frame, &bounds);
}

/* How the search will end. For a partial path, it moves the goal. */
static tl_path_outcome foresee(const tl_grid *grid, tl_grid_query *query)
{
    Spot start = spot_of_cell(query->start), goal = spot_of_cell(query->goal);
    if (!grid->is_free[node_at(grid, start)]) return TL_PATH_START_BLOCKED;
    uint32_t region = tl_region_at(grid, start);
    bool goal_is_free = grid->is_free[node_at(grid, goal)];
    if (goal_is_free && tl_region_at(grid, goal) == region) return TL_PATH_FOUND;
    if (!query->partial) return goal_is_free ? TL_PATH_UNREACHABLE : TL_PATH_GOAL_BLOCKED;
    goal = tl_region_nearest(grid, region, goal);
    query->goal = (tl_cell){goal.x - 1, goal.y - 1};
    return TL_PATH_PARTIAL;
}

static tl_status begin(tl_grid *grid, tl_grid_query query, tl_search **place)
{
    if (!settle(grid, &query)) return TL_ERROR_ARGUMENT;
    if (!tl_regions_renew(grid) || !tl_search_provide(place, &grid->allocator)) return TL_ERROR_MEMORY;
    tl_search *search = *place;
    tl_path_outcome outcome = foresee(grid, &query);
    bool has_path = outcome == TL_PATH_FOUND || outcome == TL_PATH_PARTIAL;
    if (!tl_search_begin(search, grid, &grid->edits, has_path ? grid->node_count : 0)) return TL_ERROR_MEMORY;
    if (!has_path) {
        search_give_up(search, outcome);
        return TL_OK;
    }
    search->expand = query.algorithm == TL_ALGORITHM_JPS ? tl_expand_jumps : tl_expand_neighbours;
    search->finish = tl_make_waypoints;
    search->pitch = (uint32_t)grid->pitch;
    search->goal = node_at(grid, spot_of_cell(query.goal));
    search->is_greedy = query.algorithm == TL_ALGORITHM_GREEDY;
    search->estimate_scale =
        search->is_greedy || query.algorithm == TL_ALGORITHM_DIJKSTRA ? 0 : tl_grid_cheapest(grid);
    search->query = query;
    search->path.outcome = outcome;
    astar_offer(&search->engine, node_at(grid, spot_of_cell(query.start)), NO_NODE, 0, 0);
    return TL_OK;
}

tl_status tl_grid_path(tl_grid *grid, const tl_grid_query *query, tl_path *path)
{
    tl_status status = begin(grid, *query, &grid->scratch);
    if (!status) status = tl_search_step(grid->scratch, ALL_STEPS);
    if (!status) *path = grid->scratch->path;
    return status;
}

tl_status tl_grid_search(tl_grid *grid, const tl_grid_query *query, tl_search **search)
{
    tl_search *made = NULL;
    tl_status status = begin(grid, *query, &made);
    if (status)
        tl_search_destroy(made);
    else
        *search = made;
    return status;
}
