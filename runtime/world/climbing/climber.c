/* The list of climbers, and the public calls on them. An agent gets its record when it first needs one. */
#include <string.h>

#include "base/hash.h"
#include "world/world.h"

Climber *tl_find_climber(const tl_world *world, uint32_t serial)
{
    const Climbers *climbers = &world->climbers;
    uint32_t place = PLACE_OF_SERIAL(climbers->all, serial);
    return place < climbers->all.count && climbers->all.items[place].id.serial == serial
               ? &climbers->all.items[place]
               : NULL;
}

Climber *tl_climber_for(tl_world *world, const Agent *agent)
{
    Climbers *climbers = &world->climbers;
    Climber *known = tl_find_climber(world, agent->id.serial);
    if (known) return known;
    if (!RESERVE(&world->allocator, climbers->all.items, climbers->all.capacity, climbers->all.count + 1))
        return NULL;
    uint32_t place = PLACE_OF_SERIAL(climbers->all, agent->id.serial);
    Climber *climber = &climbers->all.items[place];
    memmove(climber + 1, climber, (climbers->all.count++ - place) * sizeof *climber);
    *climber = (Climber){agent->id, .radius = world_kind(world, agent)->body->radius};
    return climber;
}

uint64_t tl_tags_of(const tl_world *world, const Agent *agent)
{
    const Climber *climber = tl_find_climber(world, agent->id.serial);
    return tl_tag_bit(world, world_kind(world, agent)->name) | (climber ? climber->tags : 0);
}

void tl_forget_removed_climbers(tl_world *world)
{
    Climbers *climbers = &world->climbers;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < climbers->all.count; i++) {
        if (world_agent(world, climbers->all.items[i].id))
            climbers->all.items[kept++] = climbers->all.items[i];
        else
            tl_plan_release(&climbers->all.items[i].plan, &world->allocator);
    }
    climbers->all.count = kept;
}

void tl_climbers_release(Climbers *climbers, const tl_allocator *allocator)
{
    for (uint32_t i = 0; i < climbers->all.count; i++)
        tl_plan_release(&climbers->all.items[i].plan, allocator);
    tl_release(allocator, climbers->all.items);
    tl_release(allocator, climbers->claims.items);
    tl_release(allocator, climbers->idlers.items);
    tl_release(allocator, climbers->ascent.steps.items);
}

static void drop_plan(Climber *climber)
{
    climber->plan.section.serial = climber->blocker = climber->failed_link = 0;
    climber->time_blocked = 0;
    climber->is_cut_off = false;
    climber->wants_plan = true;
}

void tl_put_on_ground(tl_world *world, Agent *agent)
{
    Climber *climber = tl_find_climber(world, agent->id.serial);
    Route *route = world->profiles[agent->id.slot].aims.route;
    climber->body = (Climbing){.state = TL_CLIMB_GROUND};
    climber->setbacks = 0;
    climber->has_landed = true;
    climber->time_on_ground = 0;
    drop_plan(climber);
    agent->flags &= (uint16_t) ~(AGENT_CLIMBING | AGENT_SETTLED | AGENT_HAS_STANCE | GOAL_FLAGS);
    agent->velocity = vec(0, 0);
    if (route) *route = (Route){.corners = route->corners, .capacity = route->capacity};
}

static uint64_t hash_point(uint64_t hash, tl_vec3 point, float more)
{
    return hash_vector(hash_vector(hash, vec3_plan(point)), vec(point.z, more));
}

uint64_t tl_hash_climber(uint64_t hash, const Climber *climber)
{
    const Climbing *body = &climber->body;
    hash = hash_word(hash_word(hash_word(hash, climber->tags), body->state), body->grip.element);
    hash = hash_point(hash, body->position, body->elapsed);
    hash = hash_point(hash, input_to_world(climber->stick, vec(1, 0)), climber->time_blocked);
    hash = hash_word(hash_word(hash, climber->blocker), climber->leader);
    for (uint32_t i = climber->plan.next; plan_is_under_way(&climber->plan) && i < climber->plan.points.count;
         i++)
        hash = hash_point(hash, climber->plan.points.items[i], 0);
    return hash;
}

