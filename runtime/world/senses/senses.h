/* What the senses keep. All of it is empty in a world that uses none.
 *
 *   rays.c          what is in the way, and ray casts
 *   sight.c         who sees whom
 *   cone.c          the outline of a view
 *   hearing.c       sounds
 *   memories.c      what each agent has seen and heard
 *   trigger.c       the list of triggers, and their public calls
 *   trigger_step.c  who has come and gone in a step
 *   senses.c        the queue of their events, their hash and their release */
#ifndef TILLER_WORLD_SENSES_H
#define TILLER_WORLD_SENSES_H

#include "base/list.h"
#include "geometry/box_tree.h"
#include "geometry/ray.h"
#include "space/agent.h"
#include "space/bounds.h"
#include "tiller/scene.h"
#include "tiller/senses.h"

enum { RECENT_SOUNDS = 32 };
#define NO_STAY UINT32_MAX

typedef struct Glimpse {
    tl_agent_id agent;
    tl_vec2 position;
    double time;
    uint64_t kind; /* the hash of its name, which outlasts a change of scene */
    float distance;
    float z; /* of its floor */
} Glimpse;

typedef struct Recollection {
    Glimpse *seen; /* the latest first, then the nearest; made when it first sees somebody */
    int seen_count;
    bool has_heard;
    Glimpse heard;
} Recollection;

typedef struct PastSound {
    tl_sound sound;
    double time;
} PastSound;

typedef struct Trigger {
    tl_trigger_id id;
    tl_trigger_def shape; /* owns its outline */
    tl_box box;           /* measured from its position */
    tl_vec2 origin;       /* its position, in the image of a wrapping world that holds its middle */
    uint64_t *kinds;      /* hashes of names; NULL is all */
    uint32_t kind_count;
    uint32_t first_stay;
} Trigger;

/* An agent is inside a trigger. Either may have been removed since the last step. */
typedef struct Stay {
    tl_agent_id agent;
    tl_trigger_id trigger;
    uint32_t next; /* of the same trigger */
} Stay;

typedef LIST(Stay) Stays;

/* A trigger that the agent in hand touches in this step. */
typedef struct Touch {
    tl_trigger_id trigger;
    float share; /* of its move, before it first did */
    bool was_inside, is_inside;
} Touch;

typedef struct Senses {
    Recollection *recollections; /* by slot */
    uint32_t recollection_count;
    LIST(tl_event) events; /* still to be delivered */

    PastSound sounds[RECENT_SOUNDS]; /* a ring */
    uint64_t sound_count;

    LIST(Trigger) triggers; /* oldest first */
    uint32_t last_trigger;
    BoxTree tree; /* of the triggers, unless stale */
    bool is_stale;
    Stays stays; /* by agent's serial, then by trigger's */

    /* Scratch */
    Stays next_stays;
    LIST(Touch) touches;
    LIST(tl_agent_id) listeners;
    LIST(double) bearings;
    LIST(tl_vec2) outline;
} Senses;

/* A piece of what may be in a ray's way. */
typedef struct Screen {
    Capsule capsule;
    tl_obstacle_id obstacle;
    tl_vehicle_id vehicle;
    tl_agent_id agent;
} Screen;

typedef struct Cast Cast;

/* `ray` is the cast's, moved into the image of the world where the screen is. */
typedef void ScreenVisitor(Cast *cast, const Ray *ray, const Screen *screen);

struct Cast {
    tl_world *world;
    Ray ray; /* starts within the bounds of a wrapping world */
    uint16_t level;
    uint32_t drivers[2]; /* serials, or 0: their vehicles are not in the way */
    bool hits_walls;     /* of the world */
    ScreenVisitor *visit;
    void *context;

    bool found;
    Contact contact;
    Screen screen;
};

/* rays.c. The first visits all that the ray may touch; the second finds what it touches first. */
void tl_visit_screens(Cast *cast);
bool tl_cast(Cast *cast);

/* Whether nothing comes before the end of a line. The vehicles of the two agents do not count. */
bool tl_line_is_clear(tl_world *world, uint16_t level, Ray line, tl_agent_id first, tl_agent_id second);

/* The shortest line between two points within the bounds. */
Ray tl_shortest_line(const Bounds *bounds, tl_vec2 from, tl_vec2 to);

/* sight.c. Checks the view that is given, or takes the kind's. */
tl_status tl_choose_view(tl_world *world, tl_agent_id id, const tl_view *given, tl_view *view);

/* memories.c. The first two make room, for anyone to hear and for one to see; the third needs that room. */
bool tl_reserve_recollections(tl_world *world);
bool tl_reserve_glimpses(tl_world *world, const Agent *agent);
void tl_note_seen(tl_world *world, const Agent *agent, const Agent *other);
void tl_clear_recollection(tl_world *world, uint32_t slot);

/* trigger.c. NULL when there is none. */
Trigger *tl_find_trigger(const Senses *senses, tl_trigger_id id);
void tl_trigger_release(Trigger *trigger, const tl_allocator *allocator);

/* trigger_step.c. Straight after the agents have moved. */
void tl_watch_triggers(tl_world *world);

/* senses.c */
tl_status tl_check_span(tl_world *world, const char *what, float value, double most); /* from 0 to `most` */
tl_status tl_deliver_sensed(tl_world *world);
uint64_t tl_hash_senses(uint64_t hash, const tl_world *world);
void tl_senses_release(tl_world *world);

#endif
