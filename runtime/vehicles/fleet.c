/* Keeps the list of vehicles from step to step, and finds those near a place. */
#include "vehicles/fleet.h"

#include <stdlib.h>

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

void tl_fleet_step(Fleet *fleet, const tl_allocator *allocator, const Bounds *bounds, float dt)
{
    Vehicle *vehicles = fleet->vehicles.items;
    uint32_t kept = 0;
    fleet->bounds = *bounds;
    fleet->top_speed = 0;
    fleet->has_drivers = false;
    for (uint32_t i = 0; i < fleet->vehicles.count; i++) {
        if (vehicles[i].is_removed) {
            tl_vehicle_release(&vehicles[i], allocator);
            continue;
        }
        Vehicle *vehicle = &vehicles[kept];
        *vehicle = vehicles[i];
        tl_sight_vehicle(vehicle, bounds, dt);
        fleet->has_drivers |= vehicle->seen.driver != 0;
        fleet->top_speed = max_float(fleet->top_speed, vehicle->seen.top_speed);
        if (vehicle->parts.count > 0) tl_box_tree_add(&fleet->tree, vehicle->seen.box, kept);
        kept++;
    }
    fleet->seen_count = fleet->vehicles.count = kept;
    tl_box_tree_build(&fleet->tree);
}

bool tl_fleet_has_driver(const Fleet *fleet, uint32_t serial)
{
    for (uint32_t i = 0; fleet->has_drivers && i < fleet->seen_count; i++)
        if (fleet->vehicles.items[i].seen.driver == serial) return true;
    return false;
}

static bool is_wanted(const FleetScan *scan, const Vehicle *vehicle)
{
    return vehicle->seen.level == scan->level && (scan->driver == 0 || vehicle->seen.driver != scan->driver);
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
        if (is_wanted(scan, vehicle) && vehicle->seen.parts.count > 0 &&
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
        if (is_wanted(scan, &fleet->vehicles.items[index])) return &fleet->vehicles.items[index];
    return NULL;
}
