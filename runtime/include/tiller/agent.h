/* Agents: making them, choosing their actions, and finding them. */
#ifndef TILLER_AGENT_H
#define TILLER_AGENT_H

#include "flow.h"

/* A zeroed def stands still at the origin and faces along x. */
typedef struct tl_agent_def {
    tl_vec2 position, velocity;
    tl_vec2 heading; /* any length; zero faces along the velocity */
    float z;
} tl_agent_def;

typedef enum tl_target_type {
    TL_TARGET_NONE,
    TL_TARGET_POINT,
    TL_TARGET_AGENT,
    TL_TARGET_POINTS,
    TL_TARGET_FLOW,
    TL_TARGET_VEHICLE, /* `point`, in the vehicle's own frame */
} tl_target_type;

/* What a behaviour steers at. A missing or removed target gives no force. */
typedef struct tl_target {
    tl_target_type type;
    tl_vec2 point;
    tl_agent_id agent;
    const tl_vec2 *points; /* copied */
    int count;
    tl_flow *flow;
    bool has_z; /* without one, a point is on the agent's own floor */
    float z;
    tl_vehicle_id vehicle;
} tl_target;

typedef enum tl_agent_status {
    TL_AGENT_IDLE, /* no behaviour has anything to do */
    TL_AGENT_MOVING,
    TL_AGENT_ARRIVED,
    TL_AGENT_PLANNING,
    TL_AGENT_UNREACHABLE,
    TL_AGENT_CLIMBING, /* off the ground, unless it has arrived there or can find no way */
} tl_agent_status;

typedef struct tl_agent_state {
    tl_vec2 position, velocity;
    tl_vec2 heading; /* of length 1 */
    tl_vec2 force;   /* the last step's combined steering force */
    float z;
    float radius, range; /* its kind's */
    const char *kind;
    const char *action; /* NULL when it has none */
} tl_agent_state;

TL_API tl_status tl_agent_spawn(tl_world *world, const char *kind, const tl_agent_def *def, tl_agent_id *id);
TL_API tl_status tl_agent_remove(tl_world *world, tl_agent_id id);
TL_API bool tl_agent_alive(const tl_world *world, tl_agent_id id);

TL_API tl_status tl_agent_get_state(tl_world *world, tl_agent_id id, tl_agent_state *state);
TL_API tl_status tl_agent_get_status(tl_world *world, tl_agent_id id, tl_agent_status *status);

/* The heading averaged over the kind's `smoothing` steps. */
TL_API tl_status tl_agent_get_smoothed_heading(tl_world *world, tl_agent_id id, tl_vec2 *heading);

/* Selects an action and its target; NULL is no target. Repeating a call resets nothing. */
TL_API tl_status tl_agent_act(tl_world *world, tl_agent_id id, const char *action, const tl_target *target);

/* Sets a named target, which lasts through changes of action. The action's own slot is "target". */
TL_API tl_status tl_agent_aim(tl_world *world, tl_agent_id id, const char *slot, const tl_target *target);

/* A list of points stays valid until that slot next changes. */
TL_API tl_status tl_agent_get_target(tl_world *world, tl_agent_id id, const char *slot, tl_target *target);

/* Switches the behaviours of that name, in all its kind's actions, off or back on for this agent alone. */
TL_API tl_status tl_agent_enable(tl_world *world, tl_agent_id id, const char *behaviour, bool enabled);
TL_API tl_status tl_agent_is_enabled(tl_world *world, tl_agent_id id, const char *behaviour, bool *enabled);

/* The share of its kind's max_speed, from 0 to 1, that this agent steers and moves by. It begins as 1. */
TL_API tl_status tl_agent_set_pace(tl_world *world, tl_agent_id id, float share);
TL_API tl_status tl_agent_get_pace(tl_world *world, tl_agent_id id, float *share);

/* Moves the agent at once, and keeps its velocity. */
TL_API tl_status tl_agent_place(tl_world *world, tl_agent_id id, tl_vec2 position, float z);

/* Adds impulse / mass to the velocity. The next step holds it to max_speed. */
TL_API tl_status tl_agent_impulse(tl_world *world, tl_agent_id id, tl_vec2 impulse);

/* In the searches below, a NULL kind is any kind, and a range (which may be INFINITY) runs from centre to
 * centre. A list is in spawn order, and belongs to the world until the next search. */
typedef struct tl_agent_list {
    const tl_agent_id *ids;
    int count;
} tl_agent_list;

/* `nearest` is zeroed when there is none. Of two equally near, the elder is chosen. */
TL_API tl_status tl_agent_nearest(tl_world *world, tl_agent_id id, const char *kind, float range,
                                  tl_agent_id *nearest);
TL_API tl_status tl_agent_nearby(tl_world *world, tl_agent_id id, const char *kind, float range,
                                 tl_agent_list *list);
TL_API tl_status tl_world_nearest(tl_world *world, tl_vec2 point, const char *kind, float range,
                                  tl_agent_id *nearest);
TL_API tl_status tl_world_agents(tl_world *world, const char *kind, tl_agent_list *list);
TL_API tl_status tl_world_count(tl_world *world, const char *kind, int *count);

#endif
