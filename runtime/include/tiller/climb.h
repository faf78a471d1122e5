/* Climbing: sections of marked-up wall, paths on them, and the stick that moves a climber. */
#ifndef TILLER_CLIMB_H
#define TILLER_CLIMB_H

#include "path.h"

#define TL_MAX_ELEMENTS (1 << 16) /* of a section, with its clues */
#define TL_MAX_TAGS 64            /* different ones in a world */

typedef struct tl_climb_id {
    uint32_t serial;
} tl_climb_id;

typedef enum tl_element_type {
    TL_ELEMENT_LEDGE,
    TL_ELEMENT_PIPE,
    TL_ELEMENT_LADDER,
    TL_ELEMENT_CLUE, /* an edge on a floor, where a climb begins or ends */
} tl_element_type;

/* Begin with tl_default_element. */
typedef struct tl_element {
    tl_element_type type;
    tl_vec3 from, to;
    tl_vec2 normal;  /* out of the wall, of any length; zero is worked out */
    float thickness; /* its volume is all that lies within half this of the segment */
    bool hang, stand, enabled;
    const char *const *tags; /* ends with NULL; copied. Who has any of them may use it; with none, all may. */
} tl_element;

TL_API tl_element tl_default_element(tl_element_type type);

/* A solid box, turned by `angle` about its upright axis. No leap passes through it. */
typedef struct tl_blocker {
    tl_vec3 min, max;
    float angle;
} tl_blocker;

/* Begin with tl_default_climb_def. */
typedef struct tl_climb_def {
    const tl_element *elements; /* copied, and numbered from 1; clues too */
    int element_count;
    const tl_blocker *blockers; /* copied */
    int blocker_count;
    float jump;    /* the longest leap in any direction */
    float drop;    /* the longest leap downward, which reaches no further sideways than `jump` */
    float angle;   /* the most that two facings may differ across a leap; INFINITY is no limit */
    float spacing; /* between the points that leaps are tested from; 0 is the two ends and the centre */
} tl_climb_def;

TL_API tl_climb_def tl_default_climb_def(void);

TL_API tl_status tl_climb_add(tl_world *world, const tl_climb_def *def, tl_climb_id *id);
TL_API tl_status tl_climb_remove(tl_world *world, tl_climb_id id);
TL_API bool tl_climb_alive(const tl_world *world, tl_climb_id id);

/* The oldest section that is younger than `id`. A zeroed id comes before the first, and after the last. */
TL_API tl_climb_id tl_world_next_climb(const tl_world *world, tl_climb_id id);

/* The section as it is now. The lists, and their tags, are valid until it next changes. */
TL_API tl_status tl_climb_get(tl_world *world, tl_climb_id id, tl_climb_def *def, bool *enabled);

/* Whoever holds a section or an element that is disabled, or a section that is removed, falls. */
TL_API tl_status tl_climb_enable(tl_world *world, tl_climb_id id, bool enabled);
TL_API tl_status tl_climb_add_element(tl_world *world, tl_climb_id id, const tl_element *element,
                                      int *number);
TL_API tl_status tl_climb_set_element(tl_world *world, tl_climb_id id, int number, const tl_element *element);

typedef enum tl_link_type {
    TL_LINK_ALONG, /* one element */
    TL_LINK_TOUCH, /* from one element to another, within the node that they share */
    TL_LINK_JUMP,
    TL_LINK_DROP, /* too long to jump back */
} tl_link_type;

/* One way only: a jump is there twice. */
typedef struct tl_link {
    tl_link_type type;
    tl_vec3 from, to;
    int from_element, to_element;
} tl_link;

/* Hands over each link of the mesh. */
TL_API tl_status tl_climb_visit_links(tl_world *world, tl_climb_id id,
                                      void (*visit)(void *context, const tl_link *link), void *context);

typedef struct tl_climb_path_def {
    tl_vec3 start, goal;     /* each is taken to the nearest point of the mesh, if that is within `jump` */
    const char *kind;        /* whose name is a tag, and whose speeds and `climb_cost` count; may be NULL */
    const char *const *tags; /* more of them, ending with NULL; may be NULL */
} tl_climb_path_def;

/* That there is no way is an outcome, and no error. */
TL_API tl_status tl_climb_path(tl_world *world, tl_climb_id id, const tl_climb_path_def *def, tl_path *path);

/* The point that lies a distance along the Bézier spline through some points; beyond an end, that end. */
TL_API tl_vec3 tl_spline_point(const tl_vec3 *points, int count, float distance);
TL_API float tl_spline_length(const tl_vec3 *points, int count);

/* The distance along it of its nearest point to another. */
TL_API float tl_spline_place(const tl_vec3 *points, int count, tl_vec3 point);

/* A stick, in the agent's own frame. Each axis runs from −1 to 1. */
typedef struct tl_input {
    float right, forward, up;
} tl_input;

/* A player takes over, and this input holds until the next. After a release, the agent's action does. */
TL_API tl_status tl_agent_control(tl_world *world, tl_agent_id id, tl_input input);
TL_API tl_status tl_agent_release(tl_world *world, tl_agent_id id);

/* That of the last step, whoever made it. */
TL_API tl_status tl_agent_get_input(tl_world *world, tl_agent_id id, tl_input *input);

typedef enum tl_climb_state {
    TL_CLIMB_GROUND,
    TL_CLIMB_JUMP_TO_LEDGE, /* the entries */
    TL_CLIMB_MOUNT_LADDER,
    TL_CLIMB_DROP_TO_LEDGE,
    TL_CLIMB_HANG, /* on an element */
    TL_CLIMB_SHIMMY,
    TL_CLIMB_STAND,
    TL_CLIMB_CLIMB,
    TL_CLIMB_JUMP_SIDEWAYS, /* between two */
    TL_CLIMB_JUMP_UP,
    TL_CLIMB_JUMP_BACK,
    TL_CLIMB_FLIP,
    TL_CLIMB_DROP,
    TL_CLIMB_MOUNT_TOP, /* the exits */
    TL_CLIMB_DROP_TO_FLOOR,
    TL_CLIMB_FALL,
    TL_CLIMB_STATE_COUNT,
} tl_climb_state;

/* Such as "jump_up"; NULL for no state. */
TL_API const char *tl_climb_state_name(tl_climb_state state);

typedef struct tl_climber {
    tl_climb_state state;
    bool is_controlled;
    tl_climb_id section; /* that it is on or going to; or zeroed */
    int element;         /* that it holds or is leaping to; or 0 */
    const tl_vec3 *path; /* that the parser's spline runs through; valid until the next step */
    int path_count;
    tl_vec3 target; /* the point of that spline that its last input aimed at */
} tl_climber;

TL_API tl_status tl_agent_get_climber(tl_world *world, tl_agent_id id, tl_climber *climber);

/* It lets go, and falls to the floor below. On the ground it does nothing. */
TL_API tl_status tl_agent_knock_off(tl_world *world, tl_agent_id id);

/* Gives or takes a tag. An agent always has its kind's name. */
TL_API tl_status tl_agent_tag(tl_world *world, tl_agent_id id, const char *tag, bool has);

#endif
