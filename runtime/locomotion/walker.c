/* The walker: a point mass with a front. It can turn without moving, but only at a rate, and until it has
 * turned it side-steps or backs, which is slower than walking. */
#include "locomotion/locomotion.h"

/* Radians a second, when the kind sets no max_turn_rate: an about-face takes half a second. */
static const float USUAL_TURN_RATE = 2 * (float)PI;

/* The speeds that the body can reach form two half ellipses, one ahead and one behind. */
static tl_vec2 within_gait(tl_vec2 velocity, tl_vec2 heading, const Body *body)
{
    tl_vec2 local = vec_to_local(velocity, heading);
    float along = local.x >= 0 ? body->max_speed : body->back_speed;
    if (along == 0) local.x = 0;
    if (body->side_speed == 0) local.y = 0;
    float effort = vec_length(
        vec(along > 0 ? local.x / along : 0, body->side_speed > 0 ? local.y / body->side_speed : 0));
    return vec_to_world(vec_scale(local, 1 / max_float(1, effort)), heading);
}

void tl_accelerate_walkers(const Move *move)
{
    const Body *body = move->body;
    tl_accelerate_points(move);
    tl_turn(move, isinf(body->max_turn_rate) ? USUAL_TURN_RATE : body->max_turn_rate);
    for (Agent *agent = move->agents; agent < move->agents + move->count; agent++)
        agent->velocity = within_gait(agent->velocity, agent->heading, body);
}
