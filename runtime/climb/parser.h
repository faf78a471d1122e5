/* The AI's driver: it reads a path, and makes the stick input that a player would. */
#ifndef TILLER_CLIMB_PARSER_H
#define TILLER_CLIMB_PARSER_H

#include "climb/moves.h"

typedef struct ClimbPlan {
    tl_climb_id section; /* zeroed when there is no plan */
    uint32_t version;    /* of that section, when it was made */
    LIST(ClimbStep) steps;
    LIST(tl_vec3) points; /* of the steps, for the spline */
    uint32_t next;        /* the step that it is making for; `count` once it is there */
    tl_vec3 target;       /* that the last input aimed at */
} ClimbPlan;

/* Returns false, and leaves no plan, when memory runs out. */
bool tl_plan_adopt(ClimbPlan *plan, const tl_allocator *allocator, const Section *section,
                   const Ascent *ascent);
void tl_plan_release(ClimbPlan *plan, const tl_allocator *allocator);

/* Finds the climber's place on its path. Returns false if it has left it. */
bool tl_plan_locate(ClimbPlan *plan, const Hold *hold);

/* Zero when no input leads on. The climber must have been located. */
tl_input tl_parse(ClimbPlan *plan, const Hold *hold, bool cuts_corners);

/* Whether a move ends at the next point, or within reach of it. */
bool tl_leads_to_next(const ClimbPlan *plan, const Hold *hold, const ClimbMove *move);

/* How near the rest of a path, from a position on it, comes to a point. */
float tl_plan_gap(const ClimbPlan *plan, tl_vec3 position, tl_vec3 point);

static inline bool plan_is_under_way(const ClimbPlan *plan)
{
    return plan->section.serial != 0 && plan->next < plan->steps.count;
}

#endif
