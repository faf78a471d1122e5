/* A world's climb sections, and journeys that cross floors through them. */
#ifndef TILLER_WORLD_SECTIONS_H
#define TILLER_WORLD_SECTIONS_H

#include "climb/search.h"
#include "space/agent.h"
#include "tiller/navigation.h"

typedef struct Sections {
    LIST(Section) all; /* oldest first */
    uint32_t last_serial;
    uint32_t version; /* counts the changes to any */
    ClimbSearch search;
    char *tags[TL_MAX_TAGS]; /* their names, by bit */
    int tag_count;
    Ascent ascent; /* of the last tl_climb_path, as are the points */
    LIST(tl_vec3) points;
    struct Itinerary *itinerary; /* the memory of journeys; NULL before the first */
} Sections;

/* section.c. NULL for one that has been removed. The pointer lasts until a section is added or removed. */
Section *tl_find_section(const tl_world *world, tl_climb_id id);
void tl_sections_release(Sections *sections, const tl_allocator *allocator);

tl_status tl_fail_no_section(tl_world *world);
tl_status tl_fail_to_mesh(tl_world *world, const Section *section);
tl_status tl_check_density(tl_world *world); /* fails if an enabled section has been found too dense */

/* markup.c. The first leaves the lists to the second, whose errors name the element by `number`. */
tl_status tl_check_climb_def(tl_world *world, const tl_climb_def *def);
tl_status tl_read_element(tl_world *world, const tl_element *given, int number, Element *element);
tl_status tl_check_point3(tl_world *world, const char *what, tl_vec3 point);

/* tags.c. A tag's bit; 0 if the world has not met it. Interning gives it one, and fails past TL_MAX_TAGS. */
uint64_t tl_tag_bit(const tl_world *world, const char *name);
tl_status tl_intern_tag(tl_world *world, const char *name, uint64_t *bit);

/* Keeps only the oldest, to undo the interning of a call that has failed. */
void tl_forget_tags(Sections *sections, const tl_allocator *allocator, int kept);

/* section_query.c. Who asks for a path, by the `kind` and `tags` of its def. Either may be NULL. */
tl_status tl_climb_user_named(tl_world *world, const char *kind, const char *const *tags, ClimbUser *user);

static inline ClimbUser climb_user_of(const Body *body, uint64_t tags)
{
    return (ClimbUser){tags, body->climb_cost == CLIMB_COST_TIME,
                       .paces = {body->shimmy_speed, body->climb_speed, body->leap_speed}};
}

/* On a floor, or on a wall. */
typedef struct Whereabouts {
    tl_vec2 position;
    uint16_t level;
    tl_climb_id section; /* zeroed on a floor, and then there is no grip */
    Grip grip;
} Whereabouts;

/* How far from a clue a body's centre may be, to take off from it or to come down from it. */
static inline float clue_reach(float clearance)
{
    return 2 * clearance;
}

/* footing.c. Where a body stands to use a point of a clue: the point itself if there is room, or else a free
 * place on that floor within clue_reach, to the side of the clue's normal if it can. False if there is none.
 */
bool tl_footing(tl_world *world, const Section *section, Grip clue, float radius, Whereabouts *footing);

typedef struct JourneyRequest {
    Whereabouts start, goal;
    float radius; /* the clearance */
    float speed;  /* on a floor, for a user who counts time */
    ClimbUser user;
    tl_path_algorithm algorithm;
    bool partial;
    bool is_for_agent; /* as `navigate` asks: within the step's budget, and forgiving about blocked ends */
} JourneyRequest;

/* Its lists belong to the world, until the next journey. */
typedef struct Journey {
    tl_path path;   /* the whole of it */
    int walk_count; /* of its first points, those on the first floor, up to the footing; 0 if it starts on a
                       wall */
    tl_climb_id section;  /* of its first climb; zeroed if it only walks */
    const Ascent *climb;  /* from a clue or the start, to a clue or the goal; no step between is on a clue */
    bool used_stale_mesh; /* having waited too long for its patch */
} Journey;

typedef enum JourneyResult { JOURNEY_PLANNED, JOURNEY_WAITS, JOURNEY_NO_MEMORY } JourneyResult;

/* footing.c. What a point means: a grip, if it is nearer to an element than to any floor
 * under or over it, and within half the section's `jump`. */
Whereabouts tl_whereabouts_of(const tl_world *world, tl_vec3 point, uint64_t tags);

/* journey.c */
JourneyResult tl_plan_journey(tl_world *world, const JourneyRequest *request, Journey *journey);
void tl_itinerary_release(struct Itinerary *itinerary, const tl_allocator *allocator);

#endif
