/* The loop that every search of a grid or a graph shares: close the most promising node, and unless that is
 * the goal, offer its neighbours. What a script can see of it is in the search's own memory. */
#include "search/progress.h"

#include "base/memory.h"

bool tl_search_provide(tl_search **search, const tl_allocator *allocator)
{
    if (!*search) *search = tl_allocate(allocator, 1, sizeof **search);
    if (*search) (*search)->allocator = *allocator;
    return *search != NULL;
}

void tl_search_destroy(tl_search *search)
{
    if (!search) return;
    tl_allocator allocator = search->allocator;
    tl_astar_release(&search->engine, &allocator);
    tl_release(&allocator, search->points);
    tl_release(&allocator, search->path_nodes);
    tl_release(&allocator, search);
}

bool tl_search_begin(tl_search *search, const void *subject, const uint64_t *edits, uint32_t node_count)
{
    search->subject = subject;
    search->edits = edits;
    search->edits_at_start = *edits;
    search->node_count = node_count;
    search->goal = search->current = NO_NODE;
    search->is_done = false;
    search->tie_count = 0;
    search->path = (tl_path){.outcome = TL_PATH_FOUND};
    return tl_astar_begin(&search->engine, &search->allocator, node_count);
}

static bool needs_steps(const tl_search *search)
{
    return search->engine.open_count + search->tie_count > 0 && search->current != search->goal;
}

tl_status tl_search_step(tl_search *search, uint32_t steps)
{
    if (search->is_done) return TL_OK;
    if (*search->edits != search->edits_at_start) return TL_ERROR_REMOVED;
    for (; steps > 0 && needs_steps(search); steps--) {
        search_close_next(search);
        if (search->current != search->goal) search->expand(search, search->current);
    }
    if (needs_steps(search)) return TL_OK;
    search->is_done = search->finish(search);
    return search->is_done ? TL_OK : TL_ERROR_MEMORY;
}

const tl_path *tl_search_path(const tl_search *search)
{
    return search->is_done ? &search->path : NULL;
}

/* A grid's own nodes count its border too. */
static uint32_t public_id(const tl_search *search, uint32_t node)
{
    uint32_t pitch = search->pitch;
    return pitch == 0 ? node : (node / pitch - 1) * (pitch - 2) + node % pitch - 1;
}

static bool describe(const tl_search *search, uint32_t node, tl_search_node *result)
{
    const AStarNode *record = astar_node(&search->engine, node);
    if (!record) return false;
    *result = (tl_search_node){public_id(search, node), record->cost, record->place == 0};
    return true;
}

bool tl_search_next_node(const tl_search *search, uint32_t *cursor, tl_search_node *node)
{
    while (*cursor < search->node_count)
        if (describe(search, (*cursor)++, node)) return true;
    return false;
}

bool tl_search_current(const tl_search *search, tl_search_node *node)
{
    return search->current != NO_NODE && describe(search, search->current, node);
}
