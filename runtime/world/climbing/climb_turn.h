/* One climber's turn in a step. */
#ifndef TILLER_WORLD_CLIMB_TURN_H
#define TILLER_WORLD_CLIMB_TURN_H

#include "world/routes/traveller.h"

typedef struct Turn {
    tl_world *world;
    Climber *climber;
    Agent *agent;
    const Body *body;
    float dt;
    bool is_travelling;
    Traveller traveller;
} Turn;

static inline bool is_ready(tl_world *world, Section *section)
{
    int64_t work = 0;
    return section && section->enabled && tl_section_refresh(section, &world->allocator, &work);
}

static inline Hold hold_of(const Turn *turn, const Section *section, Grip grip)
{
    const Climbing *body = &turn->climber->body;
    return (Hold){section,       turn->body, tl_tags_of(turn->world, turn->agent), grip, body->position,
                  body->heading, turn->dt};
}

/* climb_step.c. Begins the move unless somebody is in its way, or it ends on a clue with no room to stand. */
bool tl_try_move(const Turn *turn, const Hold *hold, ClimbMove move);

/* climb_entry.c */
void tl_step_on_ground(const Turn *turn);

#endif
