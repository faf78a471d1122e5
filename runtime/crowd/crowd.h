/* Bodies among bodies. Two layers lie round a solid agent's locomotion:
 *
 * Avoidance looks seconds ahead, and changes the steering force as little as it can. It may fail.
 * Solidity looks one step ahead, and trims the velocity so that no two bodies can overlap. It cannot fail.
 *
 * Both read only the last step, so neither depends on the order of agents or on threads. */
#ifndef TILLER_CROWD_CROWD_H
#define TILLER_CROWD_CROWD_H

#include "geometry/half_planes.h"
#include "locomotion/locomotion.h"
#include "space/crowd.h"
#include "tiller/debug.h"

/* What an avoiding agent shows to those round it, and remembers. It has no padding, and is hashed as bytes.
 */
typedef struct Stance {
    tl_vec2 wish;        /* the velocity that steering wanted */
    tl_vec2 way;         /* its direction, or zero */
    tl_vec2 intent;      /* the one that avoidance chose, before any body stood in the way */
    tl_vec2 velocity;    /* the one that it got */
    tl_vec2 destination; /* where it will stop, if `has_destination` */
    tl_vec2 home;        /* where it rests, if `has_home` */
    float swerve;        /* from 0 to 1: how far it keeps to its right */
    float stall;         /* seconds for which it has got nowhere */
    float cornered;      /* seconds for which it has been unable to back off */
    float rank;          /* who goes first, when only one can */
    float claim;         /* its rank, or that of whoever it is making way for */
    float sight;         /* how far it had to look to find enough neighbours */
    int32_t retreat;     /* how many more of the queue behind it must back away if it does */
    uint8_t relays;      /* through how many agents the claim has come */
    uint8_t has_destination, has_home;
    uint8_t is_resting; /* at home, or near enough to be content; so it makes way */
} Stance;

/* The same for every agent in a step. */
typedef struct Throng {
    const Crowd *crowd;
    const Stance *stances; /* by slot, as the last step left them, for those with AGENT_HAS_STANCE */
    Hints *hints;
    float largest_radius, top_speed; /* of any agent */
} Throng;

enum { MOST_NEAR = 64 };

typedef struct Near {
    const Agent *agent;
    tl_vec2 offset;
    tl_vec2 normal;      /* toward it; two on one spot get opposite ones */
    float distance, gap; /* centre to centre, and rim to rim */
} Near;

/* One solid agent's step. */
typedef struct Mingling {
    const Throng *throng;
    const Move *move;               /* of this agent alone */
    const Agent *before;            /* it, as the others see it: before steering */
    Near near[MOST_NEAR];           /* the nearest first */
    int near_count, touching_count; /* the latter could be reached in this step */

    /* Results. */
    Stance stance;
    tl_vec2 force; /* after avoidance */
    Choice avoiding;
    bool is_blocked; /* solidity trimmed its velocity */
} Mingling;

/* mingle.c. In place of tl_move; `move` takes its results. */
void tl_mingle(Mingling *mingling, const Throng *throng, const Agent *before, Move *move);

/* explain.c. In place of tl_explain_move. `draw` may be NULL. */
void tl_explain_mingling(const Throng *throng, const Agent *before, const Move *move,
                         tl_explanation *explanation, const tl_debug_draw *draw);

/* Limits a choice of velocity to what would take `time` or more to reach any wall. */
void tl_keep_from_walls(const Mingling *mingling, Choice *choice, float time);

/* Likewise for the parts of vehicles. One that `gives_way` backs off from a part that is coming, and keeps
 * room to brake; any other may always stand still. */
void tl_keep_from_vehicles(const Mingling *mingling, Choice *choice, float time, bool gives_way);

/* nearest.c, avoidance.c, stance.c and solidity.c */
void tl_find_nearest(Mingling *mingling);
void tl_avoid(Mingling *mingling);
tl_vec2 tl_take_stance(Mingling *mingling);
tl_vec2 tl_stay_solid(Mingling *mingling, tl_vec2 velocity);
tl_vec2 tl_parting_velocity(const Mingling *mingling);

/* NULL for an agent that does not avoid, or has yet to. */
static inline const Stance *stance_of(const Throng *throng, const Agent *agent)
{
    return agent->flags & AGENT_HAS_STANCE ? &throng->stances[agent->id.slot] : NULL;
}

static inline bool share_destination(const Stance *a, const Stance *b, float radius)
{
    return a->has_destination && b->has_destination &&
           vec_distance(a->destination, b->destination) < 2 * radius;
}

enum { AVOIDED_NEIGHBOURS = 10 };

#endif
