/* The flock pass. The build compiles this file once for each value of LANES.
 *
 * Each lane holds one asking agent, and the candidates come past one at a time, in the order of the array.
 * A candidate that a lane does not see adds an exact zero to it. So every agent sums the same numbers in the
 * same order whoever shares its batch, and the result is the same at any width and any number of threads. */
#include "space/flock.h"
#include "space/lane_bounds.h"

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

typedef struct Askers {
    Lanes x, y, velocity_x, velocity_y, heading_x, heading_y;
} Askers;

typedef struct Sums {
    Lanes away_x, away_y, offset_x, offset_y, velocity_x, velocity_y;
    Mask seen, coincident;
} Sums;

/* Spare lanes repeat the last asker, and are never read. */
static inline Askers load(const Agent *agents, const uint32_t *indices, uint32_t count)
{
    Askers askers = {0};
    for (uint32_t lane = 0; lane < LANES; lane++) {
        const Agent *agent = &agents[indices[lane < count ? lane : count - 1]];
        LANE(askers.x, lane) = agent->position.x;
        LANE(askers.y, lane) = agent->position.y;
        LANE(askers.velocity_x, lane) = agent->velocity.x;
        LANE(askers.velocity_y, lane) = agent->velocity.y;
        LANE(askers.heading_x, lane) = agent->heading.x;
        LANE(askers.heading_y, lane) = agent->heading.y;
    }
    return askers;
}

/* heading · offset ≥ cosine × distance, with both sides squared and their signs kept, to spare a root. */
static inline Mask in_view(const Askers *askers, Lanes x, Lanes y, Lanes squared, float cosine)
{
    Lanes ahead = askers->heading_x * x + askers->heading_y * y;
    return ahead * lanes_absolute(ahead) >= squared * (cosine * fabsf(cosine));
}

/* `at_seam` and `choosy` are constants at each call, so the usual case compiles to a loop without them. */
static ALWAYS_INLINE Sums sum_spans(const FlockQuery *query, const Askers *askers, GridScan scan,
                                    bool at_seam, bool choosy)
{
    const Neighbourhood who = *query->neighbourhood;
    const tl_vec2 period = box_size(query->bounds->box);
    const uint16_t level = query->agents[query->askers[0]].level;
    Sums sums = {0};
    for (uint32_t begin, end; grid_next_span(&scan, &begin, &end);) {
        for (const Agent *other = &query->agents[begin]; other < &query->agents[end]; other++) {
            if (choosy && (other->level != level || (who.kinds && !who.kinds[other->kind]))) continue;
            Lanes x = other->position.x - askers->x, y = other->position.y - askers->y;
            if (at_seam) {
                x = lanes_shortest(x, period.x);
                y = lanes_shortest(y, period.y);
            }
            Lanes squared = x * x + y * y;
            Mask seen = squared < who.range * who.range;
            if (choosy && who.cosine > -1) seen &= in_view(askers, x, y, squared, who.cosine);
            if (LANES == 1 && !LANE(seen, 0)) continue;

            /* The tiny term changes no real distance, and makes an agent's push on itself a plain zero. */
            Lanes closeness = 1 / (squared + TINY_SQUARED);
            x = lanes_keep(seen, x);
            y = lanes_keep(seen, y);
            sums.away_x -= x * closeness;
            sums.away_y -= y * closeness;
            sums.offset_x += x;
            sums.offset_y += y;
            sums.velocity_x += lanes_keep(seen, other->velocity.x - askers->velocity_x);
            sums.velocity_y += lanes_keep(seen, other->velocity.y - askers->velocity_y);
            sums.seen = lanes_tally(sums.seen, seen);
            sums.coincident = lanes_tally(sums.coincident, squared == 0);
        }
    }
    return sums;
}

static inline bool reaches_seam(const FlockQuery *query, const Askers *askers)
{
    if (query->bounds->edges != EDGES_WRAP) return false;
    float margin = query->neighbourhood->range * 1.01f + (float)query->grid->rounding;
    tl_box box = query->bounds->box;
    Mask near = (askers->x - box.min.x <= margin) | (box.max.x - askers->x <= margin) |
                (askers->y - box.min.y <= margin) | (box.max.y - askers->y <= margin);
    int any = 0;
    for (int lane = 0; lane < LANES; lane++) any |= LANE(near, lane);
    return any != 0;
}

static inline void store(const FlockQuery *query, const Sums *sums, uint32_t first, uint32_t count)
{
    const Neighbourhood *who = query->neighbourhood;
    for (uint32_t lane = 0; lane < count; lane++) {
        /* An agent that looks for its own kind has met itself, which added nothing but to the tallies. */
        bool met_itself = LANE(sums->seen, lane) > 0 &&
                          (!who->kinds || who->kinds[query->agents[query->askers[first + lane]].kind]);
        query->flocks[first + lane] = (Flock){
            .away = {LANE(sums->away_x, lane), LANE(sums->away_y, lane)},
            .offset = {LANE(sums->offset_x, lane), LANE(sums->offset_y, lane)},
            .velocity = {LANE(sums->velocity_x, lane), LANE(sums->velocity_y, lane)},
            .count = LANE(sums->seen, lane) - met_itself,
            .coincident = LANE(sums->seen, lane) > 0 ? LANE(sums->coincident, lane) - met_itself : 0,
        };
    }
}

static void sum_batch(const FlockQuery *query, uint32_t first, uint32_t count)
{
    const uint32_t *indices = &query->askers[first];
    const Neighbourhood *who = query->neighbourhood;
    Askers askers = load(query->agents, indices, count);
    GridScan scan = tl_grid_scan(query->grid, query->agents[indices[0]].position,
                                 query->agents[indices[count - 1]].position, who->range);
    bool choosy = query->has_levels || who->kinds || who->cosine > -1;
    Sums sums = reaches_seam(query, &askers) ? sum_spans(query, &askers, scan, true, true)
                : choosy                     ? sum_spans(query, &askers, scan, false, true)
                                             : sum_spans(query, &askers, scan, false, false);
    store(query, &sums, first, count);
}

/* A batch stays within one row of the grid, so that its lanes share most of their candidates. */
void WITH_LANES(tl_flock_sum)(const FlockQuery *query)
{
    for (uint32_t first = 0, count; first < query->count; first += count) {
        const uint32_t *indices = &query->askers[first];
        uint32_t row_end = tl_grid_row_end(query->grid, query->agents[indices[0]].position);
        count = query->count - first < LANES ? query->count - first : LANES;
        while (count > 1 && indices[count - 1] >= row_end) count--;
        sum_batch(query, first, count);
    }
}
