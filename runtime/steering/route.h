/* A navigating agent's plan. world/routes/planner.c makes it and moves along it; steering only reads it. */
#ifndef TILLER_STEERING_ROUTE_H
#define TILLER_STEERING_ROUTE_H

#include "tiller/navigation.h"
#include "vehicles/fleet.h"

typedef enum RouteState {
    ROUTE_NONE, /* there is no plan yet */
    ROUTE_WHOLE,
    ROUTE_PARTIAL,
    ROUTE_UNREACHABLE,
} RouteState;

typedef struct Route {
    RouteState state;
    bool wants_plan;
    bool ends_at_goal; /* so the last leg can follow a goal that moves a little */
    bool is_stuck;
    bool climbs;           /* it ends where a climb begins */
    bool holds_back;       /* from there, for one who is coming the other way */
    bool is_behind_parked; /* a parked vehicle lies between the agent and its next corner */
    bool is_doubtful;      /* it falls short on a stale mesh, which may have had a vehicle that has left */
    tl_vec2 waiting_place; /* meanwhile */
    uint16_t level, goal_level;
    tl_vec2 goal; /* as it was planned for */
    float goal_z, radius;
    uint32_t sections_seen; /* their version */
    uint32_t watched_at;    /* the frame that the planner last saw to; after a gap, the route is void */
    uint32_t changes_seen;  /* of the world's obstacles */
    uint32_t tickets_known; /* it is right for the parked vehicles with tickets up to this */

    tl_vec2 anchor; /* where it last made headway, and how long ago */
    float time_anchored;

    uint32_t corner; /* the one that it is heading for, from 1 */
    uint32_t count, capacity;
    tl_vec2 *corners; /* the first is where it set out */
} Route;

/* Whether a vehicle is parked and the route is right for it, so that avoidance may leave it to the route. */
static inline bool route_knows(const Route *route, const Vehicle *vehicle)
{
    return vehicle->parking.status == TL_VEHICLE_PARKED && vehicle->parking.ticket <= route->tickets_known &&
           !route->is_behind_parked;
}

/* How to pass vehicles: see passing.h. */
typedef struct PassingOptions {
    int side, pockets, predict;
    float horizon;
} PassingOptions;

/* The options of the behaviour `navigate`, which the planner reads too. */
typedef struct NavigateOptions {
    float tolerance, margin, replan, stray, patience;
    int algorithm;
    bool partial;
    PassingOptions passing;
} NavigateOptions;

#endif
