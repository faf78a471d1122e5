/* Plans routes for the agents that navigate, and watches them go.
 *
 * Each step has a budget of work, for patching meshes and then for searches. It is counted in operations and
 * not in time, so runs repeat. Agents who want a plan are served in spawn order, round and round, from where
 * the last step stopped; meanwhile they keep to their old routes. */
#include "world/traveller.h"

enum {
    WORK_PER_STEP = 20000, /* a unit is one node of a search: together, a millisecond or two */
    WORK_PER_PLAN = 20,
    WORK_FOR_THE_SHORTEST = 2000, /* beyond this the way is long, and there A* is within about 1% of it */
    LONG_QUEUE = 256,             /* agents; with more waiting, A* serves them several times sooner */
    STEPS_BETWEEN_LOOKS = 8,
    LONGEST_WAIT_FOR_A_PATCH = 30, /* steps; after that, a stale mesh is better than none */
};

/* In clearances: a goal this near to where the body can be counts as reached. */
static const float GOAL_REACH = 1.5f;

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
static void pass_corners(const Traveller *traveller, Route *route)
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

/* Waiting for a vehicle to pass is not being stuck, unless the vehicle only creeps. */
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
    route->time_anchored += dt;
    if (is_there || route->time_anchored <= traveller->options->patience) return false;
    route->time_anchored = 0;
    if (tl_is_in_traffic(world, traveller, route, traveller->body->max_speed / 10)) return false;
    route->is_stuck = true;
    return true;
}

/* Returns whether it wants a plan. */
static bool watch(tl_world *world, const Traveller *traveller, float dt)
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
    route->wants_plan |= route->is_doubtful && has_turn(world, traveller, LONGEST_WAIT_FOR_A_PATCH);
    pass_corners(traveller, route);
    route->wants_plan |= route->state != ROUTE_NONE && tl_check_parked(world, traveller, route);
    route->is_behind_parked = tl_is_behind_parked(world, traveller, route);
    if (route->count == 0) return route->wants_plan;
    if (!route->wants_plan)
        route->wants_plan =
            gets_nowhere(world, traveller, route, dt) || is_off_route(world, traveller, route);
    return route->wants_plan;
}

static bool take_path(tl_world *world, const Traveller *traveller, const tl_path *path)
{
    Route *route = traveller->aims->route;
    if (!RESERVE(&world->allocator, route->corners, route->capacity, (uint32_t)path->count)) return false;
    for (int i = 0; i < path->count; i++) route->corners[i] = vec(path->points[i].x, path->points[i].y);
    route->count = (uint32_t)path->count;
    route->corner = 1;
    route->state = path->outcome == TL_PATH_FOUND ? ROUTE_WHOLE
                   : path->count > 0              ? ROUTE_PARTIAL
                                                  : ROUTE_UNREACHABLE;
    route->ends_at_goal = route->state == ROUTE_WHOLE && world->crowd.bounds.edges != EDGES_WRAP &&
                          vec_equal(route->corners[route->count - 1], traveller->goal);
    route->goal = traveller->goal;
    route->goal_z = traveller->goal_z;
    route->climbs = route->holds_back = false;
    route->level = traveller->agent->level;
    route->goal_level = traveller->goal_level;
    route->radius = clearance_of(traveller);
    route->wants_plan = false;
    route->tickets_known = world->meshes.tickets_in_all;
    pass_corners(traveller, route);
    route->is_behind_parked = tl_is_behind_parked(world, traveller, route);
    return true;
}

static bool patch_within_budget(tl_world *world, KeptMesh *kept)
{
    while (kept->mesh.stale_count > 0 && world->meshes.credit > 0) {
        int64_t work = 0;
        if (!tl_mesh_patch(world, kept, &work)) return false;
        world->meshes.credit -= work;
    }
    return kept->mesh.stale_count == 0;
}

/* A goal in a parked vehicle is reached from the nearest place that the agent can get to, if that is beside
 * the vehicle, and not behind some wall. */
static bool search(tl_world *world, const Traveller *traveller, KeptMesh *kept, Request request,
                   tl_path *path)
{
    *path = (tl_path){.outcome = TL_PATH_UNREACHABLE};
    if (tl_is_shut_in(world, traveller->agent)) return true;
    const Obstacle *outline = traveller->carrier ? tl_parked_outline(world, traveller->carrier) : NULL;
    float reach = request.goal_reach;
    if (outline) request.goal_reach += vec_length(box_size(outline->box));
    if (!tl_query_path(&world->meshes.query, &kept->mesh, &world->levels[kept->level], &request, path))
        return false;
    if (!outline || path->outcome != TL_PATH_FOUND) return true;
    tl_vec2 end = {path->points[path->count - 1].x, path->points[path->count - 1].y};
    if (vec_distance(end, request.goal) <= reach || tl_outline_is_near(outline, end, reach)) return true;
    path->outcome = request.partial ? TL_PATH_PARTIAL : TL_PATH_UNREACHABLE;
    if (!request.partial) path->count = 0;
    return true;
}

