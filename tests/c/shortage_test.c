/* Every feature in one world, which is edited and reloaded as it runs, while memory runs out at each request
 * in turn: for that request alone, and then until somebody has been told. */
#include "support.h"

enum { WALKERS = 4, PARTS_ADDED = 16 };

typedef struct Town {
    tl_world *world;
    Meter *meter;
    tl_agent_id walkers[WALKERS], player;
    tl_vehicle_id cart, van;
    tl_climb_id wall;
    tl_trigger_id square;
    int inside; /* enters less leaves */
} Town;

static const tl_vec3 GOALS[WALKERS] = {{0, 4, 0}, {3, -3, 4}, {-3, 3, 0}, {9, 3, 0}};

static bool count_visitors(tl_world *world, const tl_event *event, void *context)
{
    ((Town *)context)->inside += (event->type == TL_EVENT_ENTER) - (event->type == TL_EVENT_LEAVE);
    return true;
}

/* The second edition has a new kind, and its walkers are wider, avoid each other and keep more headings. */
static tl_status define(Town *town, int edition)
{
    const tl_setting *later =
        TL_SETTINGS(TL_NUMBER("radius", 0.55), TL_FLAG("avoidance", true), TL_NUMBER("smoothing", 4));
    const tl_kind_def walker = {
        "walker", edition == 2 ? later : NULL,
        TL_ACTIONS({"go", TL_BEHAVIOURS({"navigate"})}, {"pass", TL_BEHAVIOURS({"avoid_hulls"})}),
        .on_event = count_visitors, .context = town};
    const tl_kind_def ghost = {edition == 2 ? "ghost" : NULL};
    return tl_world_define(town->world, SCENE(.kinds = TL_KINDS(walker, ghost)));
}

static tl_element element_of(tl_element_type type, tl_vec3 from, tl_vec3 to)
{
    tl_element element = tl_default_element(type);
    element.from = from;
    element.to = to;
    return element;
}

static void build(Town *town)
{
    tl_world *world = town->world;
    const tl_vec2 ground[] = {{-12, 0}, {12, 0}, {12, 16}, {-12, 16}};
    const tl_vec2 roof[] = {{-12, -8}, {12, -8}, {12, 0}, {-12, 0}};
    WHOLLY(world, tl_floor_add(world, &(tl_floor_def){0, .outline = {ground, 4}}));
    WHOLLY(world, tl_floor_add(world, &(tl_floor_def){4, .outline = {roof, 4}}));
    const tl_element elements[] = {
        element_of(TL_ELEMENT_LADDER, (tl_vec3){0, 0, 0}, (tl_vec3){0, 0, 3}),
        element_of(TL_ELEMENT_LEDGE, (tl_vec3){1, 0, 3}, (tl_vec3){1, 0, 3}),
        element_of(TL_ELEMENT_CLUE, (tl_vec3){-2, 0, 0}, (tl_vec3){2, 0, 0}),
        element_of(TL_ELEMENT_CLUE, (tl_vec3){-2, 0, 4}, (tl_vec3){2, 0, 4}),
    };
    tl_climb_def wall = tl_default_climb_def();
    wall.elements = elements;
    wall.element_count = COUNT_OF(elements);
    WHOLLY(world, tl_climb_add(world, &wall, &town->wall));
    const tl_part parts[] = {{{0, 0}, 3, 2, 0}, {{2.5f, 0}, 2, 0.8f, 0}};
    WHOLLY(world, tl_vehicle_add(world, &(tl_vehicle_def){V(-2, 8), .parts = parts, 2}, &town->cart));
    WHOLLY(world, tl_vehicle_add(world, &(tl_vehicle_def){V(1, 9), .parts = parts, 2}, &town->van));
    WHOLLY(world, tl_vehicle_add(world, &(tl_vehicle_def){V(5, 12)}, NULL));
    WHOLLY(world, tl_trigger_add(world, &(tl_trigger_def){V(0, 4), .radius = 5}, &town->square));
}

static void send_walkers(Town *town)
{
    static const tl_vec3 STARTS[WALKERS] = {{0, 14, 0}, {1, 3, 0}, {-1, -3, 4}, {-8, 12, 0}};
    tl_world *world = town->world;
    for (int i = 0; i < WALKERS; i++) {
        tl_agent_def def = {V(STARTS[i].x, STARTS[i].y), .z = STARTS[i].z};
        tl_target goal = {TL_TARGET_POINT, V(GOALS[i].x, GOALS[i].y), .has_z = true, .z = GOALS[i].z};
        WHOLLY(world, tl_agent_spawn(world, "walker", &def, &town->walkers[i]));
        WHOLLY(world, tl_agent_act(world, town->walkers[i], i == 0 ? "pass" : "go", &goal));
    }
    WHOLLY(world, tl_agent_spawn(world, "walker", &(tl_agent_def){V(-9, 2)}, &town->player));
    WHOLLY(world, tl_agent_control(world, town->player, (tl_input){0}));
    WHOLLY(world, tl_agent_tag(world, town->player, "nimble", true));
}

static void skip_link(void *context, const tl_link *link)
{
}

