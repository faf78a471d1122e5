/* What an agent owes to each of its nearest neighbours, and the half-plane of velocities that follows. Each
 * lane holds one neighbour. This applies rules 3 to 5 of manners.h, which settle nearly every encounter. */
#include "crowd/manners.h"
#include "crowd/velocity_obstacle.h"
#include "space/lane_bounds.h"

/* In radii: the room that avoidance aims to leave, so that solidity seldom has to act. */
static const float MARGIN = 0.1f;

/* What the agent sees of some neighbours. Spare lanes hold whatever they held before. */
typedef struct Seen {
    Vecs position, velocity, intent, way;
    Lanes radius, stall, claim;
    Mask serial, is_resting, retreat; /* whole numbers */
    Mask duty;                        /* by the first rules, or DUTY_OPEN */
} Seen;

static inline void put(Vecs *vecs, int lane, tl_vec2 value)
{
    (void)lane;
    LANE(vecs->x, lane) = value.x;
    LANE(vecs->y, lane) = value.y;
}

static inline void see(Seen *seen, const Manners *manners, int first)
{
    const Mingling *mingling = manners->mingling;
    const Stance *stances = mingling->throng->stances;
    const Body *bodies = mingling->throng->crowd->bodies;
    const int right_of_way = mingling->move->body->right_of_way, left = avoided_count(mingling) - first;
    const bool is_resting = manners->own->is_resting;
    seen->duty = seen->is_resting = wholes_of(0);
    for (int lane = 0; lane < left && lane < LANES; lane++) {
        const Agent *agent = mingling->neighbours[first + lane];
        const Body *body = &bodies[agent->kind];
        put(&seen->position, lane, agent->position);
        put(&seen->velocity, lane, agent->velocity);
        LANE(seen->radius, lane) = body->radius;
        LANE(seen->serial, lane) = (int32_t)agent->id.serial;
        if (!(agent->flags & AGENT_HAS_STANCE)) {
            put(&seen->intent, lane, agent->velocity);
            put(&seen->way, lane, vec(0, 0));
            LANE(seen->duty, lane) = DUTY_WHOLE;
            continue;
        }
        const Stance *other = &stances[agent->id.slot];
        put(&seen->intent, lane, other->intent);
        put(&seen->way, lane, other->way);
        LANE(seen->stall, lane) = other->stall;
        LANE(seen->claim, lane) = other->claim;
        LANE(seen->retreat, lane) = other->retreat;
        if (!is_resting && !other->is_resting && body->right_of_way == right_of_way) continue;
        LANE(seen->duty, lane) = (int32_t)tl_duty_by_standing(manners, agent, other);
        LANE(seen->is_resting, lane) = other->is_resting;
    }
}

/* As offset_between. */
static inline Vecs offsets_to(const Mingling *mingling, const Seen *other, int first, uint32_t ranks)
{
    Vecs offset =
        vecs_offset(&mingling->throng->crowd->bounds, vecs_of(mingling->self->position), other->position);
    for (uint32_t left = mask_as_set(vecs_dot(offset, offset) <= TINY_SQUARED) & ranks; left;) {
        int lane = take_nearest(&left);
        put(&offset, lane, tl_parting_offset(mingling->self, mingling->neighbours[first + lane]));
    }
    return offset;
}

/* `lead` is positive if the other is in front. */
static inline Mask duty_toward(const Manners *manners, const Seen *other, Mask is_same_way, Lanes lead)
{
    const Stance *own = manners->own;
    Mask is_elder = other->serial < (int32_t)manners->mingling->self->id.serial;
    Mask is_second = (other->claim > own->claim) | ((other->claim == own->claim) & is_elder);
    Mask is_behind = (lead > 0) | ((lead == 0) & is_second);
    Mask is_patient = lanes_max(other->stall, lanes_of(own->stall)) < PATIENCE;
    Mask in_a_queue = wholes_pick(is_behind, wholes_of(DUTY_WHOLE), wholes_of(DUTY_NONE));
    Mask by_claim = wholes_pick(is_second, wholes_of(DUTY_BACK_OFF), wholes_of(DUTY_NONE));
    Mask face_to_face = wholes_pick(is_patient, wholes_of(DUTY_HALF), by_claim);
    return wholes_pick(other->duty == DUTY_OPEN, wholes_pick(is_same_way, in_a_queue, face_to_face),
                       other->duty);
}

