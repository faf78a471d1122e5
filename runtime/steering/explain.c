/* Explains one agent's steering by listening to each behaviour twice: once alone, to learn its wish, and
 * once through the action's combiner, to learn what became of it. */
#include <string.h>

#include "steering/action.h"

/* On a copy, so that a wanderer's point does not take two steps. */
static tl_vec2 wish_of(const Action *action, const Behaviour *behaviour, Steering steering, Member member)
{
    Progress progress[MAX_BEHAVIOURS];
    member.progress = memcpy(progress, member.progress, (size_t)action->progress_count * sizeof *progress);
    member.force = vec(0, 0);
    Hints earlier = steering.hints ? steering.hints[member.agent->id.slot] : (Hints){0};
    steering.draw = NULL;
    tl_listen(behaviour, COMBINE_SUM, &steering, &(Listeners){{&member}, 1});
    if (steering.hints) steering.hints[member.agent->id.slot] = earlier;
    return member.force;
}

static tl_verdict verdict_on(const tl_behaviour_report *report)
{
    float wished = vec_length(report->force), kept = vec_length(report->kept);
    if (wished == 0) return TL_VERDICT_QUIET;
    return kept == 0 ? TL_VERDICT_SKIPPED : kept < 0.999f * wished ? TL_VERDICT_CUT : TL_VERDICT_KEPT;
}

/* What the combiner takes of a wish, given the member before and after it listened. */
static tl_vec2 taken(Combine combine, tl_vec2 wish, bool was_listening, const Member *before,
                     const Member *after)
{
    if (!was_listening) return vec(0, 0);
    if (combine == COMBINE_DITHER) return after->force;
    return combine == COMBINE_PRIORITY ? vec_truncate(wish, before->room) : wish;
}

void tl_action_explain(const Action *action, Steering *steering, Group *group, tl_explanation *explanation)
{
    Member *member = &group->members[0];
    Listeners listeners = {{member}, 1};
    member->room = steering->body->max_force;
    for (int i = 0; i < action->behaviour_count; i++) {
        const Behaviour *behaviour = &action->behaviours[i];
        tl_behaviour_report *report = &explanation->behaviours[explanation->behaviour_count++];
        *report = (tl_behaviour_report){behaviour->name, behaviour->type->name, behaviour->shared.weight,
                                        .verdict = TL_VERDICT_OFF};
        if (!is_switched_on(behaviour, member->agent, member->aims)) continue;
        steering->flocks = group->flocks[behaviour->flock];
        Member before = *member;
        bool was_listening = listeners.count > 0;
        report->force = wish_of(action, behaviour, *steering, before);
        tl_listen(behaviour, action->combine, steering, &listeners);
        report->kept = taken(action->combine, report->force, was_listening, &before, member);
        report->verdict = TL_VERDICT_KEPT;
    }

    /* The last truncation shortens every part alike. */
    float length = vec_length(member->force), max_force = steering->body->max_force;
    member->force = explanation->asked = vec_truncate(member->force, max_force);
    if (length > max_force || member->room < 0) explanation->limits |= TL_LIMIT_FORCE;
    for (int i = 0; i < explanation->behaviour_count; i++) {
        tl_behaviour_report *report = &explanation->behaviours[i];
        if (length > max_force) report->kept = vec_scale(report->kept, max_force / length);
        if (report->verdict != TL_VERDICT_OFF) report->verdict = verdict_on(report);
    }
}
