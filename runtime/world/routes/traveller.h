/* A navigating agent, with what it wants, as the planner sees it in one step. */
#ifndef TILLER_WORLD_TRAVELLER_H
#define TILLER_WORLD_TRAVELLER_H

#include "world/world.h"

typedef struct Traveller {
    Agent *agent;
    const Body *body;
    const NavigateOptions *options;
    Aims *aims;
    tl_vec2 goal;
    float goal_z;
    uint16_t goal_level;
    bool may_be_on_wall;    /* the goal is a point with a height of its own */
    const Agent *quarry;    /* that is the goal */
    const Vehicle *carrier; /* of the goal */
} Traveller;

/* Each fills the traveller in, if the agent is navigating and has a goal. The second is false on a wall. */
bool tl_has_goal(const tl_world *world, Agent *agent, Traveller *traveller);
bool tl_is_travelling(const tl_world *world, Agent *agent, Traveller *traveller);

static inline float clearance_of(const Traveller *traveller)
{
    return traveller->body->radius + traveller->options->margin;
}

/* Where the leg that ends at a corner really ends: the last one may follow the goal. */
static inline tl_vec2 end_of_leg(const Traveller *traveller, const Route *route, uint32_t corner)
{
    return corner + 1 == route->count && route->ends_at_goal ? traveller->goal : route->corners[corner];
}

/* route_watch.c. The first returns whether it wants a plan. */
bool tl_watch_route(tl_world *world, const Traveller *traveller, float dt);
void tl_pass_corners(const Traveller *traveller, Route *route);

/* route_traffic.c. The first brings up to date which parked vehicles the route is right for, and returns
 * whether one that has just parked stands in its way. */
bool tl_check_parked(const tl_world *world, const Traveller *traveller, Route *route);
bool tl_is_behind_parked(const tl_world *world, const Traveller *traveller, const Route *route);

/* Whether the agent is in the hole of a parked ring of parts, which the mesh takes to be solid. */
bool tl_is_shut_in(const tl_world *world, const Agent *agent);

/* Whether a vehicle that is left to avoidance, and makes at least so much headway, is within `stray` of the
 * agent. */
bool tl_is_in_traffic(const tl_world *world, const Traveller *traveller, const Route *route, float speed);

#endif
