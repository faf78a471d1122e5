/* Keeps each vehicle's shapes, one for each radius, and joins vehicles whose hulls overlap.
 *
 * Who is joined to whom is found by a flood fill, at most once a step. The joint shape belongs to the oldest
 * member, and lasts as long as no member moves or changes. */
#include "vehicles/bulk.h"

#include <stdlib.h>

#include "base/hash.h"
#include "tiller/maths.h"

/* An outline that nobody has used for this many steps may be given to another radius. */
enum { STEPS_KEPT = 60 };

struct Outline {
    Outline *next;
    float radius;
    uint64_t used_at;
    bool is_built;
    uint32_t layout;
    Shape shape;

    /* What the last flood fill that came here found. It holds for that frame and that rule. */
    uint64_t joined_at;
    Joining rule;
    Bulk joined;

    uint64_t members_hash; /* of those in `joint`, with their poses; 0 is none */
    Shape joint;
};

void tl_outlines_release(Outline *outlines, const tl_allocator *allocator)
{
    for (Outline *next; outlines; outlines = next) {
        next = outlines->next;
        tl_shape_release(&outlines->shape, allocator);
        tl_shape_release(&outlines->joint, allocator);
        tl_release(allocator, outlines);
    }
}

void tl_yard_release(Yard *yard)
{
    tl_release(yard->allocator, yard->parts.items);
    tl_release(yard->allocator, yard->members.items);
    for (int hand = 0; hand < COUNT_OF(yard->ways); hand++)
        tl_way_release(&yard->ways[hand], yard->allocator);
}

static Outline *find_or_add_outline(Yard *yard, Vehicle *vehicle, float radius)
{
    Outline *spare = NULL;
    for (Outline *outline = vehicle->outlines; outline; outline = outline->next) {
        if (outline->radius == radius) return outline;
        if (yard->frame - outline->used_at > STEPS_KEPT) spare = outline;
    }
    if (!spare) {
        spare = tl_allocate(yard->allocator, 1, sizeof *spare);
        if (!spare) return NULL;
        spare->next = vehicle->outlines;
        vehicle->outlines = spare;
    }
    *spare = (Outline){spare->next, radius, .shape = spare->shape, .joint = spare->joint};
    return spare;
}

/* Lists a vehicle's parts in the frame of another, or in its own. */
static void list_parts(Yard *yard, Supply *supply, const Sighting *seen, const Sighting *frame)
{
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        const SeenPart *own = &seen->parts.items[i];
        tl_part part = own->part;
        if (seen != frame) {
            tl_vec2 heading = vec_to_local(own->now.heading, frame->pose.heading);
            part.centre = pose_to_local(frame->pose, own->now.position);
            part.angle = (float)tl_atan2(heading.y, heading.x);
        }
        PUSH(supply, yard->parts, part);
    }
}

static bool build(Yard *yard, Shape *shape, const uint32_t *members, uint32_t count, float radius)
{
    const Vehicle *vehicles = yard->fleet->vehicles.items;
    Supply supply = {yard->allocator, false};
    yard->parts.count = 0;
    for (uint32_t i = 0; i < count; i++)
        list_parts(yard, &supply, &vehicles[members[i]].seen, &vehicles[members[0]].seen);
    return !supply.failed &&
           tl_shape_build(shape, yard->allocator, yard->parts.items, (int)yard->parts.count, radius);
}

static uint32_t place_of(const Yard *yard, const Vehicle *vehicle)
{
    return (uint32_t)(vehicle - yard->fleet->vehicles.items);
}

/* With its shape up to date, or NULL. */
static Outline *outline_of(Yard *yard, uint32_t place, float radius)
{
    Vehicle *vehicle = &yard->fleet->vehicles.items[place];
    Outline *outline = find_or_add_outline(yard, vehicle, radius);
    if (!outline) return NULL;
    outline->used_at = yard->frame;
    if (!outline->is_built || outline->layout != vehicle->seen.layout)
        outline->is_built = build(yard, &outline->shape, &place, 1, radius);
    outline->layout = vehicle->seen.layout;
    return outline->is_built ? outline : NULL;
}

Bulk tl_bulk_alone(Yard *yard, const Vehicle *vehicle, float radius)
{
    const Outline *outline = outline_of(yard, place_of(yard, vehicle), radius);
    return (Bulk){outline ? &outline->shape : NULL, vehicle->seen.pose, vehicle->seen.motion,
                  vehicle->id.serial};
}

