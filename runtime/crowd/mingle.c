/* A solid agent's step: find its neighbours, avoid them, accelerate, keep out of them, and move. */
#include "crowd/crowd.h"

#include "base/hash.h"

/* A direction that two agents on one spot agree on, each taking one end of it. */
static tl_vec2 parting_line(const Agent *self, const Agent *other)
{
    uint32_t a = self->id.serial, b = other->id.serial;
    tl_vec2 line = tl_vec_from_angle((double)(hash_word(a < b ? a : b, a < b ? b : a) >> 44));
    return a < b ? line : vec_scale(line, -1);
}

/* Keeps the list in order. Beyond those that could touch in this step, it keeps only the nearest few. */
static void note_near(Mingling *mingling, Near near, float touching)
{
    int place = mingling->near_count;
    bool is_full =
        place == MOST_NEAR || (place >= AVOIDED_NEIGHBOURS && mingling->near[place - 1].gap > touching);
    if (is_full && near.gap >= mingling->near[--place].gap) return;
    mingling->near_count = place + 1;
    for (; place > 0 && near.gap < mingling->near[place - 1].gap; place--)
        mingling->near[place] = mingling->near[place - 1];
    mingling->near[place] = near;
}

static void look_round(Mingling *mingling, float sight, float touching)
{
    const Crowd *crowd = mingling->throng->crowd;
    const Agent *self = mingling->move->agents;
    float radius = mingling->move->body->radius, range = radius + mingling->throng->largest_radius + sight;
    GridScan scan = tl_grid_scan(&crowd->grid, self->position, self->position, range);
    for (uint32_t begin, end; grid_next_span(&scan, &begin, &end);) {
        for (const Agent *other = &crowd->agents[begin]; other < &crowd->agents[end]; other++) {
            tl_vec2 offset = bounds_offset(&crowd->bounds, self->position, other->position);
            float squared = vec_length_squared(offset);
            if (squared >= range * range || other->id.serial == self->id.serial ||
                other->level != self->level)
                continue;
            const Body *body = &crowd->bodies[other->kind];
            float gap = sqrtf(squared) - (radius + body->radius);
            if (gap < sight && (body->solid || mingling->move->body->avoidance))
                note_near(mingling, (Near){other, offset, .gap = gap}, touching);
        }
    }
    for (Near *near = mingling->near; near < mingling->near + mingling->near_count; near++)
        near->normal = vec_length_squared(near->offset) > TINY_SQUARED ? vec_unit(near->offset)
                                                                       : parting_line(self, near->agent);
}

/* In a press the nearest few are close by, so the agent looks little further than it had to last time. */
static void find_neighbours(Mingling *mingling)
{
    const Body *body = mingling->move->body;
    const Stance *before = stance_of(mingling->throng, mingling->move->agents);
    float closing = body->max_speed + mingling->throng->top_speed;
    float touching = closing * mingling->move->dt + body->radius / 16,
          furthest = body->avoidance ? closing * body->horizon : 0;
    float sight = max_float(touching, before ? min_float(furthest, before->sight) : furthest);
    mingling->near_count = 0;
    look_round(mingling, sight, touching);
    bool has_enough = mingling->near_count >= AVOIDED_NEIGHBOURS;
    mingling->stance.sight =
        (has_enough ? max_float(0, mingling->near[AVOIDED_NEIGHBOURS - 1].gap) : 1.25f * sight) +
        body->radius / 2;
}

void tl_keep_from_walls(const Mingling *mingling, Choice *choice, float time)
{
    const Move *move = mingling->move;
    tl_vec2 position = move->agents->position;
    float reach = choice->radius * time;
    if (move->body->ghost) return;
    ObstacleScan scan = obstacle_scan(move->obstacles, box_around(position, move->body->radius + reach));
    for (Surface surface; tl_next_surface(&scan, &surface) && choice->count < MOST_HALF_PLANES - MOST_NEAR;) {
        Gap gap = tl_capsule_gap(&surface.capsule, position);
        float room = max_float(0, gap.distance - move->body->radius);
        if (room < reach) tl_choice_limit(choice, (HalfPlane){vec_scale(gap.normal, -1), room / time});
    }
}

/* In a press the velocity is small and points anywhere, so a heading that followed it would spin. */
static void keep_facing(const Mingling *mingling)
{
    Agent *agent = mingling->move->agents;
    const Stance *stance = &mingling->stance;
    Hints *hints = &mingling->throng->hints[agent->id.slot];
    bool is_pressed = mingling->near_count > 0 && mingling->near[0].gap < 2 * mingling->move->body->radius;
    if (!is_pressed || mingling->move->body->locomotion == LOCOMOTION_CAR) return;
    if (!(agent->flags & AGENT_HINTED)) *hints = (Hints){0};
    agent->flags |= AGENT_HINTED;
    tl_vec2 way = vec_add_scaled(agent->velocity, stance->wish, 0.5f);
    if (vec_is_zero(hints->facing))
        hints->facing = stance->is_resting ? agent->heading : vec_unit_or(way, agent->heading);
}

void tl_mingle(Mingling *mingling, const Throng *throng, const Agent *before, Move *move)
{
    Agent *agent = move->agents;
    tl_vec2 steering_force = agent->force;
    mingling->throng = throng;
    mingling->move = move;
    mingling->before = before;
    mingling->force = steering_force;
    mingling->avoiding.count = 0;
    find_neighbours(mingling);
    if (move->body->avoidance) tl_avoid(mingling);
    if (move->body->avoidance) keep_facing(mingling);

    agent->force = mingling->force;
    tl_accelerate(move);
    agent->force = steering_force;
    tl_vec2 velocity = tl_stay_solid(mingling, agent->velocity), parting = tl_parting_velocity(mingling);
    agent->velocity =
        vec_is_zero(parting)
            ? velocity
            : vec_truncate(vec_add(velocity, parting), max_float(move->body->max_speed, vec_length(parting)));
    tl_travel(move);
    /* Parting moves a body but gives it no speed, so nobody is shot away. */
    if (!vec_is_zero(parting)) agent->velocity = velocity;
    mingling->stance.velocity = agent->velocity;
    tl_turn_after_travel(move);
}
