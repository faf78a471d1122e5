#include "crowd/manners.h"

/* The cosine of the widest angle between two wishes that go the same way. */
static const float SAME_WAY = 0.5f;

/* Keeping right: the widest turn in radians, the least share of it when opposed, the share that passes to the
 * next in line, and the seconds that it takes to follow a change. */
static const float WIDEST_SWERVE = 1.3f, LEAST_SWERVE = 0.15f, SWERVE_SPREAD = 0.9f, SWERVE_TIME = 0.5f;

/* Making less than this share of the wished-for speed is getting nowhere. */
static const float STALLED = 0.15f;

/* Seconds. Of getting nowhere, before claims decide; and of being unable to back off, before refusing to. */
static const float PATIENCE = 1, DEFIANCE = 4;

/* Two queues can rock to and fro, so that nobody is ever still enough to be cornered. After this many seconds
 * of getting nowhere, one refuses all the same. */
static const float DEADLOCK = 20;

/* A claim starts as the agent's rank, and is lent to those who must move for it. Whoever is in front in its
 * own queue gets nearly all of it; whoever makes way gets a little less, and so never turns on that queue. A
 * rester who makes way for a traveller outdoes all other resters. */
static const float LENT_FORWARD = -1e-5f, LENT_TO_A_YIELDER = -1e-3f, LENT_BY_A_TRAVELLER = 1e3f;

/* Without a limit, a claim or a retreat could go round a ring of agents for ever after its cause had left. */
enum { MOST_RELAYS = 12, LONGEST_RETREAT = 32 };

Manners tl_manners_of(const Mingling *mingling)
{
    const Stance *before = stance_of(mingling->throng, mingling->move->agents);
    return (Manners){mingling, .own = before ? before : &mingling->stance};
}

static bool go_the_same_way(const Stance *a, const Stance *b)
{
    return vec_dot(a->way, b->way) > SAME_WAY;
}

/* Positive if the other is in front. */
static float lead_of(const Stance *own, const Stance *other, const Near *near)
{
    return vec_dot(near->normal, vec_add(own->way, other->way));
}

bool tl_follows(const Manners *manners, const Near *near)
{
    const Stance *own = manners->own, *other = stance_of(manners->mingling->throng, near->agent);
    return other && !own->is_resting && !other->is_resting && go_the_same_way(own, other) &&
           lead_of(own, other, near) > 0;
}

static void borrow_claim(Manners *manners, const Stance *other, float change)
{
    if (other->relays >= MOST_RELAYS || other->claim + change <= manners->claim) return;
    manners->claim = other->claim + change;
    manners->relays = other->relays + 1;
}

static Duty duty_between_equals(const Manners *manners, const Near *near, const Stance *other)
{
    const Move *move = manners->mingling->move;
    const Stance *own = manners->own;
    bool is_first = own->claim != other->claim ? own->claim > other->claim
                                               : move->agents->id.serial < near->agent->id.serial;
    if (own->is_resting) return is_first ? DUTY_NONE : DUTY_WHOLE;
    if (go_the_same_way(own, other)) {
        float lead = lead_of(own, other, near);
        return lead > 0 || (lead == 0 && !is_first) ? DUTY_WHOLE : DUTY_NONE;
    }
    if (max_float(own->stall, other->stall) < PATIENCE) return DUTY_HALF;
    return is_first ? DUTY_NONE : DUTY_BACK_OFF;
}

static Duty duty_by_rule(const Manners *manners, const Near *near, const Stance *other)
{
    const Move *move = manners->mingling->move;
    const Stance *own = manners->own;
    int precedence =
        move->body->right_of_way - manners->mingling->throng->crowd->bodies[near->agent->kind].right_of_way;
    if (own->is_resting != other->is_resting) {
        if (share_destination(own, other, move->body->radius))
            return own->is_resting ? DUTY_NONE : DUTY_WHOLE;
        if (own->is_resting ? precedence <= 0 : precedence >= 0)
            return own->is_resting ? DUTY_WHOLE : DUTY_NONE;
    }
    if (precedence != 0) return precedence > 0 ? DUTY_NONE : DUTY_BACK_OFF;
    return duty_between_equals(manners, near, other);
}

Duty tl_duty_toward(Manners *manners, const Near *near)
{
    const Stance *own = manners->own, *other = stance_of(manners->mingling->throng, near->agent);
    if (!other) return DUTY_WHOLE;
    Duty duty = duty_by_rule(manners, near, other);
    bool holds_it_up =
        duty == DUTY_NONE && other->stall > PATIENCE / 5 && near->gap < manners->mingling->move->body->radius;
    if (holds_it_up && !own->is_resting && !other->is_resting && go_the_same_way(own, other))
        borrow_claim(manners, other, LENT_FORWARD);
    return duty;
}

