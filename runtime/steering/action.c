/* The combiners. */
#include "steering/action.h"

#include "base/hash.h"

const char *const tl_combine_names[] = {"sum", "priority", "dither", NULL};

static tl_vec2 steer_at_target(Steering *steering, const void *options)
{
    const Behaviour *behaviour = steering->behaviour;
    if (!tl_find_target(steering, &behaviour->shared.target, &steering->target)) return vec(0, 0);
    return behaviour->type->steer(steering, options);
}

/* The behaviour in hand, ready to be asked about one member after another. */
typedef struct Voice {
    tl_vec2 (*steer)(Steering *steering, const void *options);
    const void *options;
    float weight;
    void (*draw)(const Steering *steering);
} Voice;

static inline bool is_muted(const Steering *steering)
{
    const Member *member = steering->member;
    return (member->flags & AGENT_MUTES) && tl_aims_is_muted(member->aims, steering->behaviour->name_hash);
}

static inline tl_vec2 ask(Voice voice, Steering *steering, Member *member)
{
    steering->member = member;
    steering->self = member->agent;
    if (is_muted(steering)) return vec(0, 0);
    if (voice.draw) voice.draw(steering);
    return vec_scale(voice.steer(steering, voice.options), voice.weight);
}

/* Every behaviour has its say, so opposite wishes can cancel. */
static void sum(Voice voice, Steering *steering, const Listeners *listeners)
{
    for (uint32_t i = 0, count = listeners->count; i < count; i++) {
        Member *member = listeners->members[i];
        tl_vec2 wish = ask(voice, steering, member);
        member->force = vec_add(member->force, wish);
    }
}

/* Each behaviour takes what those before it left of max_force. With none left, an agent stops listening. */
static void priority(Voice voice, Steering *steering, Listeners *listeners)
{
    uint32_t still_listening = 0;
    for (uint32_t i = 0; i < listeners->count; i++) {
        Member *member = listeners->members[i];
        tl_vec2 wish = ask(voice, steering, member);
        member->force = vec_add(member->force, vec_truncate(wish, member->room));
        member->room -= vec_length(wish);
        if (member->room > 0) listeners->members[still_listening++] = member;
    }
    listeners->count = still_listening;
}

static bool is_lucky(Steering *steering, const Member *member)
{
    steering->self = member->agent;
    /* Scrambled, so that the toss is not the behaviour's own first random number. */
    tl_random toss = {hash_scramble(tl_steering_random(steering).state)};
    return tl_random_uniform(&toss) < steering->behaviour->shared.chance;
}

/* Each behaviour is tried with its chance, and the first that gives a force is used alone. Over a few steps
 * the body's inertia does the averaging, for a fraction of the work. */
static void dither(Voice voice, Steering *steering, Listeners *listeners)
{
    uint32_t still_listening = 0;
    for (uint32_t i = 0; i < listeners->count; i++) {
        Member *member = listeners->members[i];
        if (is_lucky(steering, member)) member->force = ask(voice, steering, member);
        if (vec_is_zero(member->force)) listeners->members[still_listening++] = member;
    }
    listeners->count = still_listening;
}

void tl_listen(const Behaviour *behaviour, Combine combine, Steering *steering, Listeners *listeners)
{
    const BehaviourType *type = behaviour->type;
    Voice voice = {type->needs & NEEDS_TARGET ? steer_at_target : type->steer, behaviour->options,
                   behaviour->shared.weight, steering->draw ? type->draw : NULL};
    steering->behaviour = behaviour;
    switch (combine) {
    case COMBINE_SUM: sum(voice, steering, listeners); break;
    case COMBINE_PRIORITY: priority(voice, steering, listeners); break;
    case COMBINE_DITHER: dither(voice, steering, listeners); break;
    }
}

void tl_action_steer(const Action *action, Steering *steering, Group *group)
{
    float max_force = steering->body->max_force;
    Listeners listeners;
    listeners.count = group->count;
    for (uint32_t i = 0; i < group->count; i++) {
        listeners.members[i] = &group->members[i];
        group->members[i].room = max_force;
    }
    for (int i = 0; i < action->behaviour_count; i++) {
        const Behaviour *behaviour = &action->behaviours[i];
        steering->flocks = group->flocks[behaviour->flock];
        if (behaviour->shared.enabled) tl_listen(behaviour, action->combine, steering, &listeners);
    }
    for (Member *member = group->members; member < group->members + group->count; member++)
        member->force = vec_truncate(member->force, max_force);
}
