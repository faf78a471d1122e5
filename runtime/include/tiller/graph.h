/* A graph of your own to find paths on: nodes that have positions, and directed edges that have costs.
 *
 * It belongs to no world, and serves one thread at a time. Nodes count from 0 in the order that they are
 * added, and any call fails with TL_ERROR_ARGUMENT for one that does not exist. */
#ifndef TILLER_GRAPH_H
#define TILLER_GRAPH_H

#include "search.h"

#define TL_MAX_GRAPH_NODES (1 << 24)
#define TL_MAX_GRAPH_EDGES (1 << 26)
#define TL_MAX_EDGE_COST 1e15

/* The cost of an edge that is not there. */
#define TL_NO_EDGE (-1.0)

typedef struct tl_graph tl_graph;

/* `allocator` may be NULL. Returns NULL when memory runs out. */
TL_API tl_graph *tl_graph_create(const tl_allocator *allocator);

/* Takes NULL too. */
TL_API void tl_graph_destroy(tl_graph *graph);

/* Fails with TL_ERROR_ARGUMENT for a position beyond ±1e9, or too many nodes. */
TL_API tl_status tl_graph_add_node(tl_graph *graph, tl_vec3 position, uint32_t *node);

TL_API uint32_t tl_graph_node_count(const tl_graph *graph);
TL_API uint32_t tl_graph_edge_count(const tl_graph *graph);

/* These need nodes that exist. */
TL_API tl_vec3 tl_graph_position(const tl_graph *graph, uint32_t node);
TL_API double tl_graph_distance(const tl_graph *graph, uint32_t from, uint32_t to);
TL_API double tl_graph_get_edge(const tl_graph *graph, uint32_t from, uint32_t to);

/* Adds, changes or removes the edge, and with `both_ways` the one back too. The cost is TL_NO_EDGE, or from 0
 * to TL_MAX_EDGE_COST. It may be less than the distance: paths stay the cheapest, but searches slow down. */
TL_API tl_status tl_graph_set_edge(tl_graph *graph, uint32_t from, uint32_t to, double cost, bool both_ways);

typedef struct tl_graph_query {
    uint32_t start, goal;
    tl_algorithm algorithm;
    bool partial; /* for a goal that is cut off, go to the reachable node nearest to it */
} tl_graph_query;

/* That there is no path is an outcome, not an error. `nodes` may be NULL; it gets the node of each point, and
 * lasts as they do. */
TL_API tl_status tl_graph_path(tl_graph *graph, const tl_graph_query *query, tl_path *path,
                               const uint32_t **nodes);

/* The same, but step by step. */
TL_API tl_status tl_graph_search(tl_graph *graph, const tl_graph_query *query, tl_search **search);

/* The node of each point of a finished search's path. */
TL_API const uint32_t *tl_search_path_nodes(const tl_search *search);

#endif
