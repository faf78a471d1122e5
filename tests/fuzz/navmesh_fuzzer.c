/* The navmesh baker, through the public API: edits of a world, with paths between them, so that meshes are
 * patched as well as baked. */
#include "input.h"

enum { MOST_EDITS = 24, MOST_POINTS = 8, MOST_CELLS = 6 };

typedef struct Trial {
    Input input;
    tl_world *world;
    float radius;
    bool has_costs; /* then no search promises the shortest path */
} Trial;

static tl_ring take_ring(Input *input, tl_vec2 *points)
{
    int count = 3 + take_below(input, MOST_POINTS - 2);
    for (int i = 0; i < count; i++) points[i] = take_point(input);
    return (tl_ring){points, count};
}

static tl_status add_obstacle(Trial *trial)
{
    Input *input = &trial->input;
    tl_vec2 points[MOST_POINTS];
    tl_obstacle_def def = {.shape = (tl_shape)take_below(input, TL_SHAPE_POLYGON + 1), .points = points};
    if (def.shape == TL_SHAPE_POLYGON) {
        def.count = take_ring(input, points).count;
    } else {
        def.count = def.shape == TL_SHAPE_WALL ? 2 : 1;
        for (int i = 0; i < def.count; i++) points[i] = take_point(input);
    }
    if (def.shape == TL_SHAPE_CIRCLE) def.radius = take_length(input) / 4;
    if (take_below(input, 8) == 7) def.cost = take_length(input) / input->step;
    trial->has_costs |= def.cost > 0;
    return tl_obstacle_add(trial->world, &def, NULL);
}

static tl_status add_cells(Trial *trial)
{
    Input *input = &trial->input;
    unsigned char blocked[MOST_CELLS * MOST_CELLS];
    tl_cells_def def = {.blocked = blocked, .origin = take_point(input)};
    def.size.x = take_length(input) / 4;
    def.size.y = take_length(input) / 4;
    def.columns = 1 + take_below(input, MOST_CELLS);
    def.rows = 1 + take_below(input, MOST_CELLS);
    for (int row = 0; row < def.rows; row++) {
        int bits = take_below(input, 256);
        for (int i = 0; i < def.columns; i++) blocked[row * def.columns + i] = bits >> i & 1;
    }
    return tl_obstacle_add_cells(trial->world, &def, NULL);
}

static tl_status add_floor(Trial *trial)
{
    Input *input = &trial->input;
    tl_vec2 outline[MOST_POINTS], hole_points[MOST_POINTS];
    tl_ring hole = {0};
    tl_floor_def def = {.outline = take_ring(input, outline), .holes = &hole};
    def.z = take_below(input, 4) == 3 ? take_length(input) : 0;
    def.hole_count = take_below(input, 2);
    if (def.hole_count) hole = take_ring(input, hole_points);
    return tl_floor_add(trial->world, &def);
}

static tl_obstacle_id take_obstacle(Input *input)
{
    return (tl_obstacle_id){1 + (uint32_t)take_below(input, MOST_POINTS)};
}

static tl_status move_obstacle(Trial *trial)
{
    tl_obstacle_id id = take_obstacle(&trial->input);
    float across = take_length(&trial->input);
    return tl_obstacle_move(trial->world, id, (tl_vec2){across, -take_length(&trial->input)});
}

static tl_status remove_obstacle(Trial *trial)
{
    return tl_obstacle_remove(trial->world, take_obstacle(&trial->input));
}

static tl_status set_bounds(Trial *trial)
{
    tl_box bounds = {.min = take_point(&trial->input)};
    bounds.max = take_point(&trial->input);
    return tl_world_define(trial->world, &(tl_scene_def){.bounds = &bounds});
}

/* Both searches agree on whether there is a way, and neither the way back nor A* beats the shortest. */
static tl_status compare_paths(Trial *trial)
{
    tl_vec2 start = take_point(&trial->input), goal = take_point(&trial->input);
    tl_path_def def = {.start = {start.x, start.y, 0}, .goal = {goal.x, goal.y, 0}, .radius = trial->radius};
    def.partial = take_below(&trial->input, 2);
    tl_path shortest, other;
    tl_status status = tl_world_path(trial->world, &def, &shortest);
    if (status != TL_OK) return status;
    check_path(&shortest);

    def.algorithm = TL_PATH_ASTAR;
    CHECK(tl_world_path(trial->world, &def, &other) == TL_OK);
    check_path(&other);
    CHECK(other.outcome == shortest.outcome);
    if (shortest.outcome != TL_PATH_FOUND || trial->has_costs) return TL_OK;
    CHECK(shortest.length <= other.length + slack_of(&trial->input));

    def = (tl_path_def){.start = def.goal, .goal = def.start, .radius = def.radius};
    CHECK(tl_world_path(trial->world, &def, &other) == TL_OK);
    if (check_path(&other)) CHECK(fabs(shortest.length - other.length) <= slack_of(&trial->input));
    return TL_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static tl_status (*const EDITS[])(Trial *) = {
        add_obstacle,    add_obstacle, add_obstacle,  add_cells,     add_floor,
        remove_obstacle, set_bounds,   move_obstacle, compare_paths, compare_paths,
    };
    Trial trial = {.input = open_input(bytes, size), .world = create_world()};
    trial.radius = take_length(&trial.input) / 16;
    for (int i = 0; i < MOST_EDITS && trial.input.size > 0; i++)
        is_accepted(trial.world, EDITS[take_below(&trial.input, sizeof EDITS / sizeof *EDITS)](&trial));
    tl_world_destroy(trial.world);
    return 0;
}
