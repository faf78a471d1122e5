/* A search under way. A whole search is one that takes all its steps at once, so watching it changes nothing.
 */
#ifndef TILLER_SEARCH_PROGRESS_H
#define TILLER_SEARCH_PROGRESS_H

#include "search/ties.h"
#include "tiller/grid.h"

#define ALL_STEPS UINT32_MAX

struct tl_search {
    tl_allocator allocator;
    AStar engine;
    uint32_t tie_count; /* open nodes that are not in its heap */

    /* Offers the neighbours of the node just closed. */
    void (*expand)(tl_search *search, uint32_t node);
    /* Makes the path, once no more steps are needed. Returns false when memory runs out. */
    bool (*finish)(tl_search *search);

    const void *subject; /* the grid or graph */
    const uint64_t *edits;
    uint64_t edits_at_start;
    uint32_t node_count, pitch; /* the pitch is 0 for a graph */

    uint32_t goal, current;
    double estimate_scale; /* no way costs less than this for each unit of distance */
    bool is_greedy, takes_partial, is_done;
    tl_grid_query query; /* for a grid alone, with the goal that the search really makes for */

    tl_path path;
    tl_vec3 *points;
    uint32_t *path_nodes; /* for a graph alone */
    uint32_t point_capacity, path_node_capacity;
};

/* Makes *search if it is NULL. Returns false when memory runs out. */
bool tl_search_provide(tl_search **search, const tl_allocator *allocator);

/* Forgets the last search. Returns false when memory runs out. */
bool tl_search_begin(tl_search *search, const void *subject, const uint64_t *edits, uint32_t node_count);

static inline void search_give_up(tl_search *search, tl_path_outcome outcome)
{
    search->path = (tl_path){.outcome = outcome};
    search->is_done = true;
}

/* Closes the most promising open node, and makes it the current one. Returns false when there is none. */
static inline bool search_close_next(tl_search *search)
{
    if (search->tie_count == 0) return astar_next(&search->engine, &search->current);
    search->current = ties_pop(&search->engine, &search->tie_count);
    return true;
}

/* A greedy search orders nodes by their estimate alone, so it takes the cost off again. */
static inline void search_offer(tl_search *search, uint32_t node, uint32_t parent, double cost,
                                double distance)
{
    astar_offer(&search->engine, node, parent, cost,
                search->is_greedy ? distance - cost : distance * search->estimate_scale);
}

#endif
