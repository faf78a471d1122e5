/* The public face of triggers. A change only marks their tree as stale, and the next step finds who is in. */
#include "base/hash.h"
#include "geometry/polygon.h"
#include "world/world.h"

Trigger *tl_find_trigger(const Senses *senses, tl_trigger_id id)
{
    uint32_t place = PLACE_OF_SERIAL(senses->triggers, id.serial);
    bool is_there = place < senses->triggers.count && senses->triggers.items[place].id.serial == id.serial;
    return is_there ? &senses->triggers.items[place] : NULL;
}

bool tl_trigger_alive(const tl_world *world, tl_trigger_id id)
{
    return tl_find_trigger(&world->senses, id) != NULL;
}

tl_trigger_id tl_world_next_trigger(const tl_world *world, tl_trigger_id id)
{
    uint32_t place = PLACE_OF_SERIAL(world->senses.triggers, (uint64_t)id.serial + 1);
    return place < world->senses.triggers.count ? world->senses.triggers.items[place].id : (tl_trigger_id){0};
}

static tl_status check_place(tl_world *world, tl_vec2 position, float z)
{
    tl_status status = tl_check_writable(world);
    if (!status) status = tl_check_point(&world->error, "a trigger's position", position);
    return status ? status : tl_check_point(&world->error, "a trigger's z", vec(0, z));
}

static tl_status check_shape(tl_world *world, const tl_trigger_def *def)
{
    Error *error = &world->error;
    if (def->outline ? def->radius != 0 : def->radius == 0)
        return tl_fail(error, TL_ERROR_ARGUMENT, "a trigger needs either an outline or a radius above 0");
    if (!def->outline) return tl_check_span(world, "a trigger's radius", def->radius, TL_MAX_MAGNITUDE);
    if (def->count >= 3) return tl_check_points(error, "a trigger's outline", def->outline, def->count);
    return tl_fail(error, TL_ERROR_ARGUMENT, "a trigger's outline needs at least 3 points, not %d",
                   def->count);
}

static tl_status copy_kinds(tl_world *world, const char *const *names, Trigger *trigger)
{
    for (int index; names[trigger->kind_count]; trigger->kind_count++) {
        tl_status status = tl_find_kind(&world->catalogue, names[trigger->kind_count], &world->error, &index);
        if (status) return status;
    }
    if (trigger->kind_count == 0)
        return tl_fail(&world->error, TL_ERROR_ARGUMENT, "a trigger's list of kinds is empty");
    trigger->kinds = tl_allocate(&world->allocator, trigger->kind_count, sizeof *trigger->kinds);
    if (!trigger->kinds) return tl_fail_memory(&world->error);
    for (uint32_t i = 0; i < trigger->kind_count; i++) trigger->kinds[i] = hash_text(0, names[i]);
    return TL_OK;
}

static bool copy_outline(tl_world *world, const tl_trigger_def *def, Trigger *trigger)
{
    tl_vec2 *outline = tl_allocate(&world->allocator, (size_t)def->count, sizeof *outline);
    if (!outline) return false;
    trigger->shape.outline = memcpy(outline, def->outline, (size_t)def->count * sizeof *outline);
    trigger->shape.count = def->count;
    trigger->box = tl_polygon_box(outline, def->count);
    return true;
}

void tl_trigger_release(Trigger *trigger, const tl_allocator *allocator)
{
    tl_release(allocator, (void *)trigger->shape.outline);
    tl_release(allocator, trigger->kinds);
}

static bool reserve_one_more(Senses *senses, const tl_allocator *allocator)
{
    uint32_t count = senses->triggers.count + 1;
    return senses->last_trigger < INT32_MAX &&
           RESERVE(allocator, senses->triggers.items, senses->triggers.capacity, count) &&
           tl_box_tree_reserve(&senses->tree, allocator, count);
}

tl_status tl_trigger_add(tl_world *world, const tl_trigger_def *def, tl_trigger_id *id)
{
    Senses *senses = &world->senses;
    Trigger trigger = {.shape = {def->position, def->z, .radius = def->radius},
                       .box = box_around(vec(0, 0), def->radius),
                       .first_stay = NO_STAY};
    tl_status status = check_place(world, def->position, def->z);
    if (!status) status = check_shape(world, def);
    if (!status && def->kinds) status = copy_kinds(world, def->kinds, &trigger);
    if (!status && ((def->outline && !copy_outline(world, def, &trigger)) ||
                    !reserve_one_more(senses, &world->allocator)))
        status = tl_fail_memory(&world->error);
    if (status) {
        tl_trigger_release(&trigger, &world->allocator);
        return status;
    }
    trigger.id.serial = ++senses->last_trigger;
    senses->triggers.items[senses->triggers.count++] = trigger;
    senses->is_stale = true;
    if (id) *id = trigger.id;
    return TL_OK;
}

static tl_status fail_removed(tl_world *world)
{
    return tl_fail(&world->error, TL_ERROR_REMOVED, "the trigger has been removed");
}

tl_status tl_trigger_remove(tl_world *world, tl_trigger_id id)
{
    Senses *senses = &world->senses;
    Trigger *trigger = tl_find_trigger(senses, id);
    if (!trigger) return fail_removed(world);
    tl_status status = tl_check_writable(world);
    if (status) return status;
    tl_trigger_release(trigger, &world->allocator);
    const Trigger *last = &senses->triggers.items[--senses->triggers.count];
    memmove(trigger, trigger + 1, (size_t)(last - trigger) * sizeof *trigger);
    senses->is_stale = true;
    return TL_OK;
}

tl_status tl_trigger_place(tl_world *world, tl_trigger_id id, tl_vec2 position, float z)
{
    Trigger *trigger = tl_find_trigger(&world->senses, id);
    if (!trigger) return fail_removed(world);
    tl_status status = check_place(world, position, z);
    if (status) return status;
    world->senses.is_stale |= !vec_equal(position, trigger->shape.position);
    trigger->shape.position = position;
    trigger->shape.z = z;
    return TL_OK;
}

tl_status tl_trigger_get_shape(tl_world *world, tl_trigger_id id, tl_trigger_def *shape)
{
    const Trigger *trigger = tl_find_trigger(&world->senses, id);
    if (!trigger) return fail_removed(world);
    *shape = trigger->shape;
    return TL_OK;
}

tl_status tl_trigger_agents(tl_world *world, tl_trigger_id id, tl_agent_list *list)
{
    const Trigger *trigger = tl_find_trigger(&world->senses, id);
    if (!trigger) return fail_removed(world);
    const Stay *stays = world->senses.stays.items;
    world->found_count = 0;
    for (uint32_t at = trigger->first_stay; at != NO_STAY; at = stays[at].next)
        if (world_agent(world, stays[at].agent) && !tl_add_found(world, stays[at].agent))
            return tl_fail_memory(&world->error);
    *list = (tl_agent_list){world->found, (int)world->found_count};
    return TL_OK;
}
