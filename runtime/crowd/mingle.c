/* A solid agent's step: find its neighbours, avoid them, accelerate, keep out of them, and move. */
#include "crowd/crowd.h"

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
    tl_find_nearest(mingling);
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
    /* An idler's place was inside another body, so there is no going back to it. */
    if (!vec_is_zero(parting) && move->body->avoidance && !mingling->stance.has_destination)
        mingling->stance.home = agent->position;
    mingling->stance.velocity = agent->velocity;
    tl_turn_after_travel(move);
}
