/* Context steering: rate a ring of directions, and only then choose one.
 *
 * Forces lose their reasons when they are added, so "toward the goal" and "away from the rock" can cancel.
 * Here each direction keeps its interest and its danger apart. All but the least dangerous are struck out,
 * and the most interesting of the rest wins. The ring starts at the target, so a clear way is taken exactly.
 */
#include "steering/moves.h"
#include "steering/neighbours.h"

enum { MOST_DIRECTIONS = 64 };

typedef struct Options {
    int directions;
    float length, lookahead, margin, inertia;
    TargetOption threat;
} Options;

static const tl_option_info OPTIONS[] = {
    {INTEGER(directions, 24, 4, MOST_DIRECTIONS), .help = "In the ring"},
    {LENGTH(length, 2), .help = "How far danger is felt at rest"},
    {SECONDS(lookahead, 1), .help = "That grows by the way covered in this time"},
    {LENGTH(margin, 0.8), .help = "The room to leave"},
    {NUMBER(inertia, 0.4, 0, 10), .help = "Interest in the present heading, against 1 for the target"},
    {TARGET(threat), .help = "A slot or point to keep away from, while it is within `range`"},
};

/* Dangers that differ by less than this are as good as each other. */
static const float INDIFFERENCE = 0.05f;

typedef struct Ring {
    const Steering *steering;
    int count;
    float length;
    tl_vec2 directions[MOST_DIRECTIONS];
    float danger[MOST_DIRECTIONS]; /* from 0, clear, to 1, touching */
} Ring;

static void lay_out(Ring *ring, tl_vec2 first)
{
    tl_vec2 turn = tl_vec_from_angle(2 * PI / ring->count);
    for (int i = 0; i < ring->count; i++) {
        ring->directions[i] = i == 0 ? first : vec_to_world(turn, ring->directions[i - 1]);
        ring->danger[i] = 0;
    }
}

/* `drift` is how far the shape moves while the agent covers the ring's length. */
static void mark_shape(Ring *ring, const Capsule *shape, tl_vec2 drift, float radius)
{
    for (int i = 0; i < ring->count; i++) {
        tl_vec2 motion = vec_subtract(vec_scale(ring->directions[i], ring->length), drift);
        Contact contact;
        if (tl_capsule_sweep(shape, ring->steering->self->position, motion, radius, &contact))
            ring->danger[i] = max_float(ring->danger[i], 1 - contact.share);
    }
}

static void mark_bodies(Ring *ring, float margin, const Agent *target)
{
    const Steering *steering = ring->steering;
    tl_vec2 position = steering->self->position;
    float radius = steering->body->radius + margin, max_speed = steering->body->max_speed;
    ObstacleScan surfaces = obstacle_scan(steering->obstacles, box_around(position, ring->length + radius));
    for (Surface surface; tl_next_surface(&surfaces, &surface);)
        mark_shape(ring, &surface.capsule, vec(0, 0), radius);

    NeighbourScan neighbours = tl_neighbours(steering);
    for (Neighbour other; tl_next_neighbour(&neighbours, &other);) {
        tl_vec2 centre = vec_add(position, other.offset);
        tl_vec2 drift = vec_scale(other.agent->velocity, max_speed > 0 ? ring->length / max_speed : 0);
        if (other.agent != target)
            mark_shape(ring, &(Capsule){centre, centre, 0}, drift, other.radii + margin);
    }
}

static void mark_threat(Ring *ring, const Options *options)
{
    Target threat;
    if (!tl_find_target(ring->steering, &options->threat, &threat)) return;
    tl_vec2 offset = offset_to(ring->steering, threat.position), line = vec_unit(offset);
    float range = ring->steering->behaviour->neighbourhood.range, distance = vec_length(offset);
    for (int i = 0; i < ring->count && distance < range; i++)
        ring->danger[i] =
            max_float(ring->danger[i], vec_dot(line, ring->directions[i]) * (1 - distance / range));
}

static int choose(const Ring *ring, float inertia)
{
    float least_danger = 1, most_interest = -INFINITY;
    for (int i = 0; i < ring->count; i++) least_danger = min_float(least_danger, ring->danger[i]);
    int best = 0;
    for (int i = 0; i < ring->count; i++) {
        float interest = vec_dot(ring->directions[i], ring->directions[0]);
        /* Inertia settles which way round to go. It must not hold the agent off a clear way to the target. */
        interest += inertia * (i == 0 ? 1 : vec_dot(ring->directions[i], ring->steering->self->heading));
        if (ring->danger[i] > least_danger + INDIFFERENCE || interest <= most_interest) continue;
        most_interest = interest;
        best = i;
    }
    return best;
}

static void draw_ring(const Ring *ring, int best)
{
    tl_vec2 position = ring->steering->self->position;
    for (int i = 0; i < ring->count; i++) {
        tl_ink ink = i == best ? TL_INK_GOAL : ring->danger[i] > 0 ? TL_INK_DANGER : TL_INK_GUIDE;
        draw_line(ring->steering, position,
                  vec_add_scaled(position, ring->directions[i], ring->length * (1 - ring->danger[i])), ink);
    }
}

static tl_vec2 steer(Steering *steering, const void *untyped)
{
    const Options *options = untyped;
    const Agent *self = steering->self;
    Ring ring = {steering, options->directions,
                 .length = options->length + vec_length(self->velocity) * options->lookahead};
    tl_vec2 first = self->heading;
    Target goal;
    if (tl_find_target(steering, &steering->behaviour->shared.target, &goal)) {
        first = vec_unit_or(offset_to(steering, goal.position), first);
        ring.length = min_float(ring.length, vec_length(offset_to(steering, goal.position)));
    }
    lay_out(&ring, first);
    mark_bodies(&ring, options->margin, goal.agent);
    mark_threat(&ring, options);
    int best = choose(&ring, options->inertia);
    if (steering->draw) draw_ring(&ring, best);

    tl_vec2 wanted = vec_scale(ring.directions[best], steering->body->max_speed * (1 - ring.danger[best]));
    return best == 0 ? toward(steering, wanted) : firmly_toward(steering, wanted);
}

const BehaviourType tl_context_behaviour = {
    .name = "context",
    .help = "Take the safe direction that leads most toward the target, past obstacles, walls and neighbours",
    .formula = "toward(max_speed × (1 − danger) × the most interesting of the least dangerous directions); "
               "firmly on a detour",
    .needs = TAKES_TARGET | NEEDS_NEIGHBOURS,
    OPTIONS_OF(OPTIONS),
    .steer = steer,
};
