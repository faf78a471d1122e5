/* The list of behaviours. Each is defined in the file of its name. */
#include "steering/behaviour.h"

/* clang-format off */
#define BEHAVIOURS(ENTRY) \
    ENTRY(seek) \
    ENTRY(flee) \
    ENTRY(arrive) \
    ENTRY(pursue) \
    ENTRY(evade) \
    ENTRY(interpose) \
    ENTRY(wander) \
    ENTRY(separation) \
    ENTRY(alignment) \
    ENTRY(cohesion) \
    ENTRY(avoid_obstacles) \
    ENTRY(avoid_walls)
/* clang-format on */

#define DECLARE(name) extern const BehaviourType tl_##name##_behaviour;
BEHAVIOURS(DECLARE)

#define ADDRESS(name) &tl_##name##_behaviour,
static const BehaviourType *const TYPES[] = {BEHAVIOURS(ADDRESS) NULL};

const BehaviourType *tl_behaviour_type(int index)
{
    for (int i = 0; TYPES[i]; i++)
        if (i == index) return TYPES[i];
    return NULL;
}
