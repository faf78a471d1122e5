/* Keeps the obstacles. A change only marks the derived surfaces and trees as stale, and reserves their
 * memory; they are built once, when next needed, and that cannot fail. */
#include "space/obstacles.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/polygon.h"

enum { SIDES_OF_BOUNDS = 4 };

static bool reserve(Obstacles *obstacles, const tl_allocator *allocator, uint32_t more_surfaces)
{
    uint32_t count = obstacles->count + 1;
    uint32_t surfaces = obstacles->surface_count + more_surfaces + SIDES_OF_BOUNDS;
    obstacles->stale = true; /* surfaces point into `all`, which may move */
    return RESERVE(allocator, obstacles->all, obstacles->capacity, count) &&
           RESERVE(allocator, obstacles->surfaces, obstacles->surface_capacity, surfaces) &&
           tl_box_tree_reserve(&obstacles->obstacle_tree, allocator, count) &&
           tl_box_tree_reserve(&obstacles->surface_tree, allocator, surfaces);
}

bool tl_obstacles_open(Obstacles *obstacles, const tl_allocator *allocator)
{
    return reserve(obstacles, allocator, 0);
}

void tl_obstacles_close(Obstacles *obstacles, const tl_allocator *allocator)
{
    for (uint32_t i = 0; i < obstacles->count; i++)
        tl_release(allocator, (void *)obstacles->all[i].def.points);
    tl_release(allocator, obstacles->all);
    tl_release(allocator, obstacles->surfaces);
    tl_box_tree_release(&obstacles->surface_tree, allocator);
    tl_box_tree_release(&obstacles->obstacle_tree, allocator);
}

int tl_obstacle_side_count(const Obstacle *obstacle)
{
    return obstacle->def.shape == TL_SHAPE_POLYGON ? obstacle->def.count : 1;
}

Capsule tl_obstacle_side(const Obstacle *obstacle, int side)
{
    const tl_obstacle_def *def = &obstacle->def;
    return (Capsule){def->points[side], def->points[side + 1 < def->count ? side + 1 : 0], def->radius};
}

const Obstacle *tl_obstacles_add(Obstacles *obstacles, const tl_allocator *allocator,
                                 const tl_obstacle_def *def)
{
    if (!reserve(obstacles, allocator, (uint32_t)def->count)) return NULL;
    tl_vec2 *points = tl_allocate(allocator, (size_t)def->count, sizeof *points);
    if (!points) return NULL;
    Obstacle *obstacle = &obstacles->all[obstacles->count++];
    *obstacle = (Obstacle){{++obstacles->last_serial}, *def};
    obstacle->def.points = memcpy(points, def->points, (size_t)def->count * sizeof *points);
    if (def->shape != TL_SHAPE_CIRCLE) obstacle->def.radius = 0;
    obstacles->surface_count += (uint32_t)tl_obstacle_side_count(obstacle);
    return obstacle;
}

static int compare_serial(const void *key, const void *element)
{
    uint32_t wanted = *(const uint32_t *)key, serial = ((const Obstacle *)element)->id.serial;
    return (wanted > serial) - (wanted < serial);
}

Obstacle *tl_obstacles_find(Obstacles *obstacles, tl_obstacle_id id)
{
    return bsearch(&id.serial, obstacles->all, obstacles->count, sizeof(Obstacle), compare_serial);
}

void tl_obstacles_remove(Obstacles *obstacles, const tl_allocator *allocator, Obstacle *obstacle)
{
    obstacles->surface_count -= (uint32_t)tl_obstacle_side_count(obstacle);
    tl_release(allocator, (void *)obstacle->def.points);
    const Obstacle *last = &obstacles->all[--obstacles->count];
    memmove(obstacle, obstacle + 1, (size_t)(last - obstacle) * sizeof *obstacle);
    obstacles->stale = true;
}

static void add_sides(Obstacles *obstacles, const Obstacle *shape, const Obstacle *owner)
{
    for (int side = 0; side < tl_obstacle_side_count(shape); side++) {
        Capsule capsule = tl_obstacle_side(shape, side);
        uint32_t index = obstacles->surface_tree.leaf_count;
        obstacles->surfaces[index] = (Surface){capsule, owner};
        tl_box_tree_add(&obstacles->surface_tree, box_of_sweep(capsule.from, capsule.to, capsule.radius),
                        index);
    }
}

void tl_obstacles_refresh(Obstacles *obstacles, const Bounds *bounds)
{
    if (!obstacles->stale) return;
    obstacles->stale = false;
    obstacles->bounds = *bounds;
    for (uint32_t i = 0; i < obstacles->count; i++) {
        const tl_obstacle_def *def = &obstacles->all[i].def;
        tl_box box = box_grow(tl_polygon_box(def->points, def->count), def->radius);
        tl_box_tree_add(&obstacles->obstacle_tree, box, i);
        add_sides(obstacles, &obstacles->all[i], &obstacles->all[i]);
    }
    if (bounds->edges == EDGES_WALL) {
        /* Wound so that the inside is on the right of each side. */
        tl_box box = bounds->box;
        tl_vec2 corners[SIDES_OF_BOUNDS] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
        Obstacle frame = {.def = {.shape = TL_SHAPE_POLYGON, .points = corners, .count = SIDES_OF_BOUNDS}};
        add_sides(obstacles, &frame, NULL);
    }
    tl_box_tree_build(&obstacles->obstacle_tree);
    tl_box_tree_build(&obstacles->surface_tree);
}
