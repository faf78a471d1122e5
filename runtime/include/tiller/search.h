/* What the searches of grids and graphs share, and a search that you take step by step to watch it. */
#ifndef TILLER_SEARCH_H
#define TILLER_SEARCH_H

#include "path.h"

typedef enum tl_algorithm {
    TL_ALGORITHM_FASTEST, /* of those that give a cheapest path */
    TL_ALGORITHM_ASTAR,
    TL_ALGORITHM_DIJKSTRA,
    TL_ALGORITHM_GREEDY, /* quick, but its path need not be a cheapest */
    TL_ALGORITHM_JPS,    /* only for a uniform grid with 8 neighbours */
} tl_algorithm;

/* From tl_grid_search or tl_graph_search. It has memory of its own, so other searches do not disturb it.
 * Once its grid or graph is destroyed, you must not step it. */
typedef struct tl_search tl_search;

typedef struct tl_search_node {
    uint32_t id; /* a graph's node, or a cell as y × width + x */
    double cost; /* of the best way to it so far */
    bool is_closed;
} tl_search_node;

/* Takes NULL too. */
TL_API void tl_search_destroy(tl_search *search);

/* Closes up to `steps` nodes. Fails with TL_ERROR_REMOVED if the search is not done, and what it searches has
 * changed since it began. After TL_ERROR_MEMORY, you may try again. */
TL_API tl_status tl_search_step(tl_search *search, uint32_t steps);

/* NULL until the search is done. It lasts as long as the search. */
TL_API const tl_path *tl_search_path(const tl_search *search);

/* The open and closed nodes in order of id. Start with *cursor = 0; it returns false after the last. */
TL_API bool tl_search_next_node(const tl_search *search, uint32_t *cursor, tl_search_node *node);

/* The node that was closed last. Returns false before there is one. */
TL_API bool tl_search_current(const tl_search *search, tl_search_node *node);

#endif
