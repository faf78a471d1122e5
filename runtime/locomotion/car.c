/* The car: it moves only along its heading, and turns only by moving, no tighter than its turning radius.
 *
 * A force says little to a car: at rest, a push from the side does nothing. So the driver first recovers the
 * velocity that steering wished for, then picks a gear, and drives at that speed while turning toward it.
 * It goes forward if it can, and reverses for a goal inside its turning circle or close behind, for a wish
 * that points backward for no goal's sake, and out of a wall. */
#include "locomotion/locomotion.h"

#include "tiller/maths.h"

/* In body radii: a goal that the car can pass this closely needs no shunting. */
static const float NEAR_ENOUGH = 0.05f;

/* Once backing to turn, keep on until the wish is within this of the nose, in radians. */
static const float ALIGNED = 0.9f;

typedef struct Drive {
    float speed; /* to aim for: negative is reverse */
    float turn;  /* the angle through which the heading should swing */
} Drive;

static float bearing_of(tl_vec2 local)
{
    return (float)tl_atan2(local.y, local.x);
}

/* Only the wish's part along the car counts, so hard braking is never taken for a wish to turn round. */
static Drive drive_along(tl_vec2 wish, float speed, float gear)
{
    return (Drive){wish.x, bearing_of(vec(max_float(fabsf(wish.x), fabsf(speed)), gear * wish.y))};
}

static Drive swing_nose_to(tl_vec2 local, float speed)
{
    return (Drive){speed, bearing_of(local)};
}

static Drive drive_by_wish(tl_vec2 wish, float speed, bool is_pushed)
{
    if (!is_pushed) return (Drive){speed, 0};
    if (speed > 0 && wish.x < 0) return drive_along(wish, speed, 1);
    bool must_back = speed < 0 ? fabsf(bearing_of(wish)) > ALIGNED : wish.x < -0.2f * fabsf(wish.y);
    return swing_nose_to(wish, must_back ? -vec_length(wish) : vec_length(wish));
}

/* All vectors are in the car's frame. */
static Drive drive_to_goal(const Body *body, tl_vec2 wish, float speed, tl_vec2 goal)
{
    float radius = body->turning_radius, distance = vec_length(goal), slack = NEAR_ENOUGH * body->radius;
    float depth_in_circle = radius - vec_distance(goal, vec(0, copysignf(radius, goal.y)));
    /* Backing out goes a little beyond the rim, so that the next try gets there. */
    bool is_backing_out = speed < 0 && goal.x > 0 && depth_in_circle > -0.2f * fabsf(goal.y);
    if (distance > 2 * slack && (depth_in_circle > slack || is_backing_out))
        return swing_nose_to(goal, -min_float(vec_length(wish), body->back_speed));
    if (goal.x < 0 && distance < 2 * radius) return drive_along(wish, speed, -1);
    if (goal.x > fabsf(goal.y) || distance <= 2 * slack) return drive_along(wish, speed, 1);
    return swing_nose_to(vec_dot(wish, goal) > 0 ? wish : goal, vec_length(wish));
}

static Drive choose_drive(const Agent *agent, const Move *move, const Hints *hints, float speed,
                          float response)
{
    const Body *body = move->body;
    tl_vec2 wish =
        vec_add_scaled(vec(speed, 0), vec_to_local(agent->force, agent->heading), response / body->mass);
    tl_vec2 goal = hints ? vec_to_local(hints->goal, agent->heading) : vec(0, 0);
    bool is_far_and_turning = speed < 0 && vec_length(goal) > 2 * body->turning_radius;
    if (vec_is_zero(goal) || (agent->flags & AGENT_TOUCHING) || is_far_and_turning)
        return drive_by_wish(wish, speed, !vec_is_zero(agent->force));
    return drive_to_goal(body, wish, speed, goal);
}

static void drive_car(Agent *agent, const Move *move, const Hints *hints)
{
    const Body *body = move->body;
    float response = body_response(body, move->dt), speed = vec_dot(agent->velocity, agent->heading);
    Drive drive = choose_drive(agent, move, hints, speed, response);

    float most_change = body->max_force / body->mass * move->dt;
    speed += clamp_float((drive.speed - speed) * (move->dt / response), -most_change, most_change);
    speed = clamp_float(speed, -min_float(body->back_speed, body->max_speed), body->max_speed);
    if (fabsf(speed) <= RESTING_SPEED * body->max_speed) speed = 0;

    float most_turn = min_float(fabsf(speed) / body->turning_radius, body->max_turn_rate) * move->dt;
    float turn = clamp_float(drive.turn * (move->dt / response), -most_turn, most_turn);
    if (turn != 0) agent->heading = vec_unit(vec_to_world(tl_vec_from_angle(turn), agent->heading));
    agent->velocity = vec_scale(agent->heading, speed);
}

void tl_accelerate_cars(const Move *move)
{
    for (uint32_t i = 0; i < move->count; i++)
        drive_car(&move->agents[i], move, hints_for(move, &move->agents[i]));
}
