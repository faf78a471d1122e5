/* The part of a move that all bodies share. */
#include "locomotion/locomotion.h"

const char *const tl_locomotion_names[] = {"point", "ball", NULL};

/* Shares of max_speed. Below the first, a velocity is too slight to turn the heading. Below the second it
 * is rest, so that a braking agent stops instead of creeping through ever smaller numbers. */
static const float TURNING_SPEED = 1e-3f;
static const float RESTING_SPEED = 1e-9f;

static void turn_with_velocity(const Move *move)
{
    const Body body = *move->body;
    float turning_speed = max_float(TURNING_SPEED * body.max_speed, 1e-12f);
    for (Agent *agent = move->agents; agent < move->agents + move->count; agent++) {
        float speed = vec_length(agent->velocity);
        if (speed <= RESTING_SPEED * body.max_speed) agent->velocity = vec(0, 0);
        if (speed <= turning_speed) continue;
        tl_vec2 wanted = vec_scale(agent->velocity, 1 / speed);
        agent->heading = isinf(body.max_turn_rate)
                             ? wanted
                             : tl_vec_turn_toward(agent->heading, wanted, body.max_turn_rate * move->dt);
    }
}

/* Where a body's centre needs no collision test, and no wrapping. */
static tl_box open_ground(const Move *move)
{
    const Bounds *bounds = &move->obstacles->bounds;
    if (!move->body->ghost && move->obstacles->count > 0) return box_around(vec(0, 0), -1);
    if (bounds->edges == EDGES_OPEN) return box_around(vec(0, 0), (float)TL_MAX_MAGNITUDE);
    return box_grow(bounds->box, -2 * move->body->radius);
}

static bool is_within(tl_box box, tl_vec2 point)
{
    return point.x > box.min.x && point.x < box.max.x && point.y > box.min.y && point.y < box.max.y;
}

static void travel(Move *move, float bounce)
{
    const Obstacles *obstacles = move->obstacles;
    const tl_box open = open_ground(move);
    bool collides = !move->body->ghost && (obstacles->count > 0 || obstacles->bounds.edges == EDGES_WALL);
    float furthest_squared = move->furthest_squared;
    for (uint32_t i = 0; i < move->count; i++) {
        Agent *agent = &move->agents[i];
        tl_vec2 start = agent->position, end = vec_add_scaled(start, agent->velocity, move->dt);
        bool is_open = is_within(open, end);
        if (collides && !(is_open && is_within(open, start))) {
            move->normals[i] = tl_collide(agent, move, bounce);
            end = agent->position;
            is_open = false;
        } else {
            agent->flags &= (uint8_t) ~(AGENT_TOUCHING | AGENT_SETTLED);
        }
        agent->position = is_open ? end : bounds_admit(&obstacles->bounds, end);
        furthest_squared = max_float(furthest_squared, vec_length_squared(vec_subtract(end, start)));
    }
    move->furthest_squared = furthest_squared;
}

/* Three short loops, because a processor overlaps their square roots, and not those of one long one. */
void tl_move(Move *move)
{
    bool is_ball = move->body->locomotion == LOCOMOTION_BALL;
    (is_ball ? tl_accelerate_balls : tl_accelerate_points)(move);
    travel(move, is_ball ? move->body->bounce : 0);
    turn_with_velocity(move);
}
