/* The point mass: it accelerates equally well in any direction, up to its top speed. */
#include "locomotion/locomotion.h"

void tl_accelerate_points(const Move *move)
{
    float speed_per_force = move->dt / move->body->mass, max_speed = move->body->max_speed;
    for (Agent *agent = move->agents; agent < move->agents + move->count; agent++)
        agent->velocity =
            vec_truncate(vec_add_scaled(agent->velocity, agent->force, speed_per_force), max_speed);
}
