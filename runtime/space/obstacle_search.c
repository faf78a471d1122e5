/* Searches among the obstacles. A wrapping world is searched as nine images of itself, laid three by
 * three; all but the middle one usually fail at the root of the tree. */
#include "space/obstacles.h"

#include "geometry/polygon.h"

static bool next_item(ObstacleScan *scan, const BoxTree *tree, uint32_t *item)
{
    static const float STEPS[3] = {0, -1, 1};
    const Bounds *bounds = &scan->obstacles->bounds;
    int images = bounds->edges == EDGES_WRAP && tree->node_count > 0 ? 9 : 1;
    while (!box_tree_next(tree, box_shift(scan->box, vec_scale(scan->shift, -1)), &scan->cursor, item)) {
        if (scan->image + 1 >= images) return false;
        scan->image++;
        scan->cursor = 0;
        tl_vec2 size = box_size(bounds->box);
        scan->shift = vec(size.x * STEPS[scan->image % 3], size.y * STEPS[scan->image / 3]);
    }
    return true;
}

bool tl_next_surface(ObstacleScan *scan, Surface *surface)
{
    uint32_t item;
    if (!next_item(scan, &scan->obstacles->surface_tree, &item)) return false;
    *surface = scan->obstacles->surfaces[item];
    surface->capsule.from = vec_add(surface->capsule.from, scan->shift);
    surface->capsule.to = vec_add(surface->capsule.to, scan->shift);
    return true;
}

const Obstacle *tl_next_obstacle(ObstacleScan *scan)
{
    uint32_t item;
    return next_item(scan, &scan->obstacles->obstacle_tree, &item) ? &scan->obstacles->all[item] : NULL;
}

static bool is_in(SurfaceSet set, const Surface *surface)
{
    return surface->obstacle || set == SURFACES_AND_BOUNDS;
}

bool tl_obstacles_sweep(const Obstacles *obstacles, SurfaceSet set, tl_vec2 start, tl_vec2 motion,
                        float radius, Hit *hit)
{
    bool found = false;
    ObstacleScan scan = obstacle_scan(obstacles, box_of_sweep(start, vec_add(start, motion), radius));
    for (Surface surface; tl_next_surface(&scan, &surface);) {
        Contact contact;
        if (!is_in(set, &surface) || !tl_capsule_sweep(&surface.capsule, start, motion, radius, &contact))
            continue;
        if (!found || contact.share < hit->contact.share) *hit = (Hit){contact, surface};
        found = true;
    }
    return found;
}

bool tl_obstacles_nearest(const Obstacles *obstacles, SurfaceSet set, tl_vec2 point, float reach, Gap *gap)
{
    *gap = (Gap){.distance = reach};
    ObstacleScan scan = obstacle_scan(obstacles, box_around(point, reach));
    for (Surface surface; tl_next_surface(&scan, &surface);) {
        if (!is_in(set, &surface)) continue;
        Gap candidate = tl_capsule_gap(&surface.capsule, point);
        if (candidate.distance < gap->distance) *gap = candidate;
    }
    return gap->distance < reach;
}

static bool is_in_a_polygon(const Obstacles *obstacles, tl_vec2 point)
{
    ObstacleScan scan = obstacle_scan(obstacles, box_of_point(point));
    for (const Obstacle *obstacle; (obstacle = tl_next_obstacle(&scan));) {
        const tl_obstacle_def *def = &obstacle->def;
        if (def->shape == TL_SHAPE_POLYGON &&
            tl_polygon_holds(def->points, def->count, vec_subtract(point, scan.shift)))
            return true;
    }
    return false;
}

static bool is_in_a_cell(const Obstacles *obstacles, tl_vec2 point)
{
    ObstacleScan scan = obstacle_scan(obstacles, box_of_point(point));
    uint32_t box;
    return next_item(&scan, &obstacles->cell_tree, &box);
}

static bool is_off_the_floor(const Obstacles *obstacles, tl_vec2 point)
{
    bool is_off = obstacles->floor_count > 0;
    for (int i = 0; i < obstacles->rim.def.side_count; i++) {
        Capsule side = tl_obstacle_side(&obstacles->rim, i);
        is_off ^= tl_ray_crosses(point, side.from, side.to);
    }
    return is_off;
}

bool tl_obstacles_leave_free(const Obstacles *obstacles, tl_vec2 point, float room)
{
    Gap gap;
    if (obstacles->bounds.edges == EDGES_WALL && !box_holds(obstacles->bounds.box, box_of_point(point)))
        return false;
    return !is_in_a_polygon(obstacles, point) && !is_in_a_cell(obstacles, point) &&
           !is_off_the_floor(obstacles, point) &&
           !tl_obstacles_nearest(obstacles, SURFACES_OF_OBSTACLES, point, room, &gap);
}
