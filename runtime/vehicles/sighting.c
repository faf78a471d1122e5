/* Takes one step's sighting of a vehicle.
 *
 * A change that comes again within a few steps is motion. It is measured, so that agents can predict it, and
 * the measure holds until the next change is overdue. A change that comes alone is a jump, which sweeps
 * nobody aside. */
#include "tiller/maths.h"
#include "vehicles/fleet.h"

/* In steps: the longest wait between two changes that are one motion. */
enum { LONGEST_GAP = 6 };

/* Over about this long, going to and fro averages out to going nowhere. */
static const float SECONDS_AVERAGED = 2;

static bool pose_equal(Pose a, Pose b)
{
    return vec_equal(a.position, b.position) && vec_equal(a.heading, b.heading);
}

static float turn_between(tl_vec2 from, tl_vec2 to)
{
    return vec_equal(from, to) ? 0 : (float)tl_atan2(vec_cross(from, to), vec_dot(from, to));
}

static Motion motion_between(Pose from, Pose to, float seconds)
{
    if (seconds < 1e-6f) return (Motion){0};
    tl_vec2 velocity = vec_scale(vec_subtract(to.position, from.position), 1 / seconds);
    return (Motion){vec_truncate(velocity, (float)TL_MAX_MAGNITUDE),
                    turn_between(from.heading, to.heading) / seconds};
}

/* Takes in one step. Returns over how many steps a change of pose came about, or 0 for a jump or no change.
 */
static int measure(Gauge *gauge, Pose from, Pose to, float dt)
{
    gauge->seconds += dt;
    if (pose_equal(from, to)) {
        /* A change may come half a gap late. */
        if (gauge->steps >= gauge->usual_gap + gauge->usual_gap / 2) gauge->motion = (Motion){0};
        if (gauge->steps > 0 && ++gauge->steps > 2 * LONGEST_GAP) *gauge = (Gauge){.steps = 0};
        return 0;
    }
    int gap = gauge->steps <= LONGEST_GAP ? gauge->steps : 0;
    *gauge = (Gauge){.motion = motion_between(from, to, gap > 0 ? gauge->seconds : 0),
                     .steps = 1,
                     .gap = gap,
                     .usual_gap = gap > gauge->gap ? gap : gauge->gap};
    return gap;
}

static Pose pose_of_part(const tl_part *part)
{
    return (Pose){part->centre, tl_vec_from_angle(part->angle)};
}

static tl_box box_of_part(const tl_part *part, Pose pose)
{
    tl_vec2 along = {fabsf(pose.heading.x), fabsf(pose.heading.y)};
    tl_vec2 half = {(along.x * part->length + along.y * part->width) / 2,
                    (along.y * part->length + along.x * part->width) / 2};
    return (tl_box){vec_subtract(pose.position, half), vec_add(pose.position, half)};
}

/* Turning, each point of a part bulges from its chord by less than the chord's length times turn / 6. */
static tl_box box_through_step(const SeenPart *seen)
{
    const tl_part *part = &seen->part;
    float turn = fabsf(seen->turn);
    float chord =
        vec_distance(seen->before.position, seen->after.position) + turn * (part->length + part->width) / 2;
    tl_box ends = box_join(box_of_part(part, seen->before), box_of_part(part, seen->after));
    return box_join(box_of_part(part, seen->now), box_grow(ends, chord * turn / 6));
}

/* A vehicle's frame at the three moments of a step. */
typedef struct Frames {
    Pose before, now, after;
    Motion motion;
    float dt;
    int gap; /* the steps that it has taken to come from `before` */
} Frames;

/* `earlier` is the part as the last step had it, unless it is new. */
static SeenPart sight_part(const tl_part *part, const SeenPart *earlier, const Frames *frames)
{
    Pose local = pose_of_part(part), from = earlier ? pose_of_part(&earlier->part) : local;
    SeenPart seen = {*part, .now = pose_within(frames->now, local),
                     .after = pose_within(frames->after, local)};
    if (earlier) {
        seen.gauge = earlier->gauge;
        seen.is_covered = earlier->is_covered;
    }
    int gap = measure(&seen.gauge, from, local, frames->dt);
    seen.steps = (float)(gap > frames->gap ? gap : frames->gap);
    seen.before = pose_within(frames->before, gap > 0 ? from : local);
    seen.turn = turn_between(seen.before.heading, seen.after.heading);
    Motion own = seen.gauge.motion;
    seen.motion.velocity = vec_add(velocity_at(frames->now, frames->motion, seen.now.position),
                                   vec_to_world(own.velocity, frames->now.heading));
    seen.motion.spin = frames->motion.spin + own.spin;
    return seen;
}

