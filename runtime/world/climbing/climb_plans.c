/* Plans the journeys of agents in a world with climb sections, and decides when one on a wall plans again. */
#include "world/climbing/climb_tolls.h"
#include "world/routes/traveller.h"

/* In seconds: how long it waits for one who is getting nowhere, and how often it then thinks again. */
static const float PATIENCE = 0.4f;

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
    request.user.toll = tl_toll_of;
    request.user.context = &tolls;
    if (!tl_begin_tolls(world, &tolls)) return JOURNEY_NO_MEMORY;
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
