/* What the senses share: the queue of their events, their part of the hash, and their release. */
#include "base/hash.h"
#include "world/world.h"

tl_status tl_check_span(tl_world *world, const char *what, float value, double most)
{
    if (value >= 0 && value <= (float)most) return TL_OK;
    return tl_fail(&world->error, TL_ERROR_ARGUMENT, "%s must be from 0 to %g, not %g", what, most, value);
}

static bool deliver(tl_world *world, tl_event event)
{
    const Agent *agent = world_agent(world, event.agent);
    if (!agent || (event.type != TL_EVENT_SOUND && !tl_trigger_alive(world, event.trigger))) return true;
    const Kind *kind = world_kind(world, agent);
    return !kind->on_event || kind->on_event(world, &event, kind->context);
}

/* The sounds that these handlers make wait for the next step, so an echo cannot hold this one up for ever. So
 * do the events after a handler that fails. */
tl_status tl_deliver_sensed(tl_world *world)
{
    Senses *senses = &world->senses;
    uint32_t due = senses->events.count, done = 0;
    if (due == 0) return TL_OK;
    bool goes_on = true;
    while (goes_on && done < due) goes_on = deliver(world, senses->events.items[done++]);
    senses->events.count -= done;
    memmove(senses->events.items, senses->events.items + done, senses->events.count * sizeof(tl_event));
    return goes_on ? TL_OK : tl_fail(&world->error, TL_ERROR_CALLBACK, "a handler stopped the step");
}

static uint64_t hash_glimpse(uint64_t hash, const Glimpse *glimpse)
{
    uint64_t time;
    memcpy(&time, &glimpse->time, sizeof time);
    hash = hash_word(hash_word(hash, glimpse->agent.serial), time);
    return hash_vector(hash_vector(hash, glimpse->position), vec(glimpse->distance, glimpse->z));
}

static uint64_t hash_recollection(uint64_t hash, uint32_t serial, const Recollection *recollection)
{
    if (recollection->seen_count == 0 && !recollection->has_heard) return hash;
    hash = hash_word(hash_word(hash, serial), (uint64_t)recollection->seen_count);
    for (int i = 0; i < recollection->seen_count; i++) hash = hash_glimpse(hash, &recollection->seen[i]);
    return recollection->has_heard ? hash_glimpse(hash, &recollection->heard) : hash;
}

static uint64_t hash_trigger(uint64_t hash, const Senses *senses, const Trigger *trigger)
{
    const tl_trigger_def *shape = &trigger->shape;
    hash = hash_vector(hash_word(hash, trigger->id.serial), shape->position);
    hash = hash_vector(hash, vec(shape->radius, shape->z));
    for (int i = 0; i < shape->count; i++) hash = hash_vector(hash, shape->outline[i]);
    for (uint32_t i = 0; i < trigger->kind_count; i++) hash = hash_word(hash, trigger->kinds[i]);
    for (uint32_t at = trigger->first_stay; at != NO_STAY; at = senses->stays.items[at].next)
        hash = hash_word(hash, senses->stays.items[at].agent.serial);
    return hash;
}

uint64_t tl_hash_senses(uint64_t hash, const tl_world *world)
{
    const Senses *senses = &world->senses;
    for (uint32_t slot = world->eldest; senses->recollections && slot != NO_SLOT;
         slot = world->profiles[slot].younger)
        if (slot < senses->recollection_count)
            hash =
                hash_recollection(hash, world_agent_in(world, slot)->id.serial, &senses->recollections[slot]);
    for (uint32_t i = 0; i < senses->triggers.count; i++)
        hash = hash_trigger(hash, senses, &senses->triggers.items[i]);
    for (uint32_t i = 0; i < senses->events.count; i++) {
        const tl_event *event = &senses->events.items[i];
        hash = hash_vector(hash_word(hash_word(hash, event->type), event->agent.serial), event->position);
        hash = hash_word(hash_word(hash, event->source.serial), event->trigger.serial);
    }
    return hash;
}

void tl_senses_release(tl_world *world)
{
    Senses *senses = &world->senses;
    const tl_allocator *allocator = &world->allocator;
    for (uint32_t slot = 0; slot < senses->recollection_count; slot++) tl_clear_recollection(world, slot);
    for (uint32_t i = 0; i < senses->triggers.count; i++)
        tl_trigger_release(&senses->triggers.items[i], allocator);
    tl_box_tree_release(&senses->tree, allocator);
    void *blocks[] = {senses->recollections,   senses->events.items,     senses->triggers.items,
                      senses->stays.items,     senses->next_stays.items, senses->touches.items,
                      senses->listeners.items, senses->bearings.items,   senses->outline.items};
    for (int i = 0; i < COUNT_OF(blocks); i++) tl_release(allocator, blocks[i]);
}
