/* All agents as they stood when the last step began, sorted by the grid. This is what steering senses. */
#ifndef TILLER_SPACE_CROWD_H
#define TILLER_SPACE_CROWD_H

#include "base/jobs.h"
#include "space/flock.h"

typedef struct Crowd {
    Agent *agents;
    uint32_t count;
    uint32_t *index_of_slot;
    Grid grid;
    Bounds bounds;
    bool has_levels;    /* more than one */
    const Body *bodies; /* by kind */
} Crowd;

/* Makes the crowd of those in `present` that are not removed, in cells that suit searches of about `range`.
 * `present` has as many records as the crowd had. */
void tl_crowd_sort(Crowd *crowd, const Agent *present, float range, Jobs *jobs);

/* NULL when the id names no agent here. Its slot must be one that the world has given out. */
static inline const Agent *crowd_find(const Crowd *crowd, tl_agent_id id)
{
    uint32_t index = crowd->index_of_slot[id.slot];
    if (index >= crowd->count) return NULL;
    const Agent *agent = &crowd->agents[index];
    return agent->id.serial == id.serial && !(agent->flags & AGENT_REMOVED) ? agent : NULL;
}

#endif