/* Whether the other lies wholly beyond some edge of the first's hull. */
static bool has_parting_edge(const Bulk *bulk, const Bulk *other)
{
    const tl_vec2 *hull = bulk->shape->hull.items;
    for (uint32_t count = bulk->shape->hull.count, i = 0; i < count; i++) {
        tl_vec2 from = pose_to_local(other->pose, pose_to_world(bulk->pose, hull[i]));
        tl_vec2 to = pose_to_local(other->pose, pose_to_world(bulk->pose, hull[(i + 1) % count]));
        uint32_t beyond = 0;
        while (beyond < other->shape->hull.count &&
               vec_cross(vec_subtract(to, from), vec_subtract(other->shape->hull.items[beyond], from)) < 0)
            beyond++;
        if (beyond == other->shape->hull.count) return true;
    }
    return false;
}

static bool is_member(const Yard *yard, uint32_t place)
{
    for (uint32_t i = 0; i < yard->members.count; i++)
        if (yard->members.items[i] == place) return true;
    return false;
}

static void add_neighbours(Yard *yard, Supply *supply, const Vehicle *vehicle, float radius, Joining rule)
{
    Bulk bulk = tl_bulk_alone(yard, vehicle, radius);
    FleetScan scan = {yard->fleet, box_for_radius(vehicle->seen.box, 2 * radius), vehicle->seen.level,
                      .driver = rule.driver};
    for (const Vehicle *near; !supply->failed && (near = tl_next_vehicle(&scan));) {
        if (near->seen.top_speed > rule.slow || is_member(yard, place_of(yard, near))) continue;
        Bulk other = tl_bulk_alone(yard, near, radius);
        supply->failed = !bulk.shape || !other.shape;
        if (!supply->failed && !has_parting_edge(&bulk, &other) && !has_parting_edge(&other, &bulk))
            PUSH(supply, yard->members, place_of(yard, near));
    }
}

static int compare_places(const void *first, const void *second)
{
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

static uint64_t hash_members(const Yard *yard)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < yard->members.count; i++) {
        const Vehicle *vehicle = &yard->fleet->vehicles.items[yard->members.items[i]];
        hash = hash_word(hash_word(hash, vehicle->id.serial), vehicle->seen.layout);
        hash = hash_vector(hash_vector(hash, vehicle->seen.pose.position), vehicle->seen.pose.heading);
    }
    return hash | 1;
}

static Bulk join_members(Yard *yard, float radius)
{
    uint32_t *members = yard->members.items, count = yard->members.count;
    qsort(members, count, sizeof *members, compare_places);
    Bulk bulk = tl_bulk_alone(yard, &yard->fleet->vehicles.items[members[0]], radius);
    if (count == 1) return bulk;
    Outline *oldest = outline_of(yard, members[0], radius);
    uint64_t hash = hash_members(yard);
    if (oldest->members_hash != hash)
        oldest->members_hash = build(yard, &oldest->joint, members, count, radius) ? hash : 0;
    bulk.shape = oldest->members_hash ? &oldest->joint : NULL;
    return bulk;
}

static bool was_joined_by(const Outline *outline, Joining rule)
{
    return outline->rule.slow == rule.slow && outline->rule.driver == rule.driver;
}

/* A joint shape may have been built anew for another rule since, and then its owner says so. */
static bool is_still_joined(Yard *yard, const Outline *outline, Joining rule)
{
    if (outline->joined_at != yard->frame || !was_joined_by(outline, rule) || !outline->joined.shape)
        return false;
    const Vehicle *oldest = tl_fleet_find(yard->fleet, (tl_vehicle_id){outline->joined.serial});
    return was_joined_by(outline_of(yard, place_of(yard, oldest), outline->radius), rule);
}

Bulk tl_bulk_joined(Yard *yard, const Vehicle *vehicle, float radius, Joining rule)
{
    Outline *outline = outline_of(yard, place_of(yard, vehicle), radius);
    if (!outline) return (Bulk){0};
    if (is_still_joined(yard, outline, rule)) return outline->joined;

    Supply supply = {yard->allocator, false};
    yard->members.count = 0;
    PUSH(&supply, yard->members, place_of(yard, vehicle));
    for (uint32_t i = 0; !supply.failed && i < yard->members.count; i++)
        add_neighbours(yard, &supply, &yard->fleet->vehicles.items[yard->members.items[i]], radius, rule);
    if (supply.failed) return (Bulk){0};
    Bulk bulk = join_members(yard, radius);
    for (uint32_t i = 0; i < yard->members.count; i++) {
        Outline *member = outline_of(yard, yard->members.items[i], radius);
        member->joined_at = yard->frame;
        member->rule = rule;
        member->joined = bulk;
    }
    return bulk;
}
