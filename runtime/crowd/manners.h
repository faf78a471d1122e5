/* Who gives way to whom. If every pair split the work evenly, a symmetric meeting would freeze. So each pair
 * settles it by rules that both can apply to what they see of each other:
 *   1. The kind with less right of way does.
 *   2. One that is resting does, for one that is not.
 *   3. Going the same way, the one behind does.
 *   4. Otherwise they share it, and both keep to their right, which makes lanes and roundabouts.
 *   5. If that gets neither anywhere, the one with the lower claim backs off. */
#ifndef TILLER_CROWD_MANNERS_H
#define TILLER_CROWD_MANNERS_H

#include "crowd/crowd.h"

typedef enum Duty { DUTY_NONE, DUTY_HALF, DUTY_WHOLE, DUTY_BACK_OFF } Duty;

/* What one agent's neighbours make of it in a step. */
typedef struct Manners {
    const Mingling *mingling;
    const Stance *own; /* as they see it: the last step's, so that two agents reach opposite verdicts */
    float swerve, claim;
    int relays, retreat;
    bool is_opposed, is_backing_off, is_walled;
} Manners;

Manners tl_manners_of(const Mingling *mingling);

/* What keeping right, or stepping aside, adds to the velocity that the agent wished for. */
tl_vec2 tl_change_of_wish(const Manners *manners);

Duty tl_duty_toward(Manners *manners, const Near *near);
bool tl_follows(const Manners *manners, const Near *near);

/* The velocity of a neighbour that the agent is to keep clear of. */
tl_vec2 tl_expected_velocity(const Manners *manners, const Near *near, Duty duty);

/* For a neighbour who stands in the way of the agent's wish. */
void tl_note_hindrance(Manners *manners, const Near *near, Duty duty);

void tl_remember_manners(const Manners *manners, Stance *stance);

#endif
