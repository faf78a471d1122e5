/* Why an agent did what it did, and where a step's time went. A step pays for none of this unless asked. */
#ifndef TILLER_INSPECT_H
#define TILLER_INSPECT_H

#include "base.h"

#define TL_MAX_BEHAVIOURS 32

typedef enum tl_verdict {
    TL_VERDICT_KEPT,    /* whole */
    TL_VERDICT_CUT,     /* in part, to stay within max_force */
    TL_VERDICT_SKIPPED, /* the combiner passed over it */
    TL_VERDICT_QUIET,   /* it had no force to give */
    TL_VERDICT_OFF,     /* for the kind or for this agent */
} tl_verdict;

typedef struct tl_behaviour_report {
    const char *name, *type;
    float weight;
    tl_vec2 force; /* weighted, as it wished */
    tl_vec2 kept;  /* its part of the combined force: these add up to it */
    tl_verdict verdict;
} tl_behaviour_report;

typedef enum tl_limit {
    TL_LIMIT_FORCE = 1 << 0,   /* max_force */
    TL_LIMIT_SPEED = 1 << 1,   /* max_speed */
    TL_LIMIT_TURN = 1 << 2,    /* the heading has not caught up */
    TL_LIMIT_BODY = 1 << 3,    /* a walker's gait, a car's wheels or a ball's friction */
    TL_LIMIT_CONTACT = 1 << 4, /* an obstacle or a wall */
    TL_LIMIT_CROWD = 1 << 5,   /* another solid body */
} tl_limit;

/* Avoidance allowed only those velocities v with v · normal ≤ limit. */
typedef struct tl_constraint {
    tl_vec2 normal;
    float limit;
} tl_constraint;

enum { TL_MAX_CONSTRAINTS = 24 };

typedef struct tl_explanation {
    const char *action; /* that the step ran; NULL for none */
    const char *combine, *locomotion;
    tl_behaviour_report behaviours[TL_MAX_BEHAVIOURS];
    int behaviour_count;
    tl_vec2 asked;     /* the combined force, before avoidance */
    tl_vec2 delivered; /* mass × the change of velocity / dt */
    float max_force, max_speed;
    unsigned limits; /* the tl_limits that bit */

    /* For a kind with `avoidance`. */
    bool avoids, is_resting;
    tl_vec2 avoidance;                             /* what it added to the combined force */
    tl_constraint constraints[TL_MAX_CONSTRAINTS]; /* those that rule out any velocity within max_speed */
    int constraint_count;
} tl_explanation;

/* Works the last step out again for one agent, from the state and the targets that the step saw. Settings
 * and obstacles are taken as they are now. */
TL_API tl_status tl_agent_explain(tl_world *world, tl_agent_id id, tl_explanation *explanation);

/* The name of the agent's nth slot, from 0, which is "target"; NULL past the last or for a removed agent. */
TL_API const char *tl_agent_slot_name(const tl_world *world, tl_agent_id id, int nth);

/* In the clock's units. `selection` has update, think and event handlers. */
typedef struct tl_timings {
    double selection, steering, locomotion;
} tl_timings;

/* The core reads no clock of its own. NULL stops the timing. */
TL_API void tl_world_set_clock(tl_world *world, double (*now)(void));
TL_API tl_timings tl_world_timings(const tl_world *world);

/* One cell of the neighbour grid as the last step laid it out. The rest tile the plane from it. */
TL_API tl_box tl_world_grid_cell(const tl_world *world);

/* While it is frozen, any change fails with TL_ERROR_BUSY, and thawing takes back the random numbers drawn.
 * This keeps drawing code from changing a run. */
TL_API tl_status tl_world_freeze(tl_world *world, bool frozen);

#endif
