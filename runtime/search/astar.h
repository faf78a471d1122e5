/* The bookkeeping of A*: the cheapest known way to each node, and a heap of the nodes still open.
 *
 * The caller owns the loop, and so decides what a node is and when to stop:
 *
 *     astar_offer(search, start, NO_NODE, 0, estimate);
 *     while (astar_next(search, &node) && node != goal)
 *         for each neighbour: astar_offer(search, neighbour, node, cost so far + step, estimate);
 *
 * With an estimate that never overstates and is consistent, a node's cost is final when it is taken.
 * Records carry the number of their query, so beginning one costs nothing however large the graph. */
#ifndef TILLER_SEARCH_ASTAR_H
#define TILLER_SEARCH_ASTAR_H

#include <math.h>

#include "tiller/base.h"

#define NO_NODE UINT32_MAX

typedef struct AStarNode {
    double cost;
    uint32_t query, parent;
    uint32_t place; /* in the heap, from 1; 0 once closed */
} AStarNode;

typedef struct AStarEntry {
    union {
        double total; /* cost + estimate */
        int64_t rank; /* doubles that are not negative sort as their bits do, which compare sooner */
    };
    uint32_t node;
} AStarEntry;

typedef struct AStar {
    AStarNode *nodes;
    AStarEntry *heap;
    uint32_t capacity, open_count, query;
} AStar;

/* Returns false when memory runs out. Nothing after it can fail. */
bool tl_astar_begin(AStar *search, const tl_allocator *allocator, uint32_t node_count);
void tl_astar_release(AStar *search, const tl_allocator *allocator);

/* NULL for a node that this query has not met. */
static inline const AStarNode *astar_node(const AStar *search, uint32_t node)
{
    return search->nodes[node].query == search->query ? &search->nodes[node] : NULL;
}

static inline void astar_put(AStar *search, uint32_t place, AStarEntry entry)
{
    search->heap[place] = entry;
    search->nodes[entry.node].place = place;
}

static inline void astar_sift_up(AStar *search, uint32_t place, AStarEntry entry)
{
    for (; place > 1 && entry.rank < search->heap[place / 2].rank; place /= 2)
        astar_put(search, place, search->heap[place / 2]);
    astar_put(search, place, entry);
}

static inline void astar_sift_down(AStar *search, uint32_t place, AStarEntry entry)
{
    for (uint32_t child; (child = 2 * place) <= search->open_count; place = child) {
        child += child < search->open_count && search->heap[child + 1].rank < search->heap[child].rank;
        if (entry.rank <= search->heap[child].rank) break;
        astar_put(search, place, search->heap[child]);
    }
    astar_put(search, place, entry);
}

/* Returns whether this is the best way yet to a node that is not closed. */
static inline bool astar_offer(AStar *search, uint32_t node, uint32_t parent, double cost, double estimate)
{
    AStarNode *record = &search->nodes[node];
    bool is_known = record->query == search->query;
    if (is_known && (record->place == 0 || cost >= record->cost)) return false;
    uint32_t place = is_known ? record->place : ++search->open_count;
    AStarEntry entry = {.total = cost + estimate, .node = node};
    /* Where the estimate depends on the way taken, a cheaper way can still have a higher total. */
    bool sinks = is_known && entry.total > search->heap[place].total;
    *record = (AStarNode){cost, search->query, parent, place};
    (sinks ? astar_sift_down : astar_sift_up)(search, place, entry);
    return true;
}

/* Of the open nodes; INFINITY when there is none. */
static inline double astar_least_total(const AStar *search)
{
    return search->open_count > 0 ? search->heap[1].total : INFINITY;
}

/* Closes the most promising open node. Returns false when there is none. */
static inline bool astar_next(AStar *search, uint32_t *node)
{
    if (search->open_count == 0) return false;
    *node = search->heap[1].node;
    AStarEntry last = search->heap[search->open_count--];
    if (search->open_count > 0) astar_sift_down(search, 1, last);
    search->nodes[*node].place = 0;
    return true;
}

#endif
