/* The simple moves that other behaviours are built from. Each is in the file of its name. */
#ifndef TILLER_STEERING_MOVES_H
#define TILLER_STEERING_MOVES_H

#include "steering/behaviour.h"

tl_vec2 tl_seek(const Steering *steering, tl_vec2 point);
tl_vec2 tl_flee(const Steering *steering, tl_vec2 point);

/* Comes to rest on a point that moves at `drift`, without overshooting. */
tl_vec2 tl_arrive(const Steering *steering, tl_vec2 point, tl_vec2 drift);

/* Sets or clears the agent's AGENT_ARRIVED, which raises the event. */
void tl_note_arrival(Steering *steering, tl_vec2 point, float tolerance);

/* Where the target will be when the two could meet, but at most `cap` seconds ahead. In pursue.c. */
tl_vec2 tl_predict(const Steering *steering, const Target *target, float cap);

/* Outlines the range and field of view of the behaviour in hand. In separation.c. */
void tl_draw_neighbourhood(const Steering *steering);

#define WITHIN_OPTION \
    NUMBER(within, INFINITY, 0, TL_MAX_MAGNITUDE), .unit = "m", .help = "No force beyond this distance"
#define CAP_OPTION SECONDS(max_prediction, INFINITY), .help = "Look no further ahead than this"
#define TOLERANCE_OPTION LENGTH(tolerance, 0.1), .help = "Within this distance the agent has arrived"
#define UNIT_OPTION FLAG(unit, false), .help = "Always max_force in that direction, as in classic boids"

#endif
