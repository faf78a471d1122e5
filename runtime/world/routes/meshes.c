/* Keeps navmeshes between searches. A mesh is only a cache: it can be dropped at any time and baked again. */
#include "world/world.h"

/* An extent this many times too large wastes the lattice's precision. */
static const float TOO_ROOMY = 64;

/* More than its four sides, since vehicles crowd together, and their tiles are baked again and again. */
enum { SURFACES_PER_PART = 32 };

enum {
    WORK_FOR_THE_SHORTEST = 2000,  /* beyond this the way is long, and there A* is within about 1% of it */
    LONGEST_WAIT_FOR_A_PATCH = 30, /* steps; after that, a stale mesh is better than none */
};

/* In clearances: a goal this near to where the body can be counts as reached. */
static const float GOAL_REACH = 1.5f;

void tl_meshes_touch(Meshes *meshes, uint16_t level, tl_box box)
{
    for (int i = 0; i < MOST_MESHES; i++)
        if (meshes->kept[i].level == level) tl_navmesh_touch(&meshes->kept[i].mesh, box);
}

void tl_meshes_note_change(tl_world *world, uint16_t level, tl_box box)
{
    Meshes *meshes = &world->meshes;
    meshes->changes[meshes->change_count++ % CHANGES_KEPT] = (Change){box, level};
    tl_meshes_touch(meshes, level, box);
}

/* A mesh that keeps changing may never be fresh all over. But its tiles take turns, so after as many bakes as
 * it has tiles, it has whatever came before them. */
void tl_meshes_count_tickets(Meshes *meshes)
{
    if (meshes->tickets_in_all == meshes->last_ticket) return;
    uint32_t least = meshes->last_ticket;
    for (KeptMesh *kept = meshes->kept + DRAWING_MESHES; kept < meshes->kept + MOST_MESHES; kept++) {
        const Navmesh *mesh = &kept->mesh;
        if (mesh->stale_count == 0) {
            kept->tickets_baked = kept->tickets_due = meshes->last_ticket;
        } else if (mesh->version >= kept->due_version || kept->tickets_baked == kept->tickets_due) {
            kept->tickets_baked = kept->tickets_due;
            kept->tickets_due = meshes->last_ticket;
            kept->due_version = mesh->version + (uint32_t)(mesh->columns * mesh->rows);
        }
        if (kept->tickets_baked < least) least = kept->tickets_baked;
    }
    meshes->tickets_in_all = least;
}

static void close_all(Meshes *meshes)
{
    for (int i = 0; i < MOST_MESHES; i++)
        if (meshes->kept[i].mesh.allocator) tl_navmesh_close(&meshes->kept[i].mesh);
}

void tl_meshes_forget(tl_world *world)
{
    close_all(&world->meshes);
    world->meshes.change_count += CHANGES_KEPT + 1; /* more than any route can look back over */
}

void tl_meshes_release(Meshes *meshes)
{
    close_all(meshes);
    tl_query_release(&meshes->query);
}

static float longer_side(tl_box box)
{
    return max_float(box_size(box).x, box_size(box).y);
}

/* Open ground has no edge, so there the mesh need only reach round the obstacles and the request. */
static tl_box ground_needed(const Obstacles *obstacles, float radius, const Request *request)
{
    tl_box box = box_of_sweep(request->start, request->goal, 0);
    if (obstacles->surface_tree.node_count > 0)
        box = box_join(box, tl_box_tree_extent(&obstacles->surface_tree));
    if (obstacles->has_areas) box = box_join(box, obstacles->area_box);
    for (uint32_t i = 0; i < obstacles->parked.count; i++)
        box = box_join(box, obstacles->parked.items[i].box);
    return box_grow(box, 2 * radius + 0.01f * longer_side(box) + 1e-6f * (vec_length(box.min) + 1));
}

/* Returns whether the extent is fixed. Paths do not cross a wrapping seam. */
static bool extent_for(const Obstacles *obstacles, float radius, const Request *request, tl_box *extent)
{
    bool is_bounded = obstacles->bounds.edges != EDGES_OPEN, has_floor = obstacles->floor_count > 0;
    *extent = is_bounded  ? obstacles->bounds.box
              : has_floor ? obstacles->rim.box
                          : ground_needed(obstacles, radius, request);
    return is_bounded || has_floor;
}

/* A search from `draw` has meshes of its own, or it would finish a patch sooner than an undrawn run does. */
static KeptMesh *find_or_evict(tl_world *world, uint16_t level, float radius)
{
    KeptMesh *oldest = NULL;
    bool is_for_drawing = world->phase == PHASE_FROZEN;
    for (int i = is_for_drawing ? 0 : DRAWING_MESHES; i < (is_for_drawing ? DRAWING_MESHES : MOST_MESHES);
         i++) {
        KeptMesh *kept = &world->meshes.kept[i];
        if (!kept->mesh.allocator) kept->last_used = 0;
        if (kept->mesh.allocator && kept->level == level && kept->mesh.radius == radius) return kept;
        if (!oldest || kept->last_used < oldest->last_used) oldest = kept;
    }
    if (oldest->mesh.allocator) tl_navmesh_close(&oldest->mesh);
    return oldest;
}