/* The route is the first walk of the journey. It ends where the body itself can stand by the clue, which may
 * be nearer than its margin allows. */
static bool plan_journey(tl_world *world, const Traveller *traveller, bool is_rushed)
{
    Journey journey;
    if (tl_plan_from_ground(world, traveller, is_rushed, &journey) != JOURNEY_PLANNED) return false;
    const Section *section = tl_find_section(world, journey.section);
    if (section) journey.path.count = journey.walk_count;
    if (!take_path(world, traveller, &journey.path)) return false;
    if (!section) return true;
    Route *route = traveller->aims->route;
    Whereabouts footing;
    route->climbs = true;
    route->ends_at_goal = false;
    if (tl_footing(world, section, journey.climb->steps.items[0].grip, traveller->body->radius, &footing))
        route->corners[route->count - 1] = footing.position;
    route->corner = route->corner < route->count ? route->corner : route->count - 1;
    return true;
}

/* Returns false if the agent has to wait: for the budget, or for memory. */
static bool plan(tl_world *world, const Traveller *traveller, bool is_rushed)
{
    Meshes *meshes = &world->meshes;
    const Agent *agent = traveller->agent;
    if (world->sections.all.count > 0 && !(traveller->carrier && traveller->goal_level == agent->level))
        return plan_journey(world, traveller, is_rushed);
    Request request = {agent->position,
                       traveller->goal,
                       is_rushed ? TL_PATH_ASTAR : (tl_path_algorithm)traveller->options->algorithm,
                       traveller->options->partial,
                       .leaves_walls = true,
                       .patience = WORK_FOR_THE_SHORTEST,
                       .goal_reach = GOAL_REACH * clearance_of(traveller),
                       .is_on_another_level = traveller->goal_level != agent->level};
    KeptMesh *kept = tl_mesh_for(world, agent->level, clearance_of(traveller), &request);
    if (!kept) return false;
    bool is_overdue = kept->is_whole && kept->steps_stale > LONGEST_WAIT_FOR_A_PATCH;
    if (!is_overdue && !patch_within_budget(world, kept)) return false;
    tl_path path;
    bool ok = search(world, traveller, kept, request, &path);
    meshes->credit -= meshes->query.work + WORK_PER_PLAN;
    if (!ok || !take_path(world, traveller, &path)) return false;
    traveller->aims->route->is_doubtful =
        path.outcome != TL_PATH_FOUND && kept->mesh.stale_count > 0 && meshes->last_ticket > 0;
    return true;
}

static void serve_queue(tl_world *world, uint32_t waiting)
{
    Meshes *meshes = &world->meshes;
    uint32_t slot = world_agent(world, meshes->waiting) ? meshes->waiting.slot : world->eldest;
    for (; waiting > 0;
         slot = world->profiles[slot].younger == NO_SLOT ? world->eldest : world->profiles[slot].younger) {
        Traveller traveller;
        Agent *agent = world_agent_in(world, slot);
        if (!tl_is_travelling(world, agent, &traveller) || !traveller.aims->route ||
            !traveller.aims->route->wants_plan)
            continue;
        meshes->waiting = agent->id;
        if (meshes->credit <= 0 || !plan(world, &traveller, waiting > LONG_QUEUE)) return;
        waiting--;
    }
    meshes->waiting = world_agent_in(world, slot)->id;
}

void tl_plan_routes(tl_world *world, float dt)
{
    Meshes *meshes = &world->meshes;
    int64_t parking = tl_park_vehicles(world, dt);
    uint32_t waiting = 0;
    for (int kind = 0; kind < world->catalogue.kind_count; kind++) {
        const Roster *roster = &world->rosters[kind];
        for (uint32_t i = 0; world->catalogue.kinds[kind].navigates && i < roster->count; i++) {
            Traveller traveller;
            if (tl_is_travelling(world, world_agent_in(world, roster->slots[i]), &traveller))
                waiting += watch(world, &traveller, dt);
        }
    }
    meshes->credit = (meshes->credit < 0 ? meshes->credit : 0) + WORK_PER_STEP - parking;
    if (waiting > 0) serve_queue(world, waiting);
    /* What is left keeps the meshes fresh for whoever asks next. */
    for (KeptMesh *kept = meshes->kept + DRAWING_MESHES; kept < meshes->kept + MOST_MESHES; kept++)
        if (kept->mesh.stale_count > 0 && !patch_within_budget(world, kept)) kept->steps_stale++;
}