/* Numbers rise, and new parts come last, so a part's old record never lies before its new one. */
static void sight_parts(Vehicle *vehicle, const Frames *frames)
{
    Sighting *seen = &vehicle->seen;
    SeenPart *parts = seen->parts.items;
    for (uint32_t i = 0, old = 0; i < vehicle->parts.count; i++) {
        while (old < seen->parts.count && parts[old].number != vehicle->part_numbers[i]) old++;
        parts[i] = sight_part(&vehicle->parts.items[i], old < seen->parts.count ? &parts[old] : NULL, frames);
        parts[i].number = vehicle->part_numbers[i];
        tl_box box = box_through_step(&parts[i]);
        seen->box = i == 0 ? box : box_join(seen->box, box);
    }
    seen->parts.count = vehicle->parts.count;
}

/* Only a larger part covers, so two that are alike do not hide each other. */
static bool covers(const SeenPart *outer, const SeenPart *inner)
{
    if (outer->part.length + outer->part.width <= inner->part.length + inner->part.width) return false;
    Pose pose = {pose_to_local(outer->now, inner->now.position),
                 vec_to_local(inner->now.heading, outer->now.heading)};
    return box_holds(box_of_part(&outer->part, (Pose){.heading = {1, 0}}), box_of_part(&inner->part, pose));
}

static void find_covered_parts(Sighting *seen)
{
    SeenPart *parts = seen->parts.items;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        parts[i].is_covered = false;
        for (uint32_t other = 0; other < seen->parts.count && !parts[i].is_covered; other++)
            parts[i].is_covered = covers(&parts[other], &parts[i]);
    }
}

static void find_speeds(Sighting *seen, float dt)
{
    tl_vec2 mean = {0, 0};
    float slowest = INFINITY, count = 0;
    seen->top_speed = 0;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        const SeenPart *part = &seen->parts.items[i];
        if (part->is_covered) continue;
        float speed = vec_length(part->motion.velocity);
        float swing = fabsf(part->motion.spin) * vec_length(vec(part->part.length, part->part.width)) / 2;
        seen->top_speed = max_float(seen->top_speed, speed + swing);
        slowest = min_float(slowest, speed);
        mean = vec_between(mean, part->motion.velocity, 1 / ++count);
    }
    seen->trend = slowest > 0 ? vec_between(seen->trend, mean, dt / (dt + SECONDS_AVERAGED)) : vec(0, 0);
    seen->headway = min_float(slowest, vec_length(seen->trend));
}

static Frames drive(Vehicle *vehicle, const Bounds *bounds, float dt)
{
    Pose now = {bounds_admit(bounds, vehicle->position), tl_vec_from_angle(vehicle->angle)};
    Frames frames = {now, now, now, vehicle->given, dt, .gap = 1};
    bool is_given = !motion_is_zero(vehicle->given);
    Pose from = {vec_subtract(now.position, bounds_offset(bounds, vehicle->rest.position, now.position)),
                 vehicle->rest.heading};
    int gap = measure(&vehicle->gauge, from, now, dt);
    /* One that has a velocity of its own is only being corrected. */
    if (is_given) vehicle->gauge.motion = (Motion){0};
    if (!is_given) frames.motion = vehicle->gauge.motion;
    if (gap == 1 || (gap > 1 && !is_given)) {
        frames.before = from;
        frames.gap = gap;
    }
    vehicle->seen.is_disturbed = !pose_equal(now, vehicle->rest) || !motion_is_zero(frames.motion);

    if (vehicle->given.spin != 0)
        vehicle->angle = remainder(vehicle->angle + (double)vehicle->given.spin * dt, 2 * PI);
    frames.after =
        (Pose){vec_add_scaled(now.position, vehicle->given.velocity, dt), tl_vec_from_angle(vehicle->angle)};
    vehicle->position = bounds_admit(bounds, frames.after.position);
    vehicle->rest = (Pose){vehicle->position, frames.after.heading};
    return frames;
}

void tl_sight_vehicle(Vehicle *vehicle, const Bounds *bounds, float dt)
{
    Frames frames = drive(vehicle, bounds, dt);
    Sighting *seen = &vehicle->seen;
    seen->pose = frames.now;
    seen->motion = frames.motion;
    seen->layout += vehicle->has_new_parts;
    seen->is_disturbed |= vehicle->has_new_parts;
    seen->driver = vehicle->driver.serial;
    sight_parts(vehicle, &frames);
    if (vehicle->has_new_parts) find_covered_parts(seen);
    find_speeds(seen, dt);
    vehicle->has_new_parts = false;
}
