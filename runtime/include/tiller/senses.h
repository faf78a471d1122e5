/* Senses: rays, sight, hearing, memory and trigger regions. All work in the plane of one floor, on the world
 * as it is now. Obstacles and vehicles are in the way; areas and the rims of floors are not. */
#ifndef TILLER_SENSES_H
#define TILLER_SENSES_H

#include "agent.h"

/* How many others an agent remembers having seen. */
#define TL_MAX_MEMORIES 16

typedef struct tl_ray {
    tl_vec2 from, to;
    float z;
    float radius;       /* of the disc that is swept along it */
    bool hits_agents;   /* other than those whose bodies cover `from` */
    tl_agent_id ignore; /* passes through this agent, and the vehicles that it drives */
} tl_ray;

/* At most one of the ids is set, and none for the walls of the world. */
typedef struct tl_ray_hit {
    bool found;
    tl_vec2 point;  /* where the ray stops. It is not brought back through a wrapping seam. */
    tl_vec2 normal; /* of length 1, toward the side that the ray came from */
    tl_obstacle_id obstacle;
    tl_vehicle_id vehicle;
    tl_agent_id agent;
} tl_ray_hit;

/* The first surface that the ray touches after its start. */
TL_API tl_status tl_world_raycast(tl_world *world, const tl_ray *ray, tl_ray_hit *hit);

/* A cone about an agent's heading. Below, NULL is the view of its kind. */
typedef struct tl_view {
    float range, fov;
} tl_view;

TL_API tl_status tl_agent_get_view(tl_world *world, tl_agent_id id, tl_view *view);

/* The target is a point or an agent. A body is seen if its centre is in range, and its
 * centre or either edge is in view. These three remember the agents that they give, unless the world may only
 * be read just then. Kinds and lists are as in tl_agent_nearby. */
TL_API tl_status tl_agent_sees(tl_world *world, tl_agent_id id, const tl_target *target, const tl_view *view,
                               bool *sees);
TL_API tl_status tl_agent_visible(tl_world *world, tl_agent_id id, const char *kind, const tl_view *view,
                                  tl_agent_list *list);
TL_API tl_status tl_agent_nearest_visible(tl_world *world, tl_agent_id id, const char *kind,
                                          const tl_view *view, tl_agent_id *nearest);

/* The outline of the ground that it sees, clockwise on the screen. It begins at the agent, unless the view is
 * a full turn. `blend` is as in tl_world_draw. The points belong to the world until the next call. */
TL_API tl_status tl_agent_get_cone(tl_world *world, tl_agent_id id, const tl_view *view, float blend,
                                   const tl_vec2 **points, int *count);

typedef struct tl_sound {
    tl_vec2 position;
    float z;
    float loudness;     /* the distance that it carries */
    float muffle;       /* the share of that, from 0 to 1, that is lost if anything is in the way */
    tl_agent_id source; /* who does not hear it; may be zero */
} tl_sound;

/* Those in reach remember it at once, and get TL_EVENT_SOUND when a step next ends. */
TL_API tl_status tl_world_sound(tl_world *world, const tl_sound *sound);

/* For drawing: one of the last few sounds, from 0 for the newest. Returns false when there are no more. */
TL_API bool tl_world_recent_sound(const tl_world *world, int index, tl_sound *sound, double *age);

typedef struct tl_memory {
    bool found;
    tl_agent_id agent; /* who was seen, or made the sound; it may have been removed since */
    tl_vec2 position;
    float z;    /* the height of its floor */
    double age; /* in seconds */
} tl_memory;

/* Of `other`; or, if that is zero, the latest of a kind, which may be NULL for any. */
TL_API tl_status tl_agent_last_seen(tl_world *world, tl_agent_id id, tl_agent_id other, const char *kind,
                                    tl_memory *memory);
TL_API tl_status tl_agent_last_heard(tl_world *world, tl_agent_id id, tl_memory *memory);

/* All that it remembers seeing, the latest first. */
TL_API tl_status tl_agent_get_memories(tl_world *world, tl_agent_id id, tl_memory memories[TL_MAX_MEMORIES],
                                       int *count);

/* Forgets `other`; or, if that is zero, all that it has seen and heard. */
TL_API tl_status tl_agent_forget(tl_world *world, tl_agent_id id, tl_agent_id other);

/* A region that gives TL_EVENT_ENTER and TL_EVENT_LEAVE to the agents whose centres come and go. */
typedef struct tl_trigger_def {
    tl_vec2 position;
    float z;
    float radius;           /* of a circle; 0 with an outline */
    const tl_vec2 *outline; /* copied; measured from `position` */
    int count;
    const char *const *kinds; /* that it notices, ending with NULL; NULL is all */
} tl_trigger_def;

TL_API tl_status tl_trigger_add(tl_world *world, const tl_trigger_def *def, tl_trigger_id *id);
TL_API bool tl_trigger_alive(const tl_world *world, tl_trigger_id id);

/* Nobody gets TL_EVENT_LEAVE, and its events that are still to come are dropped. */
TL_API tl_status tl_trigger_remove(tl_world *world, tl_trigger_id id);
TL_API tl_status tl_trigger_place(tl_world *world, tl_trigger_id id, tl_vec2 position, float z);

/* Its place and shape, without `kinds`. The outline lasts as long as the trigger. */
TL_API tl_status tl_trigger_get_shape(tl_world *world, tl_trigger_id id, tl_trigger_def *shape);

/* The living agents that the last step left inside it. It counts as a search. */
TL_API tl_status tl_trigger_agents(tl_world *world, tl_trigger_id id, tl_agent_list *list);

/* The oldest trigger that is younger than `id`. A zeroed id comes before the first, and after the last. */
TL_API tl_trigger_id tl_world_next_trigger(const tl_world *world, tl_trigger_id id);

#endif
