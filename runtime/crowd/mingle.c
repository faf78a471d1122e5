/* A solid agent's step: find its neighbours, avoid them, accelerate, keep out of them, and move. */
#include "crowd/crowd.h"

/* In radii: the room that avoidance leaves to a vehicle, so that walking along it is not touching it. */
static const float PART_MARGIN = 0.04f;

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

/* The fastest that a body may close on a surface. Braking counts on half its force, since it also steers. */
static float closing_speed(const Body *body, float room, float time, bool brakes)
{
    return brakes ? min_float(room / time, sqrtf(room * body->max_force / body->mass)) : room / time;
}

static void keep_from_part(const Move *move, Choice *choice, const SeenPart *part, tl_vec2 position,
                           float time, bool gives_way)
{
    Gap gap = tl_part_gap(&part->part, part->before, position);
    if (part->is_covered || gap.distance < 0 || choice->count >= MOST_HALF_PLANES - MOST_NEAR) return;
    float room =
        max_float(0, gap.distance - (move->body->avoidance ? 1 + PART_MARGIN : 1) * move->body->radius);
    float coming = vec_dot(velocity_at(part->before, part->motion, position), gap.normal);
    float limit = closing_speed(move->body, room, time, gives_way) - coming;
    if (!gives_way) limit = max_float(0, limit);
    if (limit < choice->radius) tl_choice_limit(choice, (HalfPlane){vec_scale(gap.normal, -1), limit});
}

void tl_keep_from_vehicles(const Mingling *mingling, Choice *choice, float time, bool gives_way)
{
    const Move *move = mingling->move;
    const Body *body = move->body;
    if (!minds_vehicles(move)) return;
    tl_vec2 position = move->agents->position;
    float speed = choice->radius + move->fleet->top_speed, reach = speed * time;
    if (gives_way && body->max_force > 0)
        reach = max_float(reach, speed * speed * body->mass / body->max_force);
    FleetScan scan = fleet_scan(move->fleet, move->agents, box_around(position, 2 * body->radius + reach));
    for (const Vehicle *vehicle; (vehicle = tl_next_vehicle(&scan));)
        for (uint32_t i = 0; i < vehicle->seen.parts.count; i++)
            keep_from_part(move, choice, &vehicle->seen.parts.items[i], vec_subtract(position, scan.shift),
                           time, gives_way);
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
    move->has_met_vehicle = false;
    tl_travel(move);
    /* Parting moves a body but gives it no speed, so nobody is shot away. */
    if (!vec_is_zero(parting)) agent->velocity = velocity;
    /* An idler's place was inside another body, or a vehicle has taken it, so there is no going back. */
    if ((!vec_is_zero(parting) || move->has_met_vehicle) && move->body->avoidance &&
        !mingling->stance.has_destination)
        mingling->stance.home = agent->position;
    mingling->stance.velocity = agent->velocity;
    tl_turn_after_travel(move);
}
