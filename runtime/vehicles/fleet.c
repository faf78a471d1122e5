/* Takes each step's sightings of the vehicles, and finds those near a place.
 *
 * A change that comes in step after step is motion, and is measured so that agents can predict it. A change
 * that comes alone is a jump, which sweeps nobody aside. */
#include "vehicles/fleet.h"

#include <stdlib.h>

#include "tiller/maths.h"
#include "vehicles/bulk.h"

static int compare_vehicles(const void *serial, const void *vehicle)
{
    uint32_t a = *(const uint32_t *)serial, b = ((const Vehicle *)vehicle)->id.serial;
    return (a > b) - (a < b);
}

Vehicle *tl_fleet_find(const Fleet *fleet, tl_vehicle_id id)
{
    if (fleet->vehicles.count == 0) return NULL;
    return bsearch(&id.serial, fleet->vehicles.items, fleet->vehicles.count, sizeof(Vehicle),
                   compare_vehicles);
}

void tl_vehicle_release(Vehicle *vehicle, const tl_allocator *allocator)
{
    tl_outlines_release(vehicle->outlines, allocator);
    tl_release(allocator, vehicle->parts.items);
    tl_release(allocator, vehicle->part_numbers);
    tl_release(allocator, vehicle->seen.parts.items);
    tl_release(allocator, vehicle->parking.anchors.items);
}

void tl_fleet_release(Fleet *fleet, const tl_allocator *allocator)
{
    for (uint32_t i = 0; i < fleet->vehicles.count; i++)
        tl_vehicle_release(&fleet->vehicles.items[i], allocator);
    tl_release(allocator, fleet->vehicles.items);
    tl_box_tree_release(&fleet->tree, allocator);
}

static bool pose_equal(Pose a, Pose b)
{
    return vec_equal(a.position, b.position) && vec_equal(a.heading, b.heading);
}

static float turn_between(tl_vec2 from, tl_vec2 to)
{
    return vec_equal(from, to) ? 0 : (float)tl_atan2(vec_cross(from, to), vec_dot(from, to));
}

static Motion motion_between(tl_vec2 offset, tl_vec2 from, tl_vec2 to, float dt)
{
    if (dt < 1e-6f) return (Motion){0};
    return (Motion){vec_truncate(vec_scale(offset, 1 / dt), (float)TL_MAX_MAGNITUDE),
                    turn_between(from, to) / dt};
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
} Frames;

/* `earlier` is the part as the last step had it, if it has moved from there and not jumped. */
static SeenPart sight_part(const tl_part *part, const tl_part *earlier, const Frames *frames)
{
    Pose local = pose_of_part(part), from = earlier ? pose_of_part(earlier) : local;
    SeenPart seen = {*part, .now = pose_within(frames->now, local), pose_within(frames->before, from),
                     pose_within(frames->after, local)};
    seen.turn = turn_between(seen.before.heading, seen.after.heading);
    Motion own =
        motion_between(vec_subtract(local.position, from.position), from.heading, local.heading, frames->dt);
    seen.motion.velocity = vec_add(velocity_at(frames->now, frames->motion, seen.now.position),
                                   vec_to_world(own.velocity, frames->now.heading));
    seen.motion.spin = frames->motion.spin + own.spin;
    return seen;
}

/* Numbers rise, and new parts come last, so a part's old record never lies before its new one. */
static void sight_parts(Vehicle *vehicle, const Frames *frames, bool parts_move)
{
    Sighting *seen = &vehicle->seen;
    uint32_t old = 0, old_count = parts_move ? seen->parts.count : 0;
    seen->top_speed = 0;
    for (uint32_t i = 0; i < vehicle->parts.count; i++) {
        SeenPart *parts = seen->parts.items;
        while (old < old_count && parts[old].number != vehicle->part_numbers[i]) old++;
        parts[i] = sight_part(&vehicle->parts.items[i], old < old_count ? &parts[old].part : NULL, frames);
        parts[i].number = vehicle->part_numbers[i];

        const tl_part *part = &parts[i].part;
        tl_box box = box_through_step(&parts[i]);
        seen->box = i == 0 ? box : box_join(seen->box, box);
        float swing = fabsf(parts[i].motion.spin) * vec_length(vec(part->length, part->width)) / 2;
        seen->top_speed = max_float(seen->top_speed, vec_length(parts[i].motion.velocity) + swing);
    }
    seen->parts.count = vehicle->parts.count;
}

