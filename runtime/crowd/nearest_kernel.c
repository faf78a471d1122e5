/* The nearest few neighbours of several agents at once. As in the flock pass, each lane holds one agent, and
 * the candidates come past one at a time.
 *
 * A lane keeps a short sorted list of keys. A new key goes in without a branch: each place takes the middle
 * one of what it holds, what the place before it holds, and the new key. */
#include "crowd/lookout.h"
#include "space/lane_bounds.h"

enum { NO_KEY = INT32_MAX, PLACE_BITS = MOST_SORTED - 1 };

typedef struct Askers {
    Vecs position;
    Lanes sight, touching;
    Mask serial;
} Askers;

typedef struct Findings {
    Mask keys[AVOIDED_NEIGHBOURS]; /* rising */
    Mask touching;
} Findings;

/* Spare lanes are never read. */
static inline Askers load(const Mingling *minglings, uint32_t count)
{
    Askers askers = {0};
    for (uint32_t lane = 0; lane < count; lane++) {
        const Mingling *mingling = &minglings[lane];
        LANE(askers.position.x, lane) = mingling->self->position.x;
        LANE(askers.position.y, lane) = mingling->self->position.y;
        LANE(askers.sight, lane) = mingling->reach.sight;
        LANE(askers.touching, lane) = mingling->reach.touching;
        LANE(askers.serial, lane) = (int32_t)mingling->self->id.serial;
    }
    return askers;
}

/* Positive floats sort as their bits do. The candidate's place takes the lowest bits, and so settles ties. */
static inline Mask sorting_key(Lanes gap, float radius, int32_t place)
{
    return (lanes_bits(lanes_max(gap + 2 * radius, lanes_of(0))) & ~PLACE_BITS) | place;
}

/* Rounded down a little. */
static inline float gap_of(int32_t key, float radius)
{
    float positive;
    key &= ~PLACE_BITS;
    memcpy(&positive, &key, sizeof positive);
    return positive - 2 * radius;
}

static inline void insert(Mask *keys, Mask key)
{
#pragma GCC unroll 16
    for (int rank = AVOIDED_NEIGHBOURS - 1; rank > 0; rank--)
        keys[rank] = wholes_min(keys[rank], wholes_max(keys[rank - 1], key));
    keys[0] = wholes_min(keys[0], key);
}

static inline Findings sort(const Crowd *crowd, Askers askers, float radius, const Agent **candidates,
                            int32_t count)
{
    const Bounds bounds = crowd->bounds;
    Mask keys[AVOIDED_NEIGHBOURS], touching = {0};
    for (int rank = 0; rank < AVOIDED_NEIGHBOURS; rank++) keys[rank] = wholes_of(NO_KEY);
    for (int32_t place = 0; place < count; place++) {
        const Agent *other = candidates[place];
        Vecs offset = vecs_offset(&bounds, askers.position, vecs_of(other->position));
        Lanes gap = lanes_root(vecs_dot(offset, offset)) - (radius + crowd->bodies[other->kind].radius);
        /* No comparison holds for NaN, so nobody finds itself. */
        gap = lanes_pick(askers.serial == (int32_t)other->id.serial, lanes_of(NAN), gap);
        touching = lanes_tally(touching, gap <= askers.touching);
        insert(keys, wholes_pick(gap <= askers.sight, sorting_key(gap, radius, place), wholes_of(NO_KEY)));
    }
    Findings findings;
    for (int rank = 0; rank < AVOIDED_NEIGHBOURS; rank++) findings.keys[rank] = keys[rank];
    findings.touching = touching;
    return findings;
}

void WITH_LANES(tl_sort_nearest, LANES)(Mingling *minglings, uint32_t count, const Lookout *lookout)
{
    const Agent *candidates[MOST_SORTED];
    int32_t candidate_count = 0;
    Lookout walk = *lookout;
    for (const Agent *other; (other = lookout_next(&walk));) candidates[candidate_count++] = other;
    const float radius = minglings->move->body->radius;
    Findings findings =
        sort(lookout->throng->crowd, load(minglings, count), radius, candidates, candidate_count);
    Mask found = {0};
    for (int rank = 0; rank < AVOIDED_NEIGHBOURS; rank++)
        found = lanes_tally(found, findings.keys[rank] != NO_KEY);
    for (uint32_t lane = 0; lane < count; lane++) {
        Mingling *mingling = &minglings[lane];
        mingling->near_count = LANE(found, lane);
        mingling->touching_count = LANE(findings.touching, lane);
        mingling->first_gap = gap_of(LANE(findings.keys[0], lane), radius);
        mingling->last_gap = gap_of(LANE(findings.keys[AVOIDED_NEIGHBOURS - 1], lane), radius);
        for (int rank = 0; rank < mingling->near_count; rank++)
            mingling->neighbours[rank] = candidates[LANE(findings.keys[rank], lane) & PLACE_BITS];
    }
}
