/* Finds which limits bit by moving copies of one agent: with its force alone, then within its top speed, then
 * in its own body, and then among obstacles. Wherever two in a row differ, a limit lies between them. */
#include "locomotion/locomotion.h"

static Agent moved(const Move *move, const Body *body)
{
    Agent agent = move->agents[0];
    tl_move(&(Move){body, move->obstacles, move->hints, move->dt, &agent, .count = 1, .fleet = move->fleet});
    return agent;
}

static bool lags(const Move *move, const Agent *agent)
{
    const Hints *hints = hints_for(move, agent);
    bool is_told = hints && !vec_is_zero(hints->facing);
    bool is_moving = vec_length(agent->velocity) > 0.01f * move->body->max_speed;
    if (move->body->locomotion == LOCOMOTION_CAR || (!is_told && !is_moving)) return false;
    return vec_distance(agent->heading, is_told ? hints->facing : vec_unit(agent->velocity)) > 1e-3f;
}

void tl_explain_move(const Move *move, tl_explanation *explanation)
{
    const Body *body = move->body;
    const Agent *before = &move->agents[0];
    Body unhindered = *body;
    unhindered.ghost = true;
    Agent in_open = moved(move, &unhindered), after = moved(move, body);
    tl_vec2 pushed = vec_add_scaled(before->velocity, before->force, move->dt / body->mass);
    tl_vec2 limited = vec_truncate(pushed, body->max_speed);

    float slight = 1e-5f * body->max_speed;
    if (vec_distance(pushed, limited) > slight) explanation->limits |= TL_LIMIT_SPEED;
    if (vec_distance(limited, in_open.velocity) > slight) explanation->limits |= TL_LIMIT_BODY;
    if (vec_distance(in_open.velocity, after.velocity) > slight) explanation->limits |= TL_LIMIT_CONTACT;
    if (lags(move, &in_open)) explanation->limits |= TL_LIMIT_TURN;
    if (move->dt > 0)
        explanation->delivered =
            vec_scale(vec_subtract(after.velocity, before->velocity), body->mass / move->dt);
}
