/* Plans the journeys of agents in a world with climb sections, and decides when one on a wall plans again.
 *
 * A link on another climber's path costs more, so that climbers spread over the routes. A link past one who
 * is going nowhere is closed, unless that leaves no way at all: then the climber goes up to it, and waits. */
#include <stdlib.h>

#include "world/traveller.h"

/* In seconds: how long it waits for one who is getting nowhere, and how often it then thinks again. */
static const float PATIENCE = 0.4f;

/* Several in a knot could go round each other for ever. After so many setbacks it keeps to its way, and the
 * rules of making way take over. */
enum { MOST_SWERVES = 4 };

/* What each other climber's claim adds to the factor on a link's cost. */
static const float TOLL = 0.75f;

typedef struct Tolls {
    const tl_world *world;
    const Climber *climber;
    uint32_t quarry; /* the serial of the agent that it is going to */
    bool goes_round; /* those who are going nowhere */
    bool has_closed;
} Tolls;

/* The same in both directions. Two links that share it by chance only cost a little more. */
static uint64_t claim_of(const Section *section, uint32_t link)
{
    const ClimbLink *both = &section->links.items[link];
    uint64_t low = both->from < both->to ? both->from : both->to,
             high = (uint64_t)both->from + both->to - low;
    return (uint64_t)section->id.serial << 48 ^ high << 24 ^ low;
}

