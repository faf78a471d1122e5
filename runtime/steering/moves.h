/* The simple moves that other behaviours are built from. */
#ifndef TILLER_STEERING_MOVES_H
#define TILLER_STEERING_MOVES_H

#include "steering/behaviour.h"

/* seek.c, flee.c */
tl_vec2 tl_seek(const Steering *steering, tl_vec2 point);
tl_vec2 tl_flee(const Steering *steering, tl_vec2 point);

/* arrive.c. Comes to rest on a point that moves at `drift`, without overshooting. */
tl_vec2 tl_arrive(const Steering *steering, tl_vec2 point, tl_vec2 drift);

/* Arrives at a still point, and raises `arrived` within the tolerance. */
tl_vec2 tl_stop_at(const Steering *steering, tl_vec2 point, float tolerance);

/* Heads for a point, slowly enough to stop a further distance beyond it. */
tl_vec2 tl_pass_through(const Steering *steering, tl_vec2 point, float beyond);

/* What those are made of; and how far beyond a corner it may stop, given the unit ways in and out. */
tl_vec2 tl_approach(const Steering *steering, tl_vec2 point, tl_vec2 drift, float beyond);
void tl_note_arrival(const Steering *steering, tl_vec2 point, float tolerance);
float tl_room_to_turn(const Steering *steering, tl_vec2 heading, tl_vec2 onward);

/* The fastest that the agent can go and still stop in a distance; and the distance for max_speed. */
float tl_safe_speed(const Steering *steering, float distance);
float tl_stopping_distance(const Steering *steering);

/* pursue.c. Where the target will be when the two could meet, but at most `cap` seconds ahead. */
tl_vec2 tl_predict(const Steering *steering, const Target *target, float cap);

/* separation.c. Two agents on one spot have no "away", so each picks a way of its own. */
tl_vec2 tl_any_way_out(const Steering *steering);

/* The unit of a push that has to win in a sum. A weak body's seek asks for far more than max_force. */
static inline float full_push(const Steering *steering)
{
    const Body *body = steering->body;
    return max_float(body->max_force, body->mass * body->max_speed / steering->response);
}
#define FULL_PUSH_IS "; F = max(max_force, m × max_speed / response)"

#define WITHIN_OPTION \
    NUMBER(within, INFINITY, 0, TL_MAX_MAGNITUDE), .unit = "m", .help = "No force beyond this distance"
#define CAP_OPTION SECONDS(max_prediction, INFINITY), .help = "Look no further ahead than this"
#define TOLERANCE_OPTION LENGTH(tolerance, 0.1), .help = "Within this distance the agent has arrived"
#define UNIT_OPTION FLAG(unit, false), .help = "Always max_force in that direction, as in classic boids"

#endif
