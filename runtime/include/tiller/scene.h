/* A scene is data: kinds of agent, each with named actions, each a list of behaviours.
 *
 * Every list ends with a zeroed entry, and NULL is an empty list. A zeroed def is a valid default.
 * Settings have the names that tl_describe_kind() and tl_describe_behaviour() list. */
#ifndef TILLER_SCENE_H
#define TILLER_SCENE_H

#include "climb.h"

typedef enum tl_value_type {
    TL_VALUE_NUMBER,
    TL_VALUE_FLAG,
    TL_VALUE_TEXT,
    TL_VALUE_POINT,
    TL_VALUE_POINTS,
    TL_VALUE_NAMES,
} tl_value_type;

typedef struct tl_setting {
    const char *name;
    tl_value_type type;
    double number; /* also a flag, as 0 or 1 */
    const char *text;
    tl_vec2 point;
    const tl_vec2 *points;
    const char *const *names;
    int count;  /* of points or names */
    bool has_z; /* of a point that is a target, as in tl_target */
    float z;
} tl_setting;

/* clang-format off */
#define TL_NUMBER(key, value) {.name = (key), .type = TL_VALUE_NUMBER, .number = (value)}
#define TL_FLAG(key, value) {.name = (key), .type = TL_VALUE_FLAG, .number = (value) ? 1 : 0}
#define TL_TEXT(key, value) {.name = (key), .type = TL_VALUE_TEXT, .text = (value)}
#define TL_POINT(key, x, y) {.name = (key), .type = TL_VALUE_POINT, .point = {(x), (y)}}

/* Lists written in place, with their closing entry. They live as long as the enclosing block. */
#define TL_SETTINGS(...) ((const tl_setting[]){__VA_ARGS__, {0}})
#define TL_BEHAVIOURS(...) ((const tl_behaviour_def[]){__VA_ARGS__, {0}})
#define TL_ACTIONS(...) ((const tl_action_def[]){__VA_ARGS__, {0}})
#define TL_KINDS(...) ((const tl_kind_def[]){__VA_ARGS__, {0}})
/* clang-format on */

typedef enum tl_event_type {
    TL_EVENT_ARRIVED,     /* came to its target */
    TL_EVENT_HIT,         /* began to touch an obstacle, a wall or a vehicle */
    TL_EVENT_STUCK,       /* is getting nowhere, short of its target */
    TL_EVENT_UNREACHABLE, /* has found that there is no way to its target */
    TL_EVENT_CLIMB,       /* has changed its climb state */
    TL_EVENT_SOUND,       /* has heard one */
    TL_EVENT_ENTER,       /* has come into a trigger */
    TL_EVENT_LEAVE,       /* has gone out of one */
    TL_EVENT_COUNT,
} tl_event_type;

typedef struct tl_event {
    tl_event_type type;
    tl_agent_id agent;
    tl_vec2 normal;                      /* of a hit: from the surface to the agent */
    tl_vehicle_id vehicle;               /* that was hit, or zero */
    tl_climb_state state, earlier_state; /* of a climb */
    tl_vec2 position;                    /* of a sound */
    tl_agent_id source;                  /* of a sound, or zero; it may have been removed since */
    tl_trigger_id trigger;               /* that was entered or left */
} tl_event;

/* The scene's own functions. They run on the thread that calls tl_world_step, in spawn order, and return
 * false to stop the step. They may change the world, except that a tl_steer_function may only read it. */
typedef bool tl_update_function(tl_world *world, double dt, void *context);
typedef bool tl_think_function(tl_world *world, tl_agent_id agent, double dt, void *context);
typedef bool tl_event_function(tl_world *world, const tl_event *event, void *context);
typedef bool tl_steer_function(tl_world *world, tl_agent_id agent, double dt, tl_vec2 *force, void *context);

typedef struct tl_behaviour_def {
    const char *type; /* such as "seek"; NULL with `steer` */
    const char *name; /* unique in its action; the type by default */
    const tl_setting *settings;
    tl_steer_function *steer; /* your own behaviour */
    void *context;            /* for `steer` */
} tl_behaviour_def;

typedef struct tl_action_def {
    const char *name;
    const tl_behaviour_def *behaviours;
    const char *combine; /* NULL takes the kind's */
} tl_action_def;

typedef struct tl_kind_def {
    const char *name;
    const tl_setting *settings;
    const tl_action_def *actions;
    const char *start; /* the first action; NULL takes the only one, or none if there are several */
    tl_think_function *think;
    tl_event_function *on_event;
    void *context; /* for `think` and `on_event` */
} tl_kind_def;

typedef struct tl_scene_def {
    const tl_box *bounds; /* NULL is unbounded */
    const char *edges;    /* "wall" (also NULL), "wrap" or "open" */
    const tl_kind_def *kinds;
    tl_update_function *update;
    void *context; /* for `update` */
} tl_scene_def;

#endif
