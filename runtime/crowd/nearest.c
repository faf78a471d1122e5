/* Finds a solid agent's neighbours, the nearest first: all that could touch it in this step, and at least the
 * few that it avoids.
 *
 * Whether an agent is in range, and whether it is nearer than another, are coin tosses to a processor. So the
 * loops here count where they could branch. */
#include <string.h>

#include "base/hash.h"
#include "crowd/crowd.h"

enum { MOST_FOUND = 2 * MOST_NEAR, KEYS_AT_ONCE = 8 };

typedef struct Found {
    const Agent *agents[MOST_FOUND];
    int count;
} Found;

/* Gaps, rim to rim. */
typedef struct Reach {
    float sight, touching;
} Reach;

/* A direction that two agents on one spot agree on, each taking one end of it. */
static tl_vec2 parting_line(const Agent *self, const Agent *other)
{
    uint32_t a = self->id.serial, b = other->id.serial;
    tl_vec2 line = tl_vec_from_angle((double)(hash_word(a < b ? a : b, a < b ? b : a) >> 44));
    return a < b ? line : vec_scale(line, -1);
}

static Near measure(const Mingling *mingling, const Agent *other)
{
    const Crowd *crowd = mingling->throng->crowd;
    const Agent *self = mingling->move->agents;
    tl_vec2 offset = bounds_offset(&crowd->bounds, self->position, other->position);
    float squared = vec_length_squared(offset), distance = sqrtf(squared);
    return (Near){other, offset,
                  squared > TINY_SQUARED ? vec_scale(offset, 1 / distance) : parting_line(self, other),
                  distance, distance - (mingling->move->body->radius + crowd->bodies[other->kind].radius)};
}

/* Positive floats sort as their bits do. The place takes the lowest bits, so that no two keys are equal. */
static int32_t sorting_key(float positive, int place)
{
    int32_t bits;
    memcpy(&bits, &positive, sizeof bits);
    return (bits & ~(MOST_FOUND - 1)) | place;
}

static int rank_among(const int32_t *keys, int count, int32_t key)
{
    int32_t below[KEYS_AT_ONCE] = {0}, rank = 0;
    for (int i = 0; i < count; i += KEYS_AT_ONCE)
        for (int lane = 0; lane < KEYS_AT_ONCE; lane++) below[lane] += keys[i + lane] < key;
    for (int lane = 0; lane < KEYS_AT_ONCE; lane++) rank += below[lane];
    return rank;
}

static void keep_nearest(Mingling *mingling, const Found *found, Reach reach)
{
    Near measured[MOST_FOUND];
    int32_t keys[MOST_FOUND + KEYS_AT_ONCE];
    float deepest = 2 * (mingling->move->body->radius + mingling->throng->largest_radius);
    int count = found->count, touching = 0, in_sight = 0;
    for (int i = 0; i < count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it loses track of the count */
        measured[i] = measure(mingling, found->agents[i]);
        keys[i] = sorting_key(measured[i].gap + deepest, i);
        touching += measured[i].gap <= reach.touching;
        in_sight += measured[i].gap <= reach.sight;
    }
    for (int lane = 0; lane < KEYS_AT_ONCE; lane++) keys[count + lane] = INT32_MAX;
    for (int i = 0; i < count; i++) {
        int rank = rank_among(keys, count, keys[i]);
        if (rank < MOST_NEAR) mingling->near[rank] = measured[i];
    }
    int avoided = in_sight < AVOIDED_NEIGHBOURS ? in_sight : AVOIDED_NEIGHBOURS;
    mingling->touching_count = touching < MOST_NEAR ? touching : MOST_NEAR;
    mingling->near_count = touching > avoided ? mingling->touching_count : avoided;
}

/* Makes room in a full list. */
static void thin_out(Mingling *mingling, Found *found, Reach reach)
{
    keep_nearest(mingling, found, reach);
    found->count = mingling->near_count;
    for (int i = 0; i < found->count; i++) found->agents[i] = mingling->near[i].agent;
}

static void look_round(Mingling *mingling, Reach reach)
{
    const Crowd *crowd = mingling->throng->crowd;
    const Agent self = *mingling->move->agents;
    const Bounds bounds = crowd->bounds;
    const Body *body = mingling->move->body;
    float range = body->radius + mingling->throng->largest_radius + reach.sight;
    Found found;
    int count = 0;
    GridScan scan = tl_grid_scan(&crowd->grid, self.position, self.position, range);
    for (uint32_t begin, end; grid_next_span(&scan, &begin, &end);) {
        for (const Agent *other = &crowd->agents[begin]; other < &crowd->agents[end]; other++) {
            if (other->level != self.level || (other->flags & AGENT_CLIMBING) ||
                !(body->avoidance || crowd->bodies[other->kind].solid))
                continue;
            float squared = vec_length_squared(bounds_offset(&bounds, self.position, other->position));
            found.agents[count] = other;
            count += (squared < range * range) & (other->id.serial != self.id.serial);
            if (count < MOST_FOUND) continue;
            found.count = count;
            thin_out(mingling, &found, reach);
            count = found.count;
        }
    }
    found.count = count;
    keep_nearest(mingling, &found, reach);
}

/* In a press the nearest few are close by, so the agent looks little further than it had to last time. */
void tl_find_nearest(Mingling *mingling)
{
    const Body *body = mingling->move->body;
    const Stance *before = stance_of(mingling->throng, mingling->move->agents);
    float closing = body->max_speed + mingling->throng->top_speed;
    float touching = closing * mingling->move->dt + body->radius / 8;
    float furthest = body->avoidance ? closing * body->horizon : 0;
    float sight = max_float(touching, before ? min_float(furthest, before->sight) : furthest);
    look_round(mingling, (Reach){sight, touching});
    bool has_enough = mingling->near_count >= AVOIDED_NEIGHBOURS;
    float needed = has_enough ? max_float(0, mingling->near[AVOIDED_NEIGHBOURS - 1].gap) : 1.25f * sight;
    mingling->stance.sight = needed + body->radius / 2;
}
