/* Where a rigid thing is, and how it moves. */
#ifndef TILLER_VEHICLES_POSE_H
#define TILLER_VEHICLES_POSE_H

#include "base/vec2.h"

typedef struct Pose {
    tl_vec2 position;
    tl_vec2 heading; /* of length 1 */
} Pose;

typedef struct Motion {
    tl_vec2 velocity; /* of the pose's position */
    float spin;       /* radians a second */
} Motion;

static inline bool motion_is_zero(Motion motion)
{
    return vec_is_zero(motion.velocity) && motion.spin == 0;
}

static inline tl_vec2 pose_to_world(Pose pose, tl_vec2 local)
{
    return vec_add(pose.position, vec_to_world(local, pose.heading));
}

static inline tl_vec2 pose_to_local(Pose pose, tl_vec2 point)
{
    return vec_to_local(vec_subtract(point, pose.position), pose.heading);
}

/* A pose that is given in another's frame. */
static inline Pose pose_within(Pose frame, Pose local)
{
    return (Pose){pose_to_world(frame, local.position), vec_to_world(local.heading, frame.heading)};
}

/* The velocity of a point that the thing carries along. */
static inline tl_vec2 velocity_at(Pose pose, Motion motion, tl_vec2 point)
{
    return vec_add_scaled(motion.velocity, vec_right(vec_subtract(point, pose.position)), motion.spin);
}

#endif
