/* The memory of an A* search. */
#include "search/astar.h"

#include <string.h>

#include "base/memory.h"

bool tl_astar_begin(AStar *search, const tl_allocator *allocator, uint32_t node_count)
{
    if (node_count > search->capacity) {
        if (!RESIZE(allocator, search->nodes, node_count) ||
            !RESIZE(allocator, search->heap, (size_t)node_count + 1))
            return false;
        memset(search->nodes + search->capacity, 0, (node_count - search->capacity) * sizeof *search->nodes);
        search->capacity = node_count;
    }
    if (++search->query == 0) {
        memset(search->nodes, 0, search->capacity * sizeof *search->nodes);
        search->query = 1;
    }
    search->open_count = 0;
    return true;
}

void tl_astar_release(AStar *search, const tl_allocator *allocator)
{
    tl_release(allocator, search->nodes);
    tl_release(allocator, search->heap);
    *search = (AStar){0};
}
