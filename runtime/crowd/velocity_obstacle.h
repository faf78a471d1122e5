/* Reciprocal velocity obstacles (ORCA: van den Berg, Guy, Lin and Manocha, 2011).
 *
 * The relative velocities that would bring two bodies together within the horizon form a cone with a rounded
 * tip. The least change that gets out of it, by the tip or by a side, gives each a half-plane of allowed
 * velocities. Both ways out are worked out and then one is picked, so that this can run in vector lanes. */
#ifndef TILLER_CROWD_VELOCITY_OBSTACLE_H
#define TILLER_CROWD_VELOCITY_OBSTACLE_H

#include "base/lane_maths.h"

typedef struct Cones {
    Vecs offset;           /* to the other body */
    Lanes distance, reach; /* between their centres: now, and the least that is wanted */
    float horizon;         /* in seconds */
} Cones;

/* As HalfPlane. */
typedef struct HalfPlanes {
    Vecs normal;
    Lanes limit;
} HalfPlanes;

/* `share` of the least change that takes the relative velocity out of the cone falls to this agent. */
static inline HalfPlanes velocity_obstacle(Cones cone, Vecs own, Vecs theirs, Lanes share)
{
    Lanes closeness = 1 / cone.distance;
    Vecs toward = vecs_scale(cone.offset, closeness);
    Lanes reach = lanes_min(cone.reach, 0.9999f * cone.distance);
    Lanes sine = reach * closeness, cosine = lanes_root(1 - sine * sine);
    Vecs relative = vecs_subtract(own, theirs);

    Vecs from_tip = vecs_subtract(relative, vecs_scale(cone.offset, lanes_of(1 / cone.horizon)));
    Lanes squared = vecs_dot(from_tip, from_tip), length = lanes_root(squared);
    Vecs by_tip = vecs_scale(from_tip, 1 / lanes_max(length, lanes_of(FLT_MIN)));
    Lanes past_tip = length - reach * (1 / cone.horizon);

    Lanes across = lanes_pick(vecs_cross(toward, relative) >= 0, cosine, -cosine);
    Vecs by_side = vecs_to_world((Vecs){-sine, across}, toward);
    Lanes past_side = vecs_dot(relative, by_side);

    Lanes back = -vecs_dot(from_tip, toward);
    Mask is_by_tip = (back > 0) & (back * back > sine * sine * squared);
    Vecs outward = vecs_pick(is_by_tip, by_tip, by_side);
    return (HalfPlanes){{-outward.x, -outward.y},
                        share * lanes_pick(is_by_tip, past_tip, past_side) - vecs_dot(own, outward)};
}

#endif
