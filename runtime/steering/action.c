/* The combiners. */
#include "steering/action.h"

const char *const tl_combine_names[] = {"sum", "priority", NULL};

/* The members of a group who still listen to behaviours. */
typedef struct Listeners {
    Member *members[GROUP_SIZE];
    uint32_t count;
} Listeners;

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
} Voice;

static inline tl_vec2 ask(Voice voice, Steering *steering, Member *member)
{
    steering->member = member;
    steering->self = member->agent;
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

static void listen_to(const Behaviour *behaviour, Combine combine, Steering *steering, Listeners *listeners)
{
    const BehaviourType *type = behaviour->type;
    Voice voice = {type->needs & NEEDS_TARGET ? steer_at_target : type->steer, behaviour->options,
                   behaviour->shared.weight};
    steering->behaviour = behaviour;
    bool is_heard = listeners->count > 0;
    if (combine == COMBINE_SUM)
        sum(voice, steering, listeners);
    else
        priority(voice, steering, listeners);
    if (is_heard && steering->draw && type->draw) type->draw(steering);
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
        if (behaviour->shared.enabled) listen_to(behaviour, action->combine, steering, &listeners);
    }
    for (Member *member = group->members; member < group->members + group->count; member++)
        member->force = vec_truncate(member->force, max_force);
}
