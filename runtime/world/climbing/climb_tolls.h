/* The tolls on one climber's journey. */
#ifndef TILLER_WORLD_CLIMB_TOLLS_H
#define TILLER_WORLD_CLIMB_TOLLS_H

#include "world/world.h"

/* Several in a knot could go round each other for ever. After so many setbacks it keeps to its way, and the
 * rules of making way take over. */
enum { MOST_SWERVES = 4 };

typedef struct Tolls {
    const tl_world *world;
    const Climber *climber;
    uint32_t quarry; /* the serial of the agent that it is going to */
    bool goes_round; /* those who are going nowhere */
    bool has_closed;
} Tolls;

/* Notes where the others are going. False when memory runs out. */
bool tl_begin_tolls(tl_world *world, const Tolls *tolls);

/* A ClimbUser's `toll`, whose context is the Tolls. */
float tl_toll_of(void *context, const Section *section, uint32_t link, Segment3 line);

#endif