/* The velocity that the agent is to keep clear of. A queue backs away only for a cause at its head. Otherwise
 * a packed ring would chase its own tail backward. */
static inline Vecs expected_velocity(const Seen *other, Mask is_shared, Mask follows)
{
    Lanes forward = vecs_dot(other->intent, other->way);
    Lanes ignored = lanes_keep(follows & (forward < 0) & (other->retreat <= 0), forward);
    return vecs_pick(is_shared, other->velocity,
                     vecs_subtract(other->intent, vecs_scale(other->way, ignored)));
}

/* For the neighbours from rank `first`. */
static inline void weigh(Manners *manners, const Seen *other, int first)
{
    const Mingling *mingling = manners->mingling;
    const Stance *own = manners->own;
    const Body *body = mingling->move->body;
    uint32_t ranks = (1U << avoided_count(mingling)) - 1;
    Vecs offset = offsets_to(mingling, other, first, ranks >> first);
    Lanes distance = lanes_max(lanes_root(vecs_dot(offset, offset)), lanes_of(1e-15f));
    Lanes gap = distance - (body->radius + other->radius);
    Vecs way = vecs_of(own->way);

    Lanes lead = vecs_dot(offset, vecs_add(way, other->way));
    Mask is_same_way = vecs_dot(way, other->way) > SAME_WAY;
    Mask is_queue = is_same_way & ((other->is_resting | (int32_t)own->is_resting) == 0),
         follows = is_queue & (lead > 0);
    Mask duty = duty_toward(manners, other, is_same_way, lead), is_shared = duty == DUTY_HALF;

    Cones cones = {offset, distance, body->radius + other->radius + MARGIN * body->radius,
                   max_float(body->horizon, mingling->move->dt)};
    HalfPlanes planes = velocity_obstacle(cones, vecs_of(mingling->self->velocity),
                                          expected_velocity(other, is_shared, follows),
                                          lanes_pick(is_shared, lanes_of(0.5f), lanes_of(1)));
    Mask hinders = vecs_dot(vecs_of(mingling->stance.wish), planes.normal) > planes.limit;
    Mask is_stuck_on_it = is_queue & (other->stall > PATIENCE / 5) & (gap < body->radius);

    Encounters *encounters = &manners->encounters;
    memcpy(&encounters->duties[first], &duty, sizeof duty);
    memcpy(&encounters->normal_x[first], &planes.normal.x, sizeof(Lanes));
    memcpy(&encounters->normal_y[first], &planes.normal.y, sizeof(Lanes));
    memcpy(&encounters->limits[first], &planes.limit, sizeof(Lanes));
    uint32_t owed = mask_as_set(duty != DUTY_NONE) << first & ranks;
    encounters->limiting |= mask_as_set(planes.limit < body->max_speed) << first & owed;
    encounters->hindering |= mask_as_set(hinders) << first & owed;
    encounters->followed |= mask_as_set(follows) << first & ranks;
    encounters->held_up |= mask_as_set(is_stuck_on_it) << first & ranks & ~owed;
}

/* A processor is slow to read as one vector what it has only just written lane by lane. So each agent is
 * weighed after the next has been seen. */
void WITH_LANES(tl_weigh_encounters)(Manners *manners, uint32_t count)
{
    Seen seen[2];
    memset(seen, 0, sizeof seen);
    for (int first = 0; first < AVOIDED_NEIGHBOURS; first += LANES) {
        for (uint32_t i = 0; i <= count; i++) {
            if (i < count) see(&seen[i % 2], &manners[i], first);
            if (i > 0 && first < manners[i - 1].mingling->near_count)
                weigh(&manners[i - 1], &seen[(i - 1) % 2], first);
        }
    }
}
