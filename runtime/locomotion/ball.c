/* The ball: a point mass that rolling friction slows at a steady rate, until it stops. */
#include "locomotion/locomotion.h"

void tl_accelerate_balls(const Move *move)
{
    tl_accelerate_points(move);
    float loss = move->body->friction * move->dt;
    for (Agent *agent = move->agents; agent < move->agents + move->count; agent++)
        agent->velocity = vec_with_length(agent->velocity, max_float(0, vec_length(agent->velocity) - loss));
}
