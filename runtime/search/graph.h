/* A graph's insides. Each edge is in two chains: of those that leave its start, and of those that enter its
 * end. */
#ifndef TILLER_SEARCH_GRAPH_H
#define TILLER_SEARCH_GRAPH_H

#include "tiller/graph.h"

#define END_OF_CHAIN UINT32_MAX

typedef struct GraphNode {
    tl_vec3 position;
    uint32_t first_out, first_in;
    uint32_t island; /* leads, from node to node, to one that stands for all that edges join, either way */
} GraphNode;

typedef struct GraphEdge {
    double cost; /* TL_NO_EDGE once removed; the record stays for when it comes back */
    uint32_t from, to, next_out, next_in;
} GraphEdge;

struct tl_graph {
    tl_allocator allocator;
    GraphNode *nodes;
    GraphEdge *edges;
    uint32_t node_count, node_capacity, record_count, record_capacity, edge_count;
    double least_rate; /* of cost to distance, over all edges; infinite while none has a length */
    bool is_stale;     /* the islands or the least rate may rest on an edge that is gone or dearer */
    uint64_t edits;
    tl_search *scratch; /* for tl_graph_path */
};

/* Brings the islands and the least rate up to date. */
void tl_graph_renew(tl_graph *graph);
uint32_t tl_graph_island(tl_graph *graph, uint32_t node);

#endif
