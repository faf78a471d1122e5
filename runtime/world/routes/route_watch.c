/* Watches an agent go along its route, and says when it needs another. */
#include "world/routes/traveller.h"

enum { STEPS_BETWEEN_LOOKS = 8, STEPS_BETWEEN_DOUBTS = 30 };

static bool has_new_goal(const Traveller *traveller, const Route *route)
{
    const Agent *agent = traveller->agent;
    if (route->state == ROUTE_NONE || route->level != agent->level ||
        route->goal_level != traveller->goal_level || route->radius != clearance_of(traveller))
        return true;
    /* A route that stops short of its goal cannot follow it, so there a small move counts. */
    float allowed = route->ends_at_goal || (route->climbs && traveller->quarry)
                        ? traveller->options->replan + vec_distance(agent->position, traveller->goal) / 10
                        : traveller->options->tolerance;
    return vec3_distance(vec3_of(route->goal, route->goal_z), vec3_of(traveller->goal, traveller->goal_z)) >
           allowed;
}

bool tl_is_planning(const tl_world *world, Agent *agent)
{
    Traveller traveller;
    if (!tl_is_travelling(world, agent, &traveller)) return false;
    const Route *route = traveller.aims->route;
    return !route || has_new_goal(&traveller, route);
}

/* Any change may open the way for a route that has none. */
static bool has_changed_under(const Meshes *meshes, const Route *route, tl_vec2 position)
{
    if (meshes->change_count - route->changes_seen > CHANGES_KEPT) return true;
    for (uint32_t number = route->changes_seen; number != meshes->change_count; number++) {
        const Change *change = &meshes->changes[number % CHANGES_KEPT];
        if (route->state != ROUTE_WHOLE && (change->level == route->level || route->sections_seen))
            return true;
        if (change->level != route->level) continue;
        for (uint32_t i = route->corner; i < route->count; i++)
            if (box_meets_line(box_grow(change->box, 1.1f * route->radius),
                               i == route->corner ? position : route->corners[i - 1], route->corners[i]))
                return true;
    }
    return false;
}

static bool can_walk_to(const tl_world *world, const Traveller *traveller, tl_vec2 point, float radius)
{
    Hit hit;
    const Agent *agent = traveller->agent;
    return !tl_obstacles_sweep(&world->levels[agent->level], SURFACES_AND_BOUNDS, agent->position,
                               vec_subtract(point, agent->position), radius, &hit);
}

/* A rolling car cannot come to a point inside its turning circle, so it swings wide of that corner. */
static bool is_too_tight(const Traveller *traveller, tl_vec2 offset)
{
    const Body *body = traveller->body;
    const Agent *agent = traveller->agent;
    if (body->locomotion != LOCOMOTION_CAR || vec_dot(agent->velocity, agent->heading) < body->max_speed / 4)
        return false;
    tl_vec2 local = vec_to_local(offset, agent->heading);
    return vec_distance(local, vec(0, copysignf(body->turning_radius, local.y))) < body->turning_radius &&
           vec_length(local) < body->turning_radius;
}

/* A corner is passed once the agent is level with it, so nobody circles back for one. */
void tl_pass_corners(const Traveller *traveller, Route *route)
{
    const Agent *agent = traveller->agent;
    for (; route->corner + 1 < route->count; route->corner++) {
        tl_vec2 corner = route->corners[route->corner], left = vec_subtract(corner, agent->position);
        tl_vec2 leg = vec_unit(vec_subtract(corner, route->corners[route->corner - 1]));
        if (vec_dot(left, leg) > traveller->body->radius / 4 && !is_too_tight(traveller, left)) return;
    }
}

static bool has_turn(const tl_world *world, const Traveller *traveller, uint32_t steps)
{
    return (world->frame + traveller->agent->id.serial) % steps == 0;
}

/* Sweeps cost more than the rest, so agents take turns to look. Swinging round a vehicle is not straying. */
static bool is_off_route(const tl_world *world, const Traveller *traveller, const Route *route)
{
    const Agent *agent = traveller->agent;
    if (!has_turn(world, traveller, STEPS_BETWEEN_LOOKS)) return false;
    if (route->is_behind_parked) return true;
    if (!(agent->flags & AGENT_SETTLED || traveller->body->ghost)) return false;
    tl_vec2 from = route->corners[route->corner - 1], to = end_of_leg(traveller, route, route->corner);
    float off =
        vec_distance(agent->position, vec_between(from, to, tl_segment_share(from, to, agent->position)));
    return (off > traveller->options->stray && !tl_is_in_traffic(world, traveller, route, 0)) ||
           !can_walk_to(world, traveller, to, 0);
}

/* Waiting for a vehicle to pass is not being stuck, unless the vehicle only creeps. Nor is a slow pace. */
static bool gets_nowhere(const tl_world *world, const Traveller *traveller, Route *route, float dt)
{
    tl_vec2 position = traveller->agent->position;
    float headway =
        min_float(traveller->body->radius, traveller->body->max_speed * traveller->options->patience / 4);
    bool is_there = route->corner + 1 == route->count &&
                    ((traveller->agent->flags & AGENT_ARRIVED) || route->holds_back ||
                     (route->state == ROUTE_PARTIAL &&
                      vec_distance(position, route->corners[route->corner]) <= traveller->body->radius));
    if (is_there || vec_distance(position, route->anchor) > headway) {
        route->anchor = position;
        route->time_anchored = 0;
        route->is_stuck = false;
    }
    route->time_anchored += dt * world->profiles[traveller->agent->id.slot].pace;
    if (is_there || route->time_anchored <= traveller->options->patience) return false;
    route->time_anchored = 0;
    if (tl_is_in_traffic(world, traveller, route, traveller->body->max_speed / 10)) return false;
    route->is_stuck = true;
    return true;
}

bool tl_watch_route(tl_world *world, const Traveller *traveller, float dt)
{
    if (!traveller->aims->route) traveller->aims->route = tl_allocate(&world->allocator, 1, sizeof(Route));
    Route *route = traveller->aims->route;
    if (!route) return false;
    bool was_paused = route->watched_at != (uint32_t)world->frame;
    route->watched_at = (uint32_t)world->frame + 1;
    if (was_paused)
        *route =
            (Route){.watched_at = route->watched_at, .corners = route->corners, .capacity = route->capacity};
    /* A new target clears the flag, and earns a new spell of patience. */
    if (route->is_stuck && !(traveller->agent->flags & AGENT_STUCK)) {
        route->is_stuck = false;
        route->time_anchored = 0;
    }
    route->wants_plan |= has_new_goal(traveller, route) ||
                         has_changed_under(&world->meshes, route, traveller->agent->position);
    route->changes_seen = world->meshes.change_count;
    route->wants_plan |=
        route->sections_seen != world->sections.version && (route->climbs || route->state != ROUTE_WHOLE);
    route->sections_seen = world->sections.version;
    route->wants_plan |= route->is_doubtful && has_turn(world, traveller, STEPS_BETWEEN_DOUBTS);
    tl_pass_corners(traveller, route);
    /* One that waits for a plan leaves the newly parked to avoidance. */
    if (!route->wants_plan) route->wants_plan = tl_check_parked(world, traveller, route);
    route->is_behind_parked = tl_is_behind_parked(world, traveller, route);
    if (route->count == 0) return route->wants_plan;
    if (!route->wants_plan)
        route->wants_plan =
            gets_nowhere(world, traveller, route, dt) || is_off_route(world, traveller, route);
    return route->wants_plan;
}