/* Any vehicle may park, so tiles are made small enough for them all. */
static uint32_t vehicle_surfaces(const tl_world *world, uint16_t level)
{
    uint32_t parts = 0;
    for (uint32_t i = 0; i < world->fleet.vehicles.count; i++) {
        const Vehicle *vehicle = &world->fleet.vehicles.items[i];
        if (!vehicle->is_removed && tl_level_at(world, vehicle->z) == level) parts += vehicle->parts.count;
    }
    return SURFACES_PER_PART * parts;
}

KeptMesh *tl_mesh_for(tl_world *world, uint16_t level, float radius, const Request *request)
{
    const Obstacles *obstacles = tl_fresh_level(world, level);
    KeptMesh *kept = find_or_evict(world, level, radius);
    Navmesh *mesh = &kept->mesh;
    tl_box extent;
    bool is_fixed = extent_for(obstacles, radius, request, &extent);
    uint32_t surfaces = tl_obstacles_load(obstacles).surfaces;
    bool is_empty = surfaces == 0 && obstacles->parked.count == 0;
    surfaces += vehicle_surfaces(world, level);
    bool still_fits = is_fixed || (box_holds(mesh->extent, extent) &&
                                   (is_empty || longer_side(mesh->extent) < TOO_ROOMY * longer_side(extent)));
    if (mesh->allocator && (!still_fits || surfaces > 4 * mesh->laid_out_for + 256)) tl_navmesh_close(mesh);
    if (!mesh->allocator) {
        uint32_t tickets = world->meshes.last_ticket; /* nobody searches it before each tile is baked */
        if (!is_fixed) extent = box_grow(extent, longer_side(extent) / 2);
        *kept = (KeptMesh){.level = level, .tickets_baked = tickets, .tickets_due = tickets};
        if (!tl_navmesh_open(mesh, &world->allocator, extent, obstacles->bounds.edges == EDGES_WALL, radius,
                             surfaces)) {
            tl_navmesh_close(mesh);
            return NULL;
        }
        kept->is_whole = mesh->stale_count == 0;
    }
    kept->last_used = ++world->meshes.uses;
    return kept;
}

/* Bakes one stale tile. When memory runs out it closes the mesh, and returns false. */
static bool patch_tile(tl_world *world, KeptMesh *kept, int64_t *work)
{
    if (!tl_navmesh_patch(&kept->mesh, &world->levels[kept->level], work)) {
        tl_navmesh_close(&kept->mesh);
        return false;
    }
    /* Tiles take turns, so after as many bakes as there are tiles, each has had one. */
    kept->is_whole |= kept->mesh.version > (uint32_t)(kept->mesh.columns * kept->mesh.rows);
    if (kept->mesh.stale_count == 0) kept->steps_stale = 0;
    return true;
}

bool tl_patch_within_budget(tl_world *world, KeptMesh *kept)
{
    while (kept->mesh.stale_count > 0 && world->meshes.credit > 0) {
        int64_t work = 0;
        if (!patch_tile(world, kept, &work)) return false;
        world->meshes.credit -= work;
        world->meshes.patch_count++;
    }
    return kept->mesh.stale_count == 0;
}

bool tl_mesh_is_ready(tl_world *world, KeptMesh *kept)
{
    bool is_overdue = kept->is_whole && kept->steps_stale > LONGEST_WAIT_FOR_A_PATCH;
    return is_overdue || tl_patch_within_budget(world, kept);
}

bool tl_mesh_finish(tl_world *world, KeptMesh *kept, int64_t *work)
{
    while (kept->mesh.stale_count > 0)
        if (!patch_tile(world, kept, work)) return false;
    return true;
}

Request tl_agent_request(tl_vec2 start, tl_vec2 goal, tl_path_algorithm algorithm, float clearance)
{
    return (Request){start,
                     goal,
                     algorithm,
                     .leaves_walls = true,
                     .patience = WORK_FOR_THE_SHORTEST,
                     .goal_reach = GOAL_REACH * clearance};
}

static void draw_tile(const Navmesh *mesh, const Tile *tile, const tl_debug_draw *draw)
{
    for (uint32_t i = 0; i < tile->polygons.count; i++) {
        const Polygon *polygon = &tile->polygons.items[i];
        for (const Side *side = polygon->sides; side < polygon->sides + polygon->side_count; side++) {
            Spot from = side->from, to = side_after(polygon, side)->from;
            bool is_drawn_by_neighbour = side->neighbour && (from.x != to.x ? from.x > to.x : from.y > to.y);
            if (!is_drawn_by_neighbour)
                draw->line(draw->context, navmesh_point(mesh, from.x, from.y),
                           navmesh_point(mesh, to.x, to.y), side->neighbour ? TL_INK_GUIDE : TL_INK_DANGER);
        }
    }
}

void tl_world_draw_navmesh(const tl_world *world, float radius, const tl_debug_draw *draw)
{
    for (int i = 0; draw->line && i < MOST_MESHES; i++) {
        const Navmesh *mesh = &world->meshes.kept[i].mesh;
        for (int tile = 0; (radius < 0 || mesh->radius == radius) && tile < mesh->columns * mesh->rows;
             tile++)
            draw_tile(mesh, &mesh->tiles[tile], draw);
    }
}
