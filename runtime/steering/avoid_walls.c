/* Wall avoidance with three feelers: one ahead, and a shorter one to each side.
 *
 * A feeler that is through a wall pushes along the wall's normal, in proportion to how far through it is.
 * Heeding only the deepest would bounce the agent from side to side into a corner. The three are added, so
 * that in a corner both walls push, and the sum leads out. */
#include "steering/moves.h"

typedef struct Options {
    float length, lookahead, angle;
} Options;

static const tl_option_info OPTIONS[] = {
    {LENGTH(length, 4), .help = "Of the front feeler at rest, from the agent's centre"},
    {SECONDS(lookahead, 0.5), .help = "The feelers grow by the way covered in this time"},
    {NUMBER(angle, 0.9, 0, PI), .unit = "rad", .help = "Between the front feeler and each side feeler"},
};

static const float SIDE_FEELER_SHARE = 0.7f;

/* The normal of the wall that a feeler is through, times the depth. */
static tl_vec2 feel(const Steering *steering, tl_vec2 feeler)
{
    tl_vec2 start = steering->self->position, tip = vec_add(start, feeler);
    /* A hair's width, so that no feeler slips between two walls where they join. */
    float width = steering->body->radius / 1024;
    Hit hit;
    bool touches = tl_obstacles_sweep(steering->obstacles, SURFACES_AND_BOUNDS, start, feeler, width, &hit);
    draw_line(steering, start, tip, touches ? TL_INK_DANGER : TL_INK_GUIDE);
    if (!touches) return vec(0, 0);
    tl_vec2 push =
        vec_scale(hit.contact.normal, -vec_dot(feeler, hit.contact.normal) * (1 - hit.contact.share));
    draw_line(steering, tip, vec_add(tip, push), TL_INK_GOAL);
    return push;
}

typedef struct Retreat {
    tl_vec2 way; /* of length 1 */
    float time_left;
} Retreat;

/* A car cannot turn where it stands, so nose in to a corner it would shuffle for ever. When the walls have
 * stopped it, hold on to the way out until it has backed round. */
static bool is_retreating(const Steering *steering, tl_vec2 push, Retreat *retreat)
{
    const Agent *self = steering->self;
    const Body *body = steering->body;
    if (body->locomotion != LOCOMOTION_CAR || body->back_speed == 0) return false;
    bool is_stopped =
        vec_length(self->velocity) < 0.15f * body->max_speed && vec_dot(push, self->heading) < -0.25f;
    if (is_stopped && retreat->time_left <= 0)
        *retreat = (Retreat){vec_unit(push), 2 * body->turning_radius / body->back_speed};
    retreat->time_left =
        vec_dot(retreat->way, self->heading) < 0 ? max_float(0, retreat->time_left - steering->dt) : 0;
    return retreat->time_left > 0;
}

static tl_vec2 steer(Steering *steering, const void *untyped)
{
    const Options *options = untyped;
    const Agent *self = steering->self;
    const Bounds *bounds = &steering->crowd->bounds;
    /* A ghost can get outside, where the feelers would keep it out. */
    if (bounds->edges == EDGES_WALL && !box_holds(bounds->box, box_of_point(self->position)))
        return vec_with_length(offset_to(steering, box_clamp(bounds->box, self->position)),
                               2 * steering->body->max_force);

    float length = options->length + vec_length(self->velocity) * options->lookahead;
    if (steering->body->locomotion == LOCOMOTION_CAR) length += steering->body->turning_radius / 2;
    if (length <= 0) return vec(0, 0);
    tl_vec2 side = vec_scale(tl_vec_from_angle(options->angle), length * SIDE_FEELER_SHARE);
    tl_vec2 push = feel(steering, vec_scale(self->heading, length));
    push = vec_add(push, feel(steering, vec_to_world(side, self->heading)));
    push = vec_add(push, feel(steering, vec_to_world(vec(side.x, -side.y), self->heading)));
    push = vec_scale(push, 1 / length);
    Retreat *retreat = progress_of(steering);
    if (is_retreating(steering, push, retreat)) push = vec_scale(retreat->way, 2);
    return vec_scale(push, 2 * steering->body->max_force);
}

const BehaviourType tl_avoid_walls_behaviour = {
    .name = "avoid_walls",
    .help = "Turn away from walls, obstacles and the world's walled bounds",
    .formula = "2 max_force × Σ normal × depth / front feeler's length, over three feelers",
    .needs = NEEDS_PROGRESS,
    OPTIONS_OF(OPTIONS),
    .steer = steer,
};