/* A queue backs away only for a cause at its head. Otherwise a packed ring would chase its own tail backward.
 */
tl_vec2 tl_expected_velocity(const Manners *manners, const Near *near, Duty duty)
{
    const Stance *other = stance_of(manners->mingling->throng, near->agent);
    if (!other || duty == DUTY_HALF) return near->agent->velocity;
    float forward = vec_dot(other->intent, other->way);
    if (forward >= 0 || other->retreat > 0 || !tl_follows(manners, near)) return other->intent;
    return vec_add_scaled(other->intent, other->way, -forward);
}

void tl_note_hindrance(Manners *manners, const Near *near, Duty duty)
{
    const Stance *own = manners->own, *other = stance_of(manners->mingling->throng, near->agent);
    int retreat = tl_follows(manners, near) ? other->retreat - 1 : LONGEST_RETREAT;
    if (retreat > manners->retreat) manners->retreat = retreat;
    if (!other) {
        manners->is_opposed = true;
        return;
    }
    if (share_destination(own, other, manners->mingling->move->body->radius)) return;
    manners->is_opposed |= (!other->is_resting || own->stall > PATIENCE) && !go_the_same_way(own, other);
    manners->is_backing_off |= duty == DUTY_BACK_OFF;
    manners->swerve = max_float(manners->swerve, other->swerve * SWERVE_SPREAD);
    if (duty >= DUTY_WHOLE)
        borrow_claim(manners, other,
                     LENT_TO_A_YIELDER + (own->is_resting && !other->is_resting ? LENT_BY_A_TRAVELLER : 0));
}

/* The least change would only back away, and a rester would be driven along in front of the traveller. */
static tl_vec2 way_aside(const Manners *manners)
{
    const Mingling *mingling = manners->mingling;
    const Body *body = mingling->move->body;
    for (int i = 0; i < mingling->near_count && mingling->near[i].gap < body->radius / 2; i++) {
        const Near *near = &mingling->near[i];
        const Stance *other = stance_of(mingling->throng, near->agent);
        if (!other || other->is_resting || vec_dot(other->intent, near->normal) >= 0 ||
            duty_by_rule(manners, near, other) == DUTY_NONE)
            continue;
        tl_vec2 right = vec_right(vec_unit(other->intent));
        float across = vec_dot(near->offset, right);
        if (fabsf(across) < near->distance - near->gap)
            return vec_scale(right, (across > 0 ? -0.5f : 0.5f) * body->max_speed);
    }
    return vec(0, 0);
}

tl_vec2 tl_change_of_wish(const Manners *manners)
{
    tl_vec2 wish = manners->mingling->stance.wish,
            aside = manners->own->is_resting ? way_aside(manners) : vec(0, 0);
    if (!vec_is_zero(aside)) return vec_subtract(aside, wish);
    if (manners->own->swerve < 1e-3f) return vec(0, 0);
    return vec_subtract(vec_to_world(tl_vec_from_angle(manners->own->swerve * WIDEST_SWERVE), wish), wish);
}

/* The less progress it makes, the further it turns; but in a doorway there is no right to keep to. */
static float wanted_swerve(const Manners *manners, const Stance *stance, float progress)
{
    if (stance->is_resting || (manners->is_walled && stance->stall > PATIENCE / 2)) return 0;
    return max_float(manners->is_opposed ? max_float(LEAST_SWERVE, 1 - progress) : 0,
                     manners->swerve * min_float(1, 2 * (1 - progress)));
}

void tl_remember_manners(const Manners *manners, Stance *stance)
{
    const Move *move = manners->mingling->move;
    tl_vec2 velocity = move->agents->velocity;
    float dt = move->dt, wanted = vec_length_squared(stance->wish), slow = move->body->max_speed / 10;
    float progress = wanted > 0 ? clamp_float(vec_dot(velocity, stance->wish) / wanted, 0, 1) : 1;
    stance->swerve +=
        (wanted_swerve(manners, stance, progress) - stance->swerve) * min_float(1, dt / SWERVE_TIME);
    bool is_stalled = progress < STALLED && wanted > slow * slow;
    stance->stall =
        is_stalled ? stance->stall + dt : max_float(0, min_float(stance->stall, 2 * PATIENCE) - dt);

    stance->claim = max_float(stance->rank, manners->claim);
    stance->relays = (uint8_t)(manners->claim > stance->rank ? manners->relays : 0);
    stance->retreat = manners->retreat;
    stance->cornered = manners->is_backing_off && vec_length(velocity) < slow / 5 ? stance->cornered + dt : 0;
    bool is_deadlocked = manners->is_backing_off && stance->stall > DEADLOCK && vec_length(velocity) < slow;
    if (is_deadlocked) stance->stall = 2 * PATIENCE;
    if (is_deadlocked || stance->cornered > DEFIANCE) stance->claim = stance->rank = stance->claim + 1;
}
