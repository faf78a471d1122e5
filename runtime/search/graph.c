/* A graph's nodes and edges, and two facts that its searches need: which nodes are joined at all, and the
 * least that a unit of distance can cost. A new or cheaper edge updates both on the spot. When an edge that
 * they rest on goes, the next search works them out again. */
#include "search/graph.h"

#include <math.h>

#include "base/memory.h"

tl_graph *tl_graph_create(const tl_allocator *allocator)
{
    tl_allocator chosen = allocator ? *allocator : (tl_allocator){0};
    tl_graph *graph = tl_allocate(&chosen, 1, sizeof *graph);
    if (graph) *graph = (tl_graph){.allocator = chosen, .least_rate = INFINITY};
    return graph;
}

void tl_graph_destroy(tl_graph *graph)
{
    if (!graph) return;
    tl_allocator allocator = graph->allocator;
    tl_search_destroy(graph->scratch);
    tl_release(&allocator, graph->nodes);
    tl_release(&allocator, graph->edges);
    tl_release(&allocator, graph);
}

static bool is_sane(float coordinate)
{
    return fabsf(coordinate) <= TL_MAX_MAGNITUDE;
}

tl_status tl_graph_add_node(tl_graph *graph, tl_vec3 position, uint32_t *node)
{
    if (!is_sane(position.x) || !is_sane(position.y) || !is_sane(position.z) ||
        graph->node_count == TL_MAX_GRAPH_NODES)
        return TL_ERROR_ARGUMENT;
    if (!RESERVE(&graph->allocator, graph->nodes, graph->node_capacity, graph->node_count + 1))
        return TL_ERROR_MEMORY;
    *node = graph->node_count++;
    graph->nodes[*node] = (GraphNode){position, END_OF_CHAIN, END_OF_CHAIN, *node};
    return TL_OK;
}

uint32_t tl_graph_node_count(const tl_graph *graph)
{
    return graph->node_count;
}

uint32_t tl_graph_edge_count(const tl_graph *graph)
{
    return graph->edge_count;
}

tl_vec3 tl_graph_position(const tl_graph *graph, uint32_t node)
{
    return graph->nodes[node].position;
}

double tl_graph_distance(const tl_graph *graph, uint32_t from, uint32_t to)
{
    tl_vec3 one = graph->nodes[from].position, other = graph->nodes[to].position;
    double x = (double)other.x - one.x, y = (double)other.y - one.y, z = (double)other.z - one.z;
    return sqrt(x * x + y * y + z * z);
}

/* It would be in both chains, so walking them side by side costs only the shorter, and a hub stays cheap. */
static GraphEdge *find_record(const tl_graph *graph, uint32_t from, uint32_t to)
{
    uint32_t out = graph->nodes[from].first_out, in = graph->nodes[to].first_in;
    for (; out != END_OF_CHAIN && in != END_OF_CHAIN;
         out = graph->edges[out].next_out, in = graph->edges[in].next_in) {
        if (graph->edges[out].to == to) return &graph->edges[out];
        if (graph->edges[in].from == from) return &graph->edges[in];
    }
    return NULL;
}

double tl_graph_get_edge(const tl_graph *graph, uint32_t from, uint32_t to)
{
    const GraphEdge *edge = find_record(graph, from, to);
    return edge ? edge->cost : TL_NO_EDGE;
}

uint32_t tl_graph_island(tl_graph *graph, uint32_t node)
{
    GraphNode *nodes = graph->nodes;
    while (nodes[node].island != node) node = nodes[node].island = nodes[nodes[node].island].island;
    return node;
}

static double rate_of(const tl_graph *graph, const GraphEdge *edge)
{
    double distance = tl_graph_distance(graph, edge->from, edge->to);
    return distance > 0 ? edge->cost / distance : INFINITY;
}

static void count_edge(tl_graph *graph, const GraphEdge *edge)
{
    graph->least_rate = fmin(graph->least_rate, rate_of(graph, edge));
    uint32_t one = tl_graph_island(graph, edge->from), other = tl_graph_island(graph, edge->to);
    graph->nodes[one].island = graph->nodes[other].island = one < other ? one : other;
}

void tl_graph_renew(tl_graph *graph)
{
    if (!graph->is_stale) return;
    graph->least_rate = INFINITY;
    for (uint32_t node = 0; node < graph->node_count; node++) graph->nodes[node].island = node;
    for (uint32_t index = 0; index < graph->record_count; index++)
        if (graph->edges[index].cost != TL_NO_EDGE) count_edge(graph, &graph->edges[index]);
    graph->is_stale = false;
}

/* There must be room for a record. */
static void set_one_way(tl_graph *graph, uint32_t from, uint32_t to, double cost)
{
    GraphEdge *edge = find_record(graph, from, to);
    if (cost == (edge ? edge->cost : TL_NO_EDGE)) return;
    if (!edge) {
        edge = &graph->edges[graph->record_count];
        *edge = (GraphEdge){TL_NO_EDGE, from, to, graph->nodes[from].first_out, graph->nodes[to].first_in};
        graph->nodes[from].first_out = graph->nodes[to].first_in = graph->record_count++;
    }
    if (edge->cost == TL_NO_EDGE)
        graph->edge_count++;
    else if (cost == TL_NO_EDGE || rate_of(graph, edge) == graph->least_rate)
        graph->is_stale = true;
    edge->cost = cost;
    if (cost == TL_NO_EDGE)
        graph->edge_count--;
    else
        count_edge(graph, edge);
    graph->edits++;
}

tl_status tl_graph_set_edge(tl_graph *graph, uint32_t from, uint32_t to, double cost, bool both_ways)
{
    if (from >= graph->node_count || to >= graph->node_count) return TL_ERROR_ARGUMENT;
    if (cost != TL_NO_EDGE) {
        uint32_t needed = graph->record_count + !find_record(graph, from, to) +
                          (both_ways && !find_record(graph, to, from));
        if (!(cost >= 0 && cost <= TL_MAX_EDGE_COST) || needed > TL_MAX_GRAPH_EDGES) return TL_ERROR_ARGUMENT;
        if (!RESERVE(&graph->allocator, graph->edges, graph->record_capacity, needed)) return TL_ERROR_MEMORY;
    }
    set_one_way(graph, from, to, cost);
    if (both_ways) set_one_way(graph, to, from, cost);
    return TL_OK;
}
