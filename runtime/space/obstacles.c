/* Keeps the obstacles of one level. A change only marks the derived surfaces and trees as stale, and reserves
 * their memory; they are built once, when next needed, and that cannot fail. */
#include "space/obstacles.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/polygon.h"

enum { SIDES_OF_BOUNDS = 4 };

int tl_obstacle_side_count(const Obstacle *obstacle)
{
    const tl_obstacle_def *def = &obstacle->def;
    return def->shape == TL_SHAPE_POLYGON ? def->count : def->shape >= TL_SHAPE_CELLS ? def->side_count : 1;
}

Capsule tl_obstacle_side(const Obstacle *obstacle, int side)
{
    const tl_obstacle_def *def = &obstacle->def;
    int first = def->shape >= TL_SHAPE_CELLS ? 2 * side : side;
    return (Capsule){def->points[first], def->points[first + 1 < def->count ? first + 1 : 0], def->radius};
}

static int box_count(const Obstacle *obstacle)
{
    return obstacle->def.shape == TL_SHAPE_CELLS ? obstacle->def.count / 2 - obstacle->def.side_count : 0;
}

bool tl_obstacle_make(Obstacle *obstacle, const tl_allocator *allocator, const tl_obstacle_def *def)
{
    tl_vec2 *points = tl_allocate(allocator, (size_t)def->count, sizeof *points);
    if (!points) return false;
    *obstacle = (Obstacle){.def = *def};
    obstacle->def.points = points;
    if (def->shape != TL_SHAPE_CIRCLE) obstacle->def.radius = 0;
    if (def->count == 0) return true;
    memcpy(points, def->points, (size_t)def->count * sizeof *points);
    obstacle->box = box_grow(tl_polygon_box(points, def->count), obstacle->def.radius);
    return true;
}

void tl_obstacle_release(Obstacle *obstacle, const tl_allocator *allocator)
{
    tl_release(allocator, (void *)obstacle->def.points);
}

Load tl_load_with(Load load, const Obstacle *obstacle)
{
    return (Load){load.obstacles + 1, load.surfaces + (uint32_t)tl_obstacle_side_count(obstacle),
                  load.boxes + (uint32_t)box_count(obstacle)};
}

Load tl_obstacles_load(const Obstacles *obstacles)
{
    return (Load){obstacles->count, obstacles->surface_count + (uint32_t)obstacles->rim.def.side_count,
                  obstacles->box_count};
}

bool tl_obstacles_reserve(Obstacles *obstacles, const tl_allocator *allocator, Load load)
{
    uint32_t surfaces = load.surfaces + SIDES_OF_BOUNDS;
    obstacles->stale = true; /* surfaces point into `all`, which may move */
    return RESERVE(allocator, obstacles->all, obstacles->capacity, load.obstacles + 1) &&
           RESERVE(allocator, obstacles->surfaces, obstacles->surface_capacity, surfaces) &&
           tl_box_tree_reserve(&obstacles->obstacle_tree, allocator, load.obstacles) &&
           tl_box_tree_reserve(&obstacles->cell_tree, allocator, load.boxes) &&
           tl_box_tree_reserve(&obstacles->surface_tree, allocator, surfaces);
}

void tl_obstacles_close(Obstacles *obstacles, const tl_allocator *allocator)
{
    for (uint32_t i = 0; i < obstacles->count; i++) tl_obstacle_release(&obstacles->all[i], allocator);
    for (uint32_t i = 0; i < obstacles->floor_count; i++)
        tl_obstacle_release(&obstacles->floors[i], allocator);
    for (uint32_t i = 0; i < obstacles->parked.count; i++)
        tl_obstacle_release(&obstacles->parked.items[i], allocator);
    tl_obstacle_release(&obstacles->rim, allocator);
    tl_release(allocator, obstacles->parked.items);
    tl_release(allocator, obstacles->all);
    tl_release(allocator, obstacles->floors);
    tl_release(allocator, obstacles->surfaces);
    tl_box_tree_release(&obstacles->surface_tree, allocator);
    tl_box_tree_release(&obstacles->obstacle_tree, allocator);
    tl_box_tree_release(&obstacles->cell_tree, allocator);
}

void tl_obstacles_put(Obstacles *obstacles, const Obstacle *obstacle)
{
    obstacles->all[obstacles->count++] = *obstacle;
    obstacles->surface_count += (uint32_t)tl_obstacle_side_count(obstacle);
    obstacles->box_count += (uint32_t)box_count(obstacle);
    obstacles->stale = true;
}

int tl_compare_obstacles(const void *first, const void *second)
{
    uint32_t a = ((const Obstacle *)first)->id.serial, b = ((const Obstacle *)second)->id.serial;
    return (a > b) - (a < b);
}

Obstacle *tl_obstacles_find(Obstacles *obstacles, tl_obstacle_id id)
{
    return bsearch(&(Obstacle){.id = id}, obstacles->all, obstacles->count, sizeof(Obstacle),
                   tl_compare_obstacles);
}

void tl_obstacles_remove(Obstacles *obstacles, const tl_allocator *allocator, Obstacle *obstacle)
{
    obstacles->surface_count -= (uint32_t)tl_obstacle_side_count(obstacle);
    obstacles->box_count -= (uint32_t)box_count(obstacle);
    tl_obstacle_release(obstacle, allocator);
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

static void add_boxes(Obstacles *obstacles, const Obstacle *obstacle)
{
    const tl_vec2 *corners = obstacle->def.points + 2 * (size_t)obstacle->def.side_count;
    for (int i = 0; i < box_count(obstacle); i++, corners += 2)
        tl_box_tree_add(&obstacles->cell_tree, (tl_box){corners[0], corners[1]},
                        obstacles->cell_tree.leaf_count);
}

void tl_obstacles_refresh(Obstacles *obstacles, const Bounds *bounds)
{
    if (!obstacles->stale) return;
    obstacles->stale = false;
    obstacles->bounds = *bounds;
    for (uint32_t i = 0; i < obstacles->count; i++) {
        const Obstacle *obstacle = &obstacles->all[i];
        if (obstacle_is_area(obstacle)) continue;
        tl_box_tree_add(&obstacles->obstacle_tree, obstacle->box, i);
        add_sides(obstacles, obstacle, obstacle);
        add_boxes(obstacles, obstacle);
    }
    if (obstacles->floor_count > 0) add_sides(obstacles, &obstacles->rim, NULL);
    if (bounds->edges == EDGES_WALL) {
        /* Wound so that the inside is on the right of each side. */
        tl_box box = bounds->box;
        tl_vec2 corners[SIDES_OF_BOUNDS] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
        Obstacle frame = {.def = {.shape = TL_SHAPE_POLYGON, .points = corners, .count = SIDES_OF_BOUNDS}};
        add_sides(obstacles, &frame, NULL);
    }
    tl_box_tree_build(&obstacles->obstacle_tree);
    tl_box_tree_build(&obstacles->surface_tree);
    tl_box_tree_build(&obstacles->cell_tree);
}