/* NULL after a failure, which is in `status`. */
static Climber *find_to_change(tl_world *world, tl_agent_id id, tl_status *status)
{
    const Agent *agent = world_agent(world, id);
    *status = agent ? tl_check_writable(world) : tl_fail_removed(world);
    Climber *climber = agent && !*status ? tl_climber_for(world, agent) : NULL;
    if (!*status && !climber) *status = tl_fail_memory(&world->error);
    return climber;
}

tl_status tl_agent_control(tl_world *world, tl_agent_id id, tl_input input)
{
    if (!(fabsf(input.right) <= 1 && fabsf(input.forward) <= 1 && fabsf(input.up) <= 1))
        return tl_fail(&world->error, TL_ERROR_ARGUMENT,
                       "each axis of a stick must be from -1 to 1, not (%g, %g, %g)", input.right,
                       input.forward, input.up);
    tl_status status;
    Climber *climber = find_to_change(world, id, &status);
    if (!climber) return status;
    Agent *agent = world_agent(world, id);
    if (!(agent->flags & AGENT_CONTROLLED)) drop_plan(climber);
    agent->flags = (uint16_t)((agent->flags & ~GOAL_FLAGS) | AGENT_CONTROLLED);
    climber->stick = input;
    climber->leader = 0;
    return TL_OK;
}

tl_status tl_agent_release(tl_world *world, tl_agent_id id)
{
    Agent *agent = world_agent(world, id);
    tl_status status = agent ? tl_check_writable(world) : tl_fail_removed(world);
    if (status || !agent || !(agent->flags & AGENT_CONTROLLED)) return status;
    agent->flags &= (uint16_t)~AGENT_CONTROLLED;
    tl_find_climber(world, id.serial)->stick = (tl_input){0};
    return TL_OK;
}

/* On the ground a stick is a velocity, so steering's is the one that its force led to. */
tl_status tl_agent_get_input(tl_world *world, tl_agent_id id, tl_input *input)
{
    const Agent *agent = world_agent(world, id);
    if (!agent) return tl_fail_removed(world);
    const Climber *climber = tl_find_climber(world, id.serial);
    const Agent *earlier = world_earlier(world, agent);
    const Body *body = world_kind(world, agent)->body;
    tl_vec2 velocity = vec_add_scaled(earlier->velocity, agent->force, world->last_dt / body->mass);
    tl_vec2 stick = vec_truncate(vec_scale(velocity, body->max_speed > 0 ? 1 / body->max_speed : 0), 1);
    *input = climber && climber->has_input ? climber->input : input_of(vec3_of(stick, 0), earlier->heading);
    return TL_OK;
}

tl_status tl_agent_get_climber(tl_world *world, tl_agent_id id, tl_climber *report)
{
    const Agent *agent = world_agent(world, id);
    if (!agent) return tl_fail_removed(world);
    const Climber *climber = tl_find_climber(world, id.serial);
    *report = (tl_climber){.is_controlled = (agent->flags & AGENT_CONTROLLED) != 0};
    if (!climber) return TL_OK;
    report->state = climber->body.state;
    report->section = is_on_wall(climber) ? climber->body.section : climber->plan.section;
    report->element = climber->body.section.serial ? (int)climber->body.grip.element + 1 : 0;
    if (!plan_is_under_way(&climber->plan)) return TL_OK;
    report->path = climber->plan.points.items;
    report->path_count = (int)climber->plan.points.count;
    report->target = is_on_wall(climber) ? climber->plan.target : climber->plan.points.items[0];
    return TL_OK;
}

tl_status tl_agent_knock_off(tl_world *world, tl_agent_id id)
{
    const Agent *agent = world_agent(world, id);
    tl_status status = agent ? tl_check_writable(world) : tl_fail_removed(world);
    if (agent && !status && (agent->flags & AGENT_CLIMBING))
        tl_let_go(world, tl_find_climber(world, id.serial));
    return status;
}

tl_status tl_agent_tag(tl_world *world, tl_agent_id id, const char *tag, bool has)
{
    tl_status status;
    uint64_t bit = 0;
    Climber *climber = find_to_change(world, id, &status);
    if (climber) status = tl_intern_tag(world, tag, &bit);
    if (!climber || status || ((climber->tags & bit) != 0) == has) return status;
    Route *route = world->profiles[id.slot].aims.route;
    climber->tags ^= bit;
    climber->wants_plan = true;
    if (route) route->wants_plan = true;
    return TL_OK;
}
