/* Keeps the obstacles of one level. A change only marks the derived surfaces and trees as stale, and reserves
 * their memory; they are built once, when next needed, and that cannot fail.
 *
 * The few obstacles that came or moved most recently have a part of their own in each tree, so a door that
 * changes in every step does not rebuild a town. Which those are depends on the changes alone, and not on
 * when the trees were built, or drawing could change a run. */
#include "space/obstacles.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/polygon.h"

enum { SIDES_OF_BOUNDS = 4, MOST_RECENT = 256, OLD_PER_RECENT = 16 };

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
    /* Surfaces point into `all`, which may move as it grows. */
    obstacles->stale |= load.obstacles + 1 > obstacles->capacity;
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

static bool is_recent(const Obstacles *obstacles, const Obstacle *obstacle)
{
    return obstacle->era == obstacles->era;
}

/* When there are too many, all become old. */
static void make_recent(Obstacles *obstacles, Obstacle *obstacle)
{
    obstacle->era = obstacles->era;
    obstacles->recent_are_stale = true;
    if (++obstacles->recent_count <= MOST_RECENT &&
        obstacles->recent_count <= obstacles->count / OLD_PER_RECENT)
        return;
    obstacles->era++;
    obstacles->recent_count = 0;
    obstacles->stale = true;
}

/* For an obstacle that is about to go, or to move. */
static void withdraw(Obstacles *obstacles, const Obstacle *obstacle)
{
    obstacles->recent_are_stale = true;
    if (is_recent(obstacles, obstacle))
        obstacles->recent_count--;
    else
        obstacles->stale = true;
}

void tl_obstacles_put(Obstacles *obstacles, const Obstacle *obstacle)
{
    obstacles->all[obstacles->count++] = *obstacle;
    obstacles->surface_count += (uint32_t)tl_obstacle_side_count(obstacle);
    obstacles->box_count += (uint32_t)box_count(obstacle);
    make_recent(obstacles, &obstacles->all[obstacles->count - 1]);
}

void tl_obstacles_give_up(Obstacles *obstacles)
{
    obstacles->count = obstacles->surface_count = obstacles->box_count = obstacles->recent_count = 0;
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
    withdraw(obstacles, obstacle);
    for (const Obstacle *last = &obstacles->all[--obstacles->count]; obstacle < last; obstacle++) {
        *obstacle = obstacle[1];
        obstacles->stale |= !is_recent(obstacles, obstacle); /* the old part knows it by its place */
    }
}

void tl_obstacles_move(Obstacles *obstacles, Obstacle *obstacle, tl_vec2 offset)
{
    tl_vec2 *points = (tl_vec2 *)obstacle->def.points;
    for (int i = 0; i < obstacle->def.count; i++) points[i] = vec_add(points[i], offset);
    obstacle->box = box_grow(tl_polygon_box(points, obstacle->def.count), obstacle->def.radius);
    withdraw(obstacles, obstacle);
    make_recent(obstacles, obstacle);
}

static void add_sides(Obstacles *obstacles, const Obstacle *shape, const Obstacle *owner)
{
    for (int side = 0; side < tl_obstacle_side_count(shape); side++) {
        Capsule capsule = tl_obstacle_side(shape, side);
        uint32_t index = obstacles->old.surfaces + obstacles->surface_tree.leaf_count;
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

static void add_obstacles(Obstacles *obstacles, bool recent)
{
    for (uint32_t i = 0; i < obstacles->count; i++) {
        const Obstacle *obstacle = &obstacles->all[i];
        if (is_recent(obstacles, obstacle) != recent || obstacle_is_area(obstacle)) continue;
        tl_box_tree_add(&obstacles->obstacle_tree, obstacle->box, i);
        add_sides(obstacles, obstacle, obstacle);
        add_boxes(obstacles, obstacle);
    }
}

static void add_walls(Obstacles *obstacles, tl_box box)
{
    /* Wound so that the inside is on the right of each side. */
    tl_vec2 corners[SIDES_OF_BOUNDS] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    Obstacle frame = {.def = {.shape = TL_SHAPE_POLYGON, .points = corners, .count = SIDES_OF_BOUNDS}};
    add_sides(obstacles, &frame, NULL);
}

static void build_trees(Obstacles *obstacles)
{
    tl_box_tree_build_after(&obstacles->obstacle_tree, obstacles->old.obstacle_nodes);
    tl_box_tree_build_after(&obstacles->surface_tree, obstacles->old.surface_nodes);
    tl_box_tree_build_after(&obstacles->cell_tree, obstacles->old.cell_nodes);
}

static void build_old_part(Obstacles *obstacles, const Bounds *bounds)
{
    obstacles->bounds = *bounds;
    obstacles->old = (OldPart){0};
    add_obstacles(obstacles, false);
    if (obstacles->floor_count > 0) add_sides(obstacles, &obstacles->rim, NULL);
    if (bounds->edges == EDGES_WALL) add_walls(obstacles, bounds->box);
    uint32_t surfaces = obstacles->surface_tree.leaf_count;
    build_trees(obstacles);
    obstacles->old = (OldPart){surfaces, obstacles->surface_tree.node_count,
                               obstacles->obstacle_tree.node_count, obstacles->cell_tree.node_count};
}

static void sum_up_areas(Obstacles *obstacles)
{
    obstacles->has_areas = false;
    obstacles->least_cost = 1;
    for (uint32_t i = 0; i < obstacles->count; i++) {
        const Obstacle *area = &obstacles->all[i];
        if (!obstacle_is_area(area)) continue;
        obstacles->area_box = obstacles->has_areas ? box_join(obstacles->area_box, area->box) : area->box;
        obstacles->has_areas = true;
        obstacles->least_cost = min_float(obstacles->least_cost, area->def.cost);
    }
}

void tl_obstacles_refresh(Obstacles *obstacles, const Bounds *bounds)
{
    if (!obstacles->stale && !obstacles->recent_are_stale) return;
    if (obstacles->stale) build_old_part(obstacles, bounds);
    add_obstacles(obstacles, true);
    build_trees(obstacles);
    sum_up_areas(obstacles);
    obstacles->stale = obstacles->recent_are_stale = false;
}