static Frames drive(Vehicle *vehicle, const Bounds *bounds, float dt)
{
    Pose now = {bounds_admit(bounds, vehicle->position), tl_vec_from_angle(vehicle->angle)};
    Frames frames = {now, now, now, vehicle->given, dt};
    bool is_placed = !pose_equal(now, vehicle->rest), is_given = !motion_is_zero(vehicle->given);
    if (is_placed && vehicle->was_placed) {
        tl_vec2 offset = bounds_offset(bounds, vehicle->rest.position, now.position);
        frames.before = (Pose){vec_subtract(now.position, offset), vehicle->rest.heading};
        if (!is_given) frames.motion = motion_between(offset, vehicle->rest.heading, now.heading, dt);
    }
    vehicle->was_placed = is_placed;
    vehicle->seen.is_disturbed = is_placed || is_given;

    if (vehicle->given.spin != 0)
        vehicle->angle = remainder(vehicle->angle + (double)vehicle->given.spin * dt, 2 * PI);
    frames.after =
        (Pose){vec_add_scaled(now.position, vehicle->given.velocity, dt), tl_vec_from_angle(vehicle->angle)};
    vehicle->position = bounds_admit(bounds, frames.after.position);
    vehicle->rest = (Pose){vehicle->position, frames.after.heading};
    return frames;
}

static void sight(Vehicle *vehicle, const Bounds *bounds, float dt)
{
    Frames frames = drive(vehicle, bounds, dt);
    Sighting *seen = &vehicle->seen;
    seen->pose = frames.now;
    seen->motion = frames.motion;
    seen->layout += vehicle->has_new_parts;
    seen->is_disturbed |= vehicle->has_new_parts;
    sight_parts(vehicle, &frames, vehicle->has_new_parts && vehicle->was_reshaped);
    vehicle->was_reshaped = vehicle->has_new_parts;
    vehicle->has_new_parts = false;
}

void tl_fleet_step(Fleet *fleet, const tl_allocator *allocator, const Bounds *bounds, float dt)
{
    Vehicle *vehicles = fleet->vehicles.items;
    uint32_t kept = 0;
    fleet->bounds = *bounds;
    fleet->top_speed = 0;
    for (uint32_t i = 0; i < fleet->vehicles.count; i++) {
        if (vehicles[i].is_removed) {
            tl_vehicle_release(&vehicles[i], allocator);
            continue;
        }
        Vehicle *vehicle = &vehicles[kept];
        *vehicle = vehicles[i];
        sight(vehicle, bounds, dt);
        fleet->top_speed = max_float(fleet->top_speed, vehicle->seen.top_speed);
        if (vehicle->parts.count > 0) tl_box_tree_add(&fleet->tree, vehicle->seen.box, kept);
        kept++;
    }
    fleet->seen_count = fleet->vehicles.count = kept;
    tl_box_tree_build(&fleet->tree);
}

/* The tree knows nothing of images, so in a wrapping world every vehicle is tried. */
static const Vehicle *next_image(FleetScan *scan)
{
    const Fleet *fleet = scan->fleet;
    tl_vec2 middle = box_centre(scan->box), size = box_size(fleet->bounds.box);
    while (scan->cursor < fleet->seen_count) {
        const Vehicle *vehicle = &fleet->vehicles.items[scan->cursor++];
        tl_vec2 offset = vec_subtract(middle, box_centre(vehicle->seen.box));
        scan->shift =
            vec(size.x * floorf(offset.x / size.x + 0.5f), size.y * floorf(offset.y / size.y + 0.5f));
        if (vehicle->seen.level == scan->level && vehicle->seen.parts.count > 0 &&
            box_overlaps(box_shift(vehicle->seen.box, scan->shift), scan->box))
            return vehicle;
    }
    return NULL;
}

const Vehicle *tl_next_vehicle(FleetScan *scan)
{
    const Fleet *fleet = scan->fleet;
    if (fleet->bounds.edges == EDGES_WRAP) return next_image(scan);
    for (uint32_t index; box_tree_next(&fleet->tree, scan->box, &scan->cursor, &index);)
        if (fleet->vehicles.items[index].seen.level == scan->level) return &fleet->vehicles.items[index];
    return NULL;
}

Gap tl_part_gap(const tl_part *part, Pose pose, tl_vec2 point)
{
    tl_vec2 local = pose_to_local(pose, point), sign = {copysignf(1, local.x), copysignf(1, local.y)};
    tl_vec2 beyond = {fabsf(local.x) - part->length / 2, fabsf(local.y) - part->width / 2};
    Gap gap = beyond.x > beyond.y ? (Gap){beyond.x, {1, 0}} : (Gap){beyond.y, {0, 1}};
    if (beyond.x > 0 && beyond.y > 0) gap = (Gap){vec_length(beyond), vec_unit_or(beyond, gap.normal)};
    gap.normal = vec_to_world(vec(sign.x * gap.normal.x, sign.y * gap.normal.y), pose.heading);
    return gap;
}
