/* Who gives way to whom. If every pair split the work evenly, a symmetric meeting would freeze. So each pair
 * settles it by rules that both can apply to what they see of each other:
 *   1. One that can move does, for one that cannot. Then the kind with less right of way does.
 *   2. One that is resting does, for one that is not.
 *   3. Going the same way, the one behind does.
 *   4. Otherwise they share it, and both keep to their right, which makes lanes and roundabouts.
 *   5. If that gets neither anywhere, the one with the lower claim backs off. */
#ifndef TILLER_CROWD_MANNERS_H
#define TILLER_CROWD_MANNERS_H

#include "crowd/crowd.h"

/* The cosine of the widest angle between two wishes that go the same way. */
static const float SAME_WAY = 0.5f;

/* Seconds of getting nowhere, before claims decide. */
static const float PATIENCE = 1;

/* The first is no verdict: it leaves the matter to later rules. */
typedef enum Duty { DUTY_OPEN, DUTY_NONE, DUTY_HALF, DUTY_WHOLE, DUTY_BACK_OFF } Duty;

/* A run's agents and the neighbours that they avoid, and the spare lanes of the widest vector. */
enum { PAIR_ROOM = MOST_MINGLING * AVOIDED_NEIGHBOURS + 16 };

typedef struct VecColumn {
    float x[PAIR_ROOM], y[PAIR_ROOM];
} VecColumn;

/* A duty and a half-plane for each pair of a run. */
typedef struct Verdicts {
    int32_t duties[PAIR_ROOM];
    VecColumn normals;
    float limits[PAIR_ROOM];
} Verdicts;

/* One agent's part of them, by the rank of the neighbour. */
typedef struct Encounters {
    const int32_t *duties;
    const float *normal_x, *normal_y, *limits; /* of its half-planes */

    /* Sets of neighbours, with a bit for each rank. */
    uint32_t limiting;  /* it has a duty to them, which rules out some velocity that it could have */
    uint32_t hindering; /* and they stand in the way of its wish */
    uint32_t followed;  /* they are in front of it in a queue */
    uint32_t held_up;   /* they are stalled close behind it in one */
} Encounters;

/* What one agent's neighbours make of it in a step. */
typedef struct Manners {
    const Mingling *mingling;
    const Stance *own; /* as they see it: the last step's, so that two agents reach opposite verdicts */
    float swerve, claim;
    int relays, retreat;
    bool is_opposed, is_backing_off, is_walled;
    Encounters encounters;
} Manners;

void tl_manners_begin(Manners *manners, const Mingling *mingling);

/* What keeping right, or stepping aside, adds to the velocity that the agent wished for. */
tl_vec2 tl_change_of_wish(const Manners *manners);

/* Rules 1 and 2, and who goes first if both rest. */
Duty tl_duty_by_standing(const Manners *manners, const Agent *agent, const Stance *other);

/* Takes note of those who hinder the agent, and those whom it holds up. */
void tl_heed_encounters(Manners *manners);

void tl_remember_manners(const Manners *manners, Stance *stance);

/* Removes the nearest from a set of neighbours that is not empty, and gives its rank. */
static inline int take_nearest(uint32_t *set)
{
    int rank = __builtin_ctz(*set);
    *set &= *set - 1;
    return rank;
}

#endif
