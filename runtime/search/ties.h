/* A way past A*'s heap for ties. With a consistent estimate, no total falls below that of the node being
 * closed. So a neighbour that matches it has its final cost and may go next, and on a grid, a large share do.
 * They wait on a stack, which also makes the search run on toward the goal instead of spreading over all the
 * ways that tie.
 *
 * The stack grows down from the far end of the heap's array. No node is in both, so the two never meet. */
#ifndef TILLER_SEARCH_TIES_H
#define TILLER_SEARCH_TIES_H

#include "search/astar.h"

/* The place of a node on the stack. It must not be offered again. */
#define PLACE_TIED UINT32_MAX

static inline void ties_leave_heap(AStar *engine, uint32_t place)
{
    AStarEntry last = engine->heap[engine->open_count--];
    if (place > engine->open_count) return;
    if (last.total < engine->heap[place].total)
        astar_sift_up(engine, place, last);
    else
        astar_sift_down(engine, place, last);
}

/* The node must be new, or in the heap. */
static inline void ties_push(AStar *engine, uint32_t *count, uint32_t node, uint32_t parent, double cost)
{
    const AStarNode *known = astar_node(engine, node);
    if (known) ties_leave_heap(engine, known->place);
    engine->nodes[node] = (AStarNode){cost, engine->query, parent, PLACE_TIED};
    engine->heap[engine->capacity - (*count)++].node = node;
}

/* Closes the newest. */
static inline uint32_t ties_pop(AStar *engine, uint32_t *count)
{
    uint32_t node = engine->heap[engine->capacity - --*count].node;
    engine->nodes[node].place = 0;
    return node;
}

#endif
