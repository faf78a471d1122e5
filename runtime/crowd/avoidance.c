/* Crowd avoidance, by reciprocal velocity obstacles.
 *
 * The relative velocities that would bring two bodies together within the horizon form a cone with a rounded
 * tip. The least change that gets out of it gives each a half-plane of allowed velocities (ORCA: van den
 * Berg, Guy, Lin and Manocha, 2011), and the agent takes the allowed velocity nearest to the one it was going
 * to have. manners.c says how much of that change falls to each.
 *
 * Whoever gives way heeds what the other intends, not what it manages. So a wish to pass travels through a
 * packed crowd, one body in each step. */
#include "crowd/manners.h"

/* In radii: the room that avoidance aims to leave, so that solidity seldom has to act. */
static const float MARGIN = 0.1f;

/* Somebody is in front if this share of their two radii would not let the agent by. Shoulders turn. */
static const float LANE = 0.8f;

/* `share` of the least change that takes the relative velocity out of the cone falls to this agent. */
static HalfPlane velocity_obstacle(const Move *move, const Near *near, tl_vec2 theirs, float share)
{
    float horizon = max_float(move->body->horizon, move->dt);
    float distance = max_float(near->distance, 1e-12f);
    float reach = clamp_float(distance - near->gap + MARGIN * move->body->radius, 0, 0.9999f * distance);
    tl_vec2 own = move->agents->velocity, relative = vec_subtract(own, theirs);
    tl_vec2 from_tip = vec_add_scaled(relative, near->normal, -distance / horizon), outward;
    float sine = reach / distance, back = -vec_dot(from_tip, near->normal), outside;
    if (back > 0 && back * back > sine * sine * vec_length_squared(from_tip)) {
        outward = vec_unit(from_tip);
        outside = vec_length(from_tip) - reach / horizon;
    } else {
        float cosine = sqrtf(1 - sine * sine);
        outward =
            vec_to_world(vec(-sine, vec_cross(near->normal, relative) >= 0 ? cosine : -cosine), near->normal);
        outside = vec_dot(relative, outward);
    }
    return (HalfPlane){vec_scale(outward, -1), share * outside - vec_dot(own, outward)};
}

static void avoid_one(Mingling *mingling, Manners *manners, const Near *near)
{
    Duty duty = tl_duty_toward(manners, near);
    if (duty == DUTY_NONE) return;
    tl_vec2 theirs = tl_expected_velocity(manners, near, duty);
    HalfPlane plane = velocity_obstacle(mingling->move, near, theirs, duty == DUTY_HALF ? 0.5f : 1);
    tl_choice_limit(&mingling->avoiding, plane);
    if (vec_dot(mingling->stance.wish, plane.normal) > plane.limit) tl_note_hindrance(manners, near, duty);
}

/* People leave a gap in time, not in space: the nearer the one in front, the slower they walk. */
static void keep_headway(Mingling *mingling, const Manners *manners, int count)
{
    tl_vec2 way = mingling->stance.way;
    for (const Near *near = mingling->near; near < mingling->near + count; near++) {
        float touching = near->distance - near->gap;
        if (fabsf(vec_cross(way, near->offset)) >= LANE * touching || !tl_follows(manners, near)) continue;
        tl_choice_limit(&mingling->avoiding,
                        (HalfPlane){way, max_float(0, near->gap) / mingling->move->body->headway});
        return;
    }
}

/* A body that lacks the force for its chosen velocity would fall short in every direction alike. This spends
 * the force first on keeping within some limits. */
static tl_vec2 brake_first(const Move *move, tl_vec2 force, const HalfPlane *planes, int count)
{
    Choice choice;
    float most = move->body->max_force;
    tl_choice_begin(&choice, force, most);
    for (const HalfPlane *plane = planes; plane < planes + count; plane++) {
        float spare = plane->limit - vec_dot(move->agents->velocity, plane->normal);
        tl_choice_limit(&choice,
                        (HalfPlane){plane->normal, max_float(-most, spare * move->body->mass / move->dt)});
    }
    return choice.best;
}

void tl_avoid(Mingling *mingling)
{
    const Move *move = mingling->move;
    const Body *body = move->body;
    tl_vec2 velocity = move->agents->velocity, force = tl_take_stance(mingling);
    if (move->dt == 0) return;
    Manners manners = tl_manners_of(mingling);
    force = vec_add_scaled(force, tl_change_of_wish(&manners), body->mass / body_response(body, move->dt));
    tl_vec2 next = vec_add_scaled(velocity, vec_truncate(force, body->max_force), move->dt / body->mass);

    Choice *choice = &mingling->avoiding;
    tl_choice_begin(choice, next, body->max_speed);
    tl_vec2 unhindered = choice->best;
    int count = mingling->near_count < AVOIDED_NEIGHBOURS ? mingling->near_count : AVOIDED_NEIGHBOURS;
    float notice = max_float(body->response / 4, move->dt);
    if (count > 0) tl_keep_from_walls(mingling, choice, notice);
    int walls = choice->count;
    if (count > 0) tl_keep_from_vehicles(mingling, choice, notice, true);
    int parts = choice->count - walls;
    manners.is_walled = !vec_equal(choice->best, unhindered);
    for (int i = 0; i < count; i++) avoid_one(mingling, &manners, &mingling->near[i]);
    if (body->headway > 0) keep_headway(mingling, &manners, count);
    tl_remember_manners(&manners, &mingling->stance);
    mingling->stance.intent = choice->best;

    if (!vec_equal(choice->best, unhindered))
        force = vec_scale(vec_subtract(choice->best, velocity), body->mass / move->dt);
    mingling->force = parts > 0 ? brake_first(move, force, &choice->planes[walls], parts)
                                : vec_truncate(force, body->max_force);
}