static int compare_claims(const void *first, const void *second)
{
    uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

static bool list_claims(tl_world *world, const Climber *climber)
{
    Climbers *climbers = &world->climbers;
    Supply supply = {&world->allocator, false};
    climbers->claims.count = 0;
    for (uint32_t i = 0; i < climbers->all.count; i++) {
        const ClimbPlan *plan = &climbers->all.items[i].plan;
        const Section *section = plan_is_under_way(plan) ? tl_find_section(world, plan->section) : NULL;
        if (&climbers->all.items[i] == climber || !section || section->version != plan->version) continue;
        for (uint32_t step = plan->next; step < plan->steps.count; step++)
            if (plan->steps.items[step].link != NO_LINK)
                PUSH(&supply, climbers->claims, claim_of(section, plan->steps.items[step].link));
    }
    if (climbers->claims.count > 1)
        qsort(climbers->claims.items, climbers->claims.count, sizeof(uint64_t), compare_claims);
    return !supply.failed;
}

static uint32_t count_claims(const Climbers *climbers, uint64_t claim)
{
    if (climbers->claims.count == 0) return 0;
    const uint64_t *all = climbers->claims.items,
                   *first = bsearch(&claim, all, climbers->claims.count, sizeof claim, compare_claims);
    if (!first) return 0;
    const uint64_t *end = first;
    while (first > all && first[-1] == claim) first--;
    while (end < all + climbers->claims.count && *end == claim) end++;
    return (uint32_t)(end - first);
}

static bool is_going_nowhere(const Tolls *tolls, const Climber *other)
{
    if (other == tolls->climber || !is_on_wall(other) || other->id.serial == tolls->quarry ||
        other->has_moved)
        return false;
    return !plan_is_under_way(&other->plan) ||
           (is_on_wall(tolls->climber) && other->id.serial == tolls->climber->blocker &&
            tolls->climber->setbacks < MOST_SWERVES);
}

static bool list_idlers(tl_world *world, const Tolls *tolls)
{
    Climbers *climbers = &world->climbers;
    Supply supply = {&world->allocator, false};
    climbers->idlers.count = 0;
    for (uint32_t i = 0; i < climbers->all.count; i++)
        if (is_going_nowhere(tolls, &climbers->all.items[i])) PUSH(&supply, climbers->idlers, i);
    return !supply.failed;
}

static float toll_of(void *context, const Section *section, uint32_t link, Segment3 line)
{
    Tolls *tolls = context;
    const Climbers *climbers = &tolls->world->climbers;
    const Climber *climber = tolls->climber;
    if (link + 1 == climber->failed_link && section->id.serial == climber->plan.section.serial)
        return INFINITY;
    for (uint32_t i = 0; tolls->goes_round && i < climbers->idlers.count; i++) {
        if (!tl_closes(climber, &climbers->all.items[climbers->idlers.items[i]], line)) continue;
        tolls->has_closed = true;
        return INFINITY;
    }
    return 1 + TOLL * (float)count_claims(climbers, claim_of(section, link));
}

static Whereabouts on_wall(const Climber *climber, uint16_t level)
{
    return (Whereabouts){vec3_plan(climber->body.position), level, climber->body.section, climber->body.grip};
}

/* One who is leaving the wall is sought where it will come down. */
static Whereabouts goal_of(const tl_world *world, const Traveller *traveller, uint64_t tags)
{
    const Climber *other = traveller->quarry ? tl_find_climber(world, traveller->quarry->id.serial) : NULL;
    if (other && is_leaving(&other->body)) {
        tl_vec3 landing = other->body.flight[FLIGHT_POINTS - 1];
        return (Whereabouts){vec3_plan(landing), .level = tl_level_at(world, landing.z)};
    }
    if (other && is_on_wall(other) && tl_find_section(world, other->body.section))
        return on_wall(other, traveller->goal_level);
    return traveller->may_be_on_wall
               ? tl_whereabouts_of(world, vec3_of(traveller->goal, traveller->goal_z), tags)
               : (Whereabouts){traveller->goal, .level = traveller->goal_level};
}

static JourneyResult find_journey(tl_world *world, const Climber *climber, const Traveller *traveller,
                                  bool is_rushed, Journey *journey)
{
    const Agent *agent = traveller->agent;
    Tolls tolls = {world, climber, traveller->quarry ? traveller->quarry->id.serial : 0, .goes_round = true};
    JourneyRequest request = {
        .start = is_on_wall(climber) ? on_wall(climber, agent->level)
                                     : (Whereabouts){agent->position, .level = agent->level},
        .goal = goal_of(world, traveller, tl_tags_of(world, agent)),
        .radius = clearance_of(traveller),
        .speed = traveller->body->max_speed,
        .user = climb_user_of(traveller->body, tl_tags_of(world, agent)),
        .algorithm = is_rushed ? TL_PATH_ASTAR : (tl_path_algorithm)traveller->options->algorithm,
        .partial = traveller->options->partial,
        .is_for_agent = true,
    };
    request.user.toll = toll_of;
    request.user.context = &tolls;
    if (!list_claims(world, climber) || !list_idlers(world, &tolls)) return JOURNEY_NO_MEMORY;
    JourneyResult result = tl_plan_journey(world, &request, journey);
    if (result != JOURNEY_PLANNED || journey->path.outcome == TL_PATH_FOUND || !tolls.has_closed)
        return result;
    tolls.goes_round = false;
    return tl_plan_journey(world, &request, journey);
}

static bool adopt(tl_world *world, Climber *climber, const Traveller *traveller, const Journey *journey)
{
    const Section *section = tl_find_section(world, journey->section);
    if (climber->plan.section.serial != journey->section.serial ||
        (section && section->version != climber->plan.version))
        climber->failed_link = 0;
    climber->plan.section.serial = 0;
    if (section && !tl_plan_adopt(&climber->plan, &world->allocator, section, journey->climb)) return false;
    climber->goal = vec3_of(traveller->goal, traveller->goal_z);
    climber->changes_seen = world->sections.version + world->meshes.change_count;
    climber->is_cut_off = journey->path.outcome != TL_PATH_FOUND;
    climber->wants_plan = false;
    return true;
}

JourneyResult tl_plan_from_ground(tl_world *world, const Traveller *traveller, bool is_rushed,
                                  Journey *journey)
{
    Climber *climber = tl_find_climber(world, traveller->agent->id.serial);
    Climber newcomer = {traveller->agent->id, .radius = traveller->body->radius};
    JourneyResult result = find_journey(world, climber ? climber : &newcomer, traveller, is_rushed, journey);
    if (result != JOURNEY_PLANNED || !(climber || journey->section.serial)) return result;
    climber = tl_climber_for(world, traveller->agent);
    return climber && adopt(world, climber, traveller, journey) ? JOURNEY_PLANNED : JOURNEY_NO_MEMORY;
}

/* A goal that is near, or that it has reached, counts as new after a smaller move. */
static bool has_new_goal(const Climber *climber, const Traveller *traveller)
{
    tl_vec3 goal = vec3_of(traveller->goal, traveller->goal_z);
    float allowed = plan_is_under_way(&climber->plan) && traveller->quarry
                        ? traveller->options->replan + vec3_distance(climber->body.position, goal) / 10
                        : traveller->options->tolerance;
    return vec3_distance(climber->goal, goal) > allowed;
}

static bool needs_plan(const tl_world *world, const Climber *climber, const Traveller *traveller)
{
    bool has_changed = climber->changes_seen != world->sections.version + world->meshes.change_count;
    return climber->wants_plan || has_changed || has_new_goal(climber, traveller);
}

static bool passes(const Ascent *ascent, const Climber *climber, const Climber *other)
{
    for (uint32_t i = 1; i < ascent->steps.count; i++)
        if (tl_closes(climber, other,
                      (Segment3){ascent->steps.items[i - 1].point, ascent->steps.items[i].point}))
            return true;
    return false;
}

/* One who only follows another has no claim to the place where it has arrived. */
static bool follower_makes_way(tl_world *world, Climber *climber, const Traveller *traveller)
{
    if (!traveller->quarry || !(traveller->agent->flags & AGENT_ARRIVED) || climber->time_to_rethink > 0)
        return false;
    const Climber *pusher = tl_held_up_by(world, climber, PATIENCE);
    if (pusher) climber->time_to_rethink = PATIENCE;
    return pusher && tl_make_way(world, climber, pusher);
}

/* Climbers take turns at the planner's budget in spawn order, round and round. */
static bool may_plan_now(tl_world *world, const Climber *climber)
{
    Climbers *climbers = &world->climbers;
    if (climber->id.serial < climbers->first_in_line) return false;
    if (world->meshes.credit > 0) return true;
    if (climbers->next_in_line == 0) climbers->next_in_line = climber->id.serial;
    return false;
}

void tl_plan_from_wall(tl_world *world, Climber *climber, const Traveller *traveller)
{
    if (follower_makes_way(world, climber, traveller)) return;
    bool is_held_up = climber->time_blocked > PATIENCE || climber->leader;
    bool rethinks = is_held_up && climber->time_to_rethink <= 0;
    if (!rethinks && (climber->leader ? !climber->wants_plan : !needs_plan(world, climber, traveller)))
        return;
    if (!may_plan_now(world, climber)) {
        /* Meanwhile it keeps to the plan that it has, whose end is no arrival if the goal has changed. */
        climber->wants_plan |= !climber->leader && has_new_goal(climber, traveller);
        return;
    }
    world->meshes.ground_was_last = false;
    Journey journey;
    if (find_journey(world, climber, traveller, false, &journey) != JOURNEY_PLANNED) return;
    climber->time_to_rethink = PATIENCE;

    const Climber *blocker = tl_find_climber(world, climber->blocker), *pusher;
    bool has_climb = journey.section.serial != 0;
    bool must_wait = has_climb && tl_must_wait_for_leader(world, climber, journey.climb);
    bool is_stopped =
        must_wait || (has_climb && blocker &&
                      (climber->setbacks >= MOST_SWERVES || passes(journey.climb, climber, blocker)));
    if (is_held_up && is_stopped && tl_is_pushed_aside(world, climber, &pusher) &&
        tl_make_way(world, climber, pusher))
        return;
    if (must_wait && !climber->wants_plan && climber->time_blocked <= LONG_DEADLOCK) return;
    climber->setbacks += rethinks && blocker && !is_stopped && plan_is_under_way(&blocker->plan);
    climber->leader = 0;
    if (!is_stopped) climber->time_blocked = 0;
    climber->wants_plan = !adopt(world, climber, traveller, &journey);
}
