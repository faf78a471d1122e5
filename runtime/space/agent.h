/* An agent as space knows it, and the numbers that the agents of a kind share. */
#ifndef TILLER_SPACE_AGENT_H
#define TILLER_SPACE_AGENT_H

#include "base/vec2.h"

enum { NO_ACTION = UINT8_MAX };

typedef enum AgentFlag {
    AGENT_REMOVED = 1 << 0,  /* the record goes at the next sort */
    AGENT_STRAY = 1 << 1,    /* spawned or placed since the last sort, so the grid cannot find it */
    AGENT_SETTLED = 1 << 2,  /* known to be within the walls and inside no obstacle */
    AGENT_TOUCHING = 1 << 3, /* an obstacle, a wall or a vehicle */
    AGENT_ARRIVED = 1 << 4,
    AGENT_STUCK = 1 << 5,
    AGENT_MUTES = 1 << 6,  /* has switched some behaviour off */
    AGENT_HINTED = 1 << 7, /* its Hints are of this step */
    AGENT_UNREACHABLE = 1 << 8,
    AGENT_WALKS_OUT = 1 << 9,      /* of whatever it is inside, where another would be lifted out at once */
    AGENT_HAS_STANCE = 1 << 10,    /* it avoided in the last step */
    AGENT_PLACED = 1 << 11,        /* since the last step */
    AGENT_CLIMBING = 1 << 12,      /* off the ground: its Climber moves it, and it is not steered */
    AGENT_CONTROLLED = 1 << 13,    /* by a player, and not steered */
    AGENT_CHANGED_STATE = 1 << 14, /* only ever among its Profile's events */
    AGENT_PACED = 1 << 15,         /* its Profile's pace is below 1 */
    AGENT_UNSTEERED = AGENT_CLIMBING | AGENT_CONTROLLED,
} AgentFlag;

static inline void set_flag(uint16_t *flags, AgentFlag flag, bool on)
{
    *flags = (uint16_t)(on ? *flags | flag : *flags & ~flag);
}

/* All that every step reads or writes, in 52 bytes. The rest is in the agent's Profile. */
typedef struct Agent {
    tl_vec2 position, velocity;
    tl_vec2 heading; /* always of length 1 */
    tl_vec2 force;
    tl_agent_id id;
    uint32_t member; /* its place in its kind's roster */
    uint16_t kind;
    uint16_t level;
    uint16_t flags;
    uint8_t action;
} Agent;

/* What steering tells locomotion besides the force. Zero is no hint. */
typedef struct Hints {
    tl_vec2 facing;      /* the heading to take, whichever way it moves */
    tl_vec2 goal;        /* the offset to where it is going, which a car needs to choose its gear */
    tl_vec2 destination; /* where it will stop, which tells who is gathering with whom */
    bool has_destination;
} Hints;

/* Readies an agent's hints for writing: the first to do so in a step clears those of an earlier one. */
static inline Hints *open_hints(Hints *hints, uint16_t *flags)
{
    if (!(*flags & AGENT_HINTED)) *hints = (Hints){0};
    *flags |= AGENT_HINTED;
    return hints;
}

typedef enum Locomotion { LOCOMOTION_POINT, LOCOMOTION_WALKER, LOCOMOTION_CAR, LOCOMOTION_BALL } Locomotion;

typedef enum ClimbCost { CLIMB_COST_DISTANCE, CLIMB_COST_TIME } ClimbCost;

/* A kind's settings. world/options.c describes each. */
typedef struct Body {
    float radius, mass, max_speed, max_force, response, max_turn_rate;
    float range, fov;
    float side_speed, back_speed, turning_radius, friction, bounce;
    float think_every, horizon, headway;
    float shimmy_speed, climb_speed, leap_speed, gravity;
    float move_threshold, leap_threshold, leap_angle, look_ahead;
    int locomotion, combine, smoothing, right_of_way, climb_cost;
    bool ghost, solid, avoidance;
} Body;

/* Closing an error in less than a step would overshoot it. */
static inline float body_response(const Body *body, float dt)
{
    return max_float(max_float(body->response, dt), 1e-6f);
}

#endif
