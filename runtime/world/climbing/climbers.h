/* The agents who climb, are about to, or have a player at the stick.
 *
 *   climber.c       their list, and the public calls
 *   climb_step.c    each step: a driver makes input, and the processor moves the body
 *   climb_entry.c   the same on the ground
 *   climb_plans.c   where the AI's paths come from
 *   climb_tolls.c   what the others make those cost
 *   climb_manners.c who waits for whom, and who makes way
 *   fall.c          where a faller lands
 *
 * They are moved one by one in spawn order, and each move is checked against where the others are and are
 * leaping to. So the invariant: two climbers never come nearer than their radii, unless one of them falls. */
#ifndef TILLER_WORLD_CLIMBERS_H
#define TILLER_WORLD_CLIMBERS_H

#include "climb/parser.h"
#include "climb/processor.h"
#include "world/climbing/sections.h"

/* In seconds. After this a climber makes way whoever is the elder, since the other may have nowhere to go. */
#define LONG_DEADLOCK 1.5f

typedef struct Climber {
    tl_agent_id id;
    uint64_t tags; /* beyond its kind's name */
    float radius;
    Climbing body;
    float earlier_z;                  /* before the last step, for drawing */
    tl_climb_state told, told_before; /* the states of its last event */

    tl_input stick; /* a player's */
    tl_input input; /* of the last step, if it has one */
    bool has_input; /* otherwise it was steered */

    ClimbPlan plan;
    bool wants_plan, is_cut_off;
    tl_vec3 goal;          /* as it was planned for */
    uint32_t changes_seen; /* of sections and meshes, then */
    uint32_t failed_link;  /* that no input would take, plus 1 */

    uint32_t blocker, leader; /* serials: who is in its way, and for whom it is making way */
    float time_blocked;       /* by one who is getting nowhere too */
    float time_to_rethink;
    bool has_landed; /* from a wall, and then how long ago */
    float time_on_ground;
    uint32_t setbacks; /* how often in this climb it has gone round, or made way for, one who climbs too */
    bool has_moved;
} Climber;

typedef struct Climbers {
    LIST(Climber) all;     /* in spawn order */
    LIST(uint64_t) claims; /* the links on others' paths, sorted, while one plans */
    LIST(uint32_t) idlers; /* places in `all` of those who are going nowhere, meanwhile */
    Ascent ascent;

    /* Serials, or 0: the first who had to wait for the planner's budget in the last step, and in this one. */
    uint32_t first_in_line, next_in_line;
} Climbers;

struct Traveller;

/* climber.c. Each gives NULL when there is none, or no memory for one. */
Climber *tl_find_climber(const tl_world *world, uint32_t serial);
Climber *tl_climber_for(tl_world *world, const Agent *agent);
uint64_t tl_tags_of(const tl_world *world, const Agent *agent);
void tl_forget_removed_climbers(tl_world *world);
void tl_put_on_ground(tl_world *world, Agent *agent);
uint64_t tl_hash_climber(uint64_t hash, const Climber *climber);
void tl_climbers_release(Climbers *climbers, const tl_allocator *allocator);

/* climb_step.c. After steering, and before the others move. */
void tl_move_climbers(tl_world *world);

/* climb_plans.c. The first is for an agent on the ground, and gives it the plan of its first climb. */
JourneyResult tl_plan_from_ground(tl_world *world, const struct Traveller *traveller, bool is_rushed,
                                  Journey *journey);
void tl_plan_from_wall(tl_world *world, Climber *climber, const struct Traveller *traveller);

/* climb_manners.c. Those that give a climber give NULL for nobody. */
Climber *tl_in_the_way_of(const tl_world *world, const Climber *climber, const tl_vec3 *points, int count);
const Climber *tl_oncoming(const tl_world *world, const Climber *climber);
bool tl_is_pushed_aside(const tl_world *world, const Climber *climber, const Climber **pusher);
const Climber *tl_held_up_by(const tl_world *world, const Climber *climber, float seconds);
bool tl_make_way(tl_world *world, Climber *climber, const Climber *pusher);
bool tl_must_wait_for_leader(const tl_world *world, const Climber *climber, const Ascent *ascent);

/* Whether another, where it is now, closes a line to a climber. */
bool tl_closes(const Climber *climber, const Climber *other, Segment3 line);

/* fall.c */
void tl_let_go(tl_world *world, Climber *climber);

static inline bool is_on_wall(const Climber *climber)
{
    return climber->body.state != TL_CLIMB_GROUND;
}

static inline float room_between(const Climber *first, const Climber *second)
{
    return first->radius + second->radius;
}

#endif
