/* A* on a graph. The estimate is the straight distance to the goal, at the least cost for distance that any
 * edge has. No edge lowers that by more than it costs, even a teleport, so each node is closed at its least
 * cost.
 *
 * A goal on another island is refused at once. One that only the edges' directions cut off takes a search. */
#include <math.h>

#include "base/memory.h"
#include "search/graph.h"
#include "search/progress.h"

static void expand(tl_search *search, uint32_t node)
{
    const tl_graph *graph = search->subject;
    for (uint32_t out = graph->nodes[node].first_out; out != END_OF_CHAIN; out = graph->edges[out].next_out) {
        const GraphEdge *edge = &graph->edges[out];
        if (edge->cost == TL_NO_EDGE) continue;
        search_offer(search, edge->to, node, search->engine.nodes[node].cost + edge->cost,
                     tl_graph_distance(graph, edge->to, search->goal));
    }
}

static uint32_t nearest_reached(const tl_search *search)
{
    uint32_t nearest = search->current;
    double least = INFINITY;
    for (uint32_t node = 0; node < search->node_count; node++) {
        double distance = astar_node(&search->engine, node)
                              ? tl_graph_distance(search->subject, node, search->goal)
                              : INFINITY;
        if (distance >= least) continue;
        least = distance;
        nearest = node;
    }
    return nearest;
}

static bool finish(tl_search *search)
{
    bool has_arrived = search->current == search->goal;
    if (!has_arrived && !search->takes_partial) {
        search_give_up(search, TL_PATH_UNREACHABLE);
        return true;
    }
    const AStarNode *records = search->engine.nodes;
    uint32_t end = has_arrived ? search->goal : nearest_reached(search), count = 0;
    for (uint32_t node = end; node != NO_NODE; node = records[node].parent) count++;
    if (!RESERVE(&search->allocator, search->points, search->point_capacity, count) ||
        !RESERVE(&search->allocator, search->path_nodes, search->path_node_capacity, count))
        return false;
    search->path = (tl_path){has_arrived ? TL_PATH_FOUND : TL_PATH_PARTIAL, search->points, (int)count, 0,
                             records[end].cost};
    for (uint32_t node = end; node != NO_NODE; node = records[node].parent) {
        search->path_nodes[--count] = node;
        search->points[count] = tl_graph_position(search->subject, node);
        if (count > 0) search->path.length += tl_graph_distance(search->subject, records[node].parent, node);
    }
    return true;
}

static tl_status begin(tl_graph *graph, const tl_graph_query *query, tl_search **place)
{
    if (query->start >= graph->node_count || query->goal >= graph->node_count ||
        (unsigned)query->algorithm > TL_ALGORITHM_GREEDY)
        return TL_ERROR_ARGUMENT;
    /* By the capacity, so that a graph that grows between searches seldom makes them allocate. */
    if (!tl_search_provide(place, &graph->allocator) ||
        !tl_search_begin(*place, graph, &graph->edits, graph->node_capacity))
        return TL_ERROR_MEMORY;
    tl_search *search = *place;
    tl_graph_renew(graph);
    if (!query->partial && tl_graph_island(graph, query->start) != tl_graph_island(graph, query->goal)) {
        search_give_up(search, TL_PATH_UNREACHABLE);
        return TL_OK;
    }
    search->expand = expand;
    search->finish = finish;
    search->goal = query->goal;
    search->estimate_scale =
        query->algorithm == TL_ALGORITHM_DIJKSTRA || isinf(graph->least_rate) ? 0 : graph->least_rate;
    search->is_greedy = query->algorithm == TL_ALGORITHM_GREEDY;
    search->takes_partial = query->partial;
    astar_offer(&search->engine, query->start, NO_NODE, 0, 0);
    return TL_OK;
}

tl_status tl_graph_path(tl_graph *graph, const tl_graph_query *query, tl_path *path, const uint32_t **nodes)
{
    tl_status status = begin(graph, query, &graph->scratch);
    if (!status) status = tl_search_step(graph->scratch, ALL_STEPS);
    if (status) return status;
    *path = graph->scratch->path;
    if (nodes) *nodes = graph->scratch->path_nodes;
    return TL_OK;
}

tl_status tl_graph_search(tl_graph *graph, const tl_graph_query *query, tl_search **search)
{
    tl_search *made = NULL;
    tl_status status = begin(graph, query, &made);
    if (status)
        tl_search_destroy(made);
    else
        *search = made;
    return status;
}

const uint32_t *tl_search_path_nodes(const tl_search *search)
{
    return search->path_nodes;
}