static void ask_questions(Town *town)
{
    tl_world *world = town->world;
    tl_agent_id id = town->walkers[0], nearest;
    tl_agent_list list;
    tl_explanation explanation;
    tl_path path;
    tl_grid *grid;
    bool sees;
    WHOLLY(world, tl_agent_explain(world, id, &explanation));
    WHOLLY(world, tl_agent_sees(world, id, AT_AGENT(town->player), NULL, &sees));
    WHOLLY(world, tl_agent_nearest_visible(world, town->player, NULL, NULL, &nearest));
    WHOLLY(world, tl_trigger_agents(world, town->square, &list));
    WHOLLY(world, tl_world_sound(world, &(tl_sound){V(0, 5), .loudness = 20, .muffle = 0.5f}));
    WHOLLY(world, tl_climb_visit_links(world, town->wall, skip_link, NULL));
    WHOLLY(world, tl_world_path(world, &(tl_path_def){{9, 9, 0}, {0, -5, 4}, 0.5f}, &path));
    assert_int_equal(path.outcome, TL_PATH_FOUND);
    WHOLLY(world, tl_world_rasterise(world, &(tl_raster_def){4, 4, {.cell = 2}}, &grid));
    tl_grid_destroy(grid);
}

static void edit(Town *town)
{
    tl_world *world = town->world;
    for (int i = 0; i < PARTS_ADDED; i++)
        WHOLLY(world, tl_vehicle_add_part(world, town->van, &(tl_part){V(0.01 * i, 0), 1, 1, 0}, NULL));
    for (int i = 0; i < PARTS_ADDED; i++) WHOLLY(world, tl_vehicle_remove_part(world, town->van, 3 + i));
    WHOLLY(world, tl_vehicle_set_part(world, town->cart, 1, &(tl_part){V(0, 0), 2, 2, 0}));
    WHOLLY(world, tl_obstacle_add(world, &(tl_obstacle_def){TL_SHAPE_CIRCLE, &V(7, 6), 1, 1}, NULL));
    WHOLLY(world, tl_trigger_place(world, town->square, V(1, 4), 0));
    WHOLLY(world, define(town, 2));
}

static void check_ending(Town *town)
{
    tl_agent_list list;
    WHOLLY(town->world, tl_trigger_agents(town->world, town->square, &list));
    assert_int_equal(list.count, 2);
    assert_int_equal(town->inside, 2);
    for (int i = 0; i < WALKERS; i++) {
        tl_agent_state state = state_of(town->world, town->walkers[i]);
        expect(hypotf(state.position.x - GOALS[i].x, state.position.y - GOALS[i].y) < 0.6 &&
                   state.z == GOALS[i].z,
               "walker %d is lost, with request %d refused", i, town->meter->refuse_at);
    }
}

static void tell_story(Meter *meter)
{
    Town town = {tl_world_create(&(tl_world_def){1, 1, true, {metered_resize, meter}}), meter};
    if (town.world) {
        WHOLLY(town.world, define(&town, 1));
        build(&town);
        send_walkers(&town);
        run_metered_steps(town.world, 10, 0.1);
        edit(&town);
        ask_questions(&town);
        run_metered_steps(town.world, 60, 0.1);
        meter->stays_short = false;
        run_metered_steps(town.world, 130, 0.1);
        check_ending(&town);
    }
    tl_world_destroy(town.world);
    assert_int_equal(meter->live_blocks, 0);
}

static void refuse_each_request(bool stays_short)
{
    Meter generous = {0};
    tell_story(&generous);
    assert_true(generous.requests > 300);
    for (int request = 1; request <= generous.requests; request++) {
        Meter meter = {.refuse_at = request, .stays_short = stays_short};
        tell_story(&meter);
        assert_true(meter.refusals > 0);
    }
}

TEST(each_refusal_is_reported_and_the_world_goes_on)
{
    refuse_each_request(false);
}

TEST(a_world_steps_on_while_memory_stays_short)
{
    refuse_each_request(true);
}

static bool look_round(tl_world *world, tl_agent_id self, double dt, void *context)
{
    tl_agent_list list;
    *(tl_status *)context = tl_world_agents(world, NULL, &list);
    return true;
}

TEST(a_refusal_that_a_callback_was_told_of_does_not_fail_the_step)
{
    Meter meter = {0};
    tl_status told = TL_OK;
    tl_world *world = world_with(&(tl_world_def){.allocator = {metered_resize, &meter}},
                                 SCENE(.kinds = TL_KINDS({"dot", .think = look_round, .context = &told})));
    spawn(world, "dot", V(0, 0), V(0, 0));
    meter.refuse_at = meter.requests + 1;
    run_steps(world, 1, DT);
    assert_int_equal(told, TL_ERROR_MEMORY);
    tl_world_destroy(world);
}

TEST(a_raster_outlives_its_world)
{
    Meter meter = {0};
    tl_world *world = tl_world_create(&(tl_world_def){.allocator = {metered_resize, &meter}});
    tl_grid *grid;
    assert_ok(world, tl_world_rasterise(world, &(tl_raster_def){4, 4, {.cell = 1}}, &grid));
    tl_world_destroy(world);
    assert_int_equal(tl_grid_set(grid, (tl_cell){1, 1}, 3), TL_OK);
    tl_grid_destroy(grid);
    assert_int_equal(meter.live_blocks, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_refusal_is_reported_and_the_world_goes_on),
        cmocka_unit_test(a_world_steps_on_while_memory_stays_short),
        cmocka_unit_test(a_refusal_that_a_callback_was_told_of_does_not_fail_the_step),
        cmocka_unit_test(a_raster_outlives_its_world),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
