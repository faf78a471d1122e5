/* The core draws nothing. It hands shapes, in world coordinates, to a table of your functions. */
#ifndef TILLER_DEBUG_H
#define TILLER_DEBUG_H

#include "obstacle.h"

/* An agent as it should be shown. */
typedef struct tl_agent_pose {
    tl_agent_id id;
    tl_vec2 position;
    tl_vec2 heading; /* smoothed, of length 1 */
    float radius;
    int kind, action; /* their places in the scene's lists, from 0; −1 is no action */
    float z;
} tl_agent_pose;

/* What a line of a behaviour's drawing means, so that you can colour it. */
typedef enum tl_ink {
    TL_INK_GUIDE,     /* a construction line: a range, a feeler, a path */
    TL_INK_GOAL,      /* what it steers toward */
    TL_INK_DANGER,    /* what it steers away from */
    TL_INK_NEIGHBOUR, /* from the agent to one that it senses */
} tl_ink;

/* Any function may be NULL. None may change the world. */
typedef struct tl_debug_draw {
    void (*agent)(void *context, const tl_agent_pose *pose);
    void (*obstacle)(void *context, tl_obstacle_id id, const tl_obstacle_def *obstacle);
    void (*line)(void *context, tl_vec2 from, tl_vec2 to, tl_ink ink);
    void (*circle)(void *context, tl_vec2 centre, float radius, tl_ink ink);
    void *context;
} tl_debug_draw;

/* Every obstacle, then every agent. `blend` runs from 0, before the last step, to 1, the present. */
TL_API void tl_world_draw(const tl_world *world, float blend, const tl_debug_draw *draw);

/* One agent as tl_world_draw shows it. */
TL_API tl_status tl_agent_get_pose(tl_world *world, tl_agent_id id, float blend, tl_agent_pose *pose);

/* The inner workings of the agent's behaviours in the last step, as lines and circles. They are worked out
 * again on request, so a step pays nothing for them. */
TL_API tl_status tl_agent_draw_steering(tl_world *world, tl_agent_id id, const tl_debug_draw *draw);

#endif
