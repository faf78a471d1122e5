/* Agents who pass vehicles and climb: short of memory, watched, and with extreme settings. */
#include <math.h>

#include "support.h"

enum { HEROES = 3, STEPS = 300 };

static tl_element element_of(tl_element_type type, tl_vec3 from, tl_vec3 to)
{
    tl_element element = tl_default_element(type);
    element.from = from;
    element.to = to;
    return element;
}

static void build_yard(tl_world *world)
{
    const tl_vec2 ground[] = {{-12, 0}, {12, 0}, {12, 16}, {-12, 16}},
                  top[] = {{-12, -8}, {12, -8}, {12, 0}, {-12, 0}};
    PERSIST(tl_floor_add(world, &(tl_floor_def){0, .outline = {ground, 4}}));
    PERSIST(tl_floor_add(world, &(tl_floor_def){4, .outline = {top, 4}}));
    const tl_element elements[] = {
        element_of(TL_ELEMENT_LADDER, (tl_vec3){0, 0, 0}, (tl_vec3){0, 0, 3}),
        element_of(TL_ELEMENT_LEDGE, (tl_vec3){1, 0, 3}, (tl_vec3){1, 0, 3}),
        element_of(TL_ELEMENT_CLUE, (tl_vec3){-2, 0, 0}, (tl_vec3){2, 0, 0}),
        element_of(TL_ELEMENT_CLUE, (tl_vec3){-2, 0, 4}, (tl_vec3){2, 0, 4}),
    };
    tl_climb_def wall = tl_default_climb_def();
    wall.elements = elements;
    wall.element_count = COUNT_OF(elements);
    tl_climb_id section;
    PERSIST(tl_climb_add(world, &wall, &section));
    const tl_part parts[] = {{{0, 0}, 3, 2, 0}, {{2.5f, 0}, 2, 0.8f, 0}};
    for (int i = 0; i < 2; i++)
        PERSIST(tl_vehicle_add(world, &(tl_vehicle_def){V(3 * i - 2, 8 + i), .parts = parts, .part_count = 2},
                               NULL));
}

/* The first passes the vehicles, the second climbs up, and the third down. */
static void send_heroes(tl_world *world, const tl_setting *settings, tl_agent_id *heroes)
{
    const tl_scene_def *scene =
        SCENE(.kinds = TL_KINDS(
                  {"hero", settings,
                   .actions = TL_ACTIONS({"pass", .behaviours = TL_BEHAVIOURS({.type = "avoid_hulls"})},
                                         {"go", .behaviours = TL_BEHAVIOURS({.type = "navigate"})})}));
    PERSIST(tl_world_define(world, scene));
    build_yard(world);
    const tl_vec3 starts[] = {{0, 14, 0}, {1, 3, 0}, {-1, -3, 4}},
                  goals[] = {{0, 4, 0}, {3, -3, 4}, {-3, 3, 0}};
    for (int i = 0; i < HEROES; i++) {
        tl_target goal = {TL_TARGET_POINT, V(goals[i].x, goals[i].y), .has_z = true, .z = goals[i].z};
        PERSIST(tl_agent_spawn(world, "hero", &(tl_agent_def){V(starts[i].x, starts[i].y), .z = starts[i].z},
                               &heroes[i]));
        PERSIST(tl_agent_act(world, heroes[i], i == 0 ? "pass" : "go", &goal));
    }
}

static uint64_t travel(Meter *meter, int threads, bool is_watched)
{
    tl_world_def def = {1, threads, true, {metered_resize, meter}};
    tl_world *world = tl_world_create(&def);
    if (!world) world = tl_world_create(&def);
    tl_agent_id heroes[HEROES];
    send_heroes(world, NULL, heroes);
    for (int step = 0; step < STEPS; step++) {
        run_metered_steps(world, 1, 0.1);
        for (int i = 0; is_watched && i < HEROES; i++)
            assert_ok(world, tl_agent_draw_steering(world, heroes[i], &(tl_debug_draw){0}));
    }
    for (int i = 0; i < HEROES; i++) {
        tl_agent_status status;
        assert_ok(world, tl_agent_get_status(world, heroes[i], &status));
        expect(status == TL_AGENT_ARRIVED, "hero %d, with request %d refused", i, meter->refuse_at);
    }
    uint64_t hash = tl_world_hash(world);
    tl_world_destroy(world);
    assert_int_equal(meter->live_blocks, 0);
    return hash;
}

TEST(a_refused_request_is_reported_and_only_delays_them)
{
    Meter generous = {0};
    travel(&generous, 1, false);
    assert_true(generous.requests > 100);
    for (int request = 1; request <= generous.requests; request++)
        travel(&(Meter){.refuse_at = request}, 1, false);
}

TEST(neither_threads_nor_watching_change_the_run)
{
    assert_int_equal(travel(&(Meter){0}, 1, false), travel(&(Meter){0}, 2, true));
}

TEST(extreme_settings_leave_every_number_finite)
{
    static const double AMOUNTS[] = {0, 1e-6, 0.3, 2, 1e6}, STEP_TIMES[] = {0, 1e-9, DT, 0.5, 1000};
    Dice dice = {7};
    for (int trial = 0; trial < 200; trial++) {
        const tl_setting *settings = TL_SETTINGS(TL_NUMBER("max_speed", AMOUNTS[roll_below(&dice, 5)]),
                                                 TL_NUMBER("climb_speed", AMOUNTS[roll_below(&dice, 5)]),
                                                 TL_NUMBER("leap_speed", AMOUNTS[roll_below(&dice, 5)]),
                                                 TL_NUMBER("look_ahead", AMOUNTS[roll_below(&dice, 5)]),
                                                 TL_NUMBER("radius", AMOUNTS[1 + roll_below(&dice, 4)]));
        tl_world *world = tl_world_create(NULL);
        tl_agent_id heroes[HEROES];
        send_heroes(world, settings, heroes);
        for (int step = 0; step < 80; step++) {
            tl_agent_id hero = heroes[roll_below(&dice, HEROES)];
            tl_vec2 stick = roll_direction(&dice, 1);
            if (step % 9 == 0)
                assert_ok(world, tl_agent_control(world, hero, (tl_input){stick.x, 0, stick.y}));
            if (step % 3 == 1) assert_ok(world, tl_agent_release(world, hero));
            if (step % 17 == 0) assert_ok(world, tl_agent_knock_off(world, hero));
            if (step % 13 == 0)
                assert_ok(world, tl_vehicle_set_velocity(world, (tl_vehicle_id){1}, stick, stick.x));
            assert_ok(world, tl_world_step(world, STEP_TIMES[roll_below(&dice, 5)]));
            for (int i = 0; i < HEROES; i++) {
                tl_agent_state state = state_of(world, heroes[i]);
                expect(isfinite(state.position.x + state.position.y + state.z + state.velocity.x +
                                state.velocity.y + state.force.x + state.force.y + state.heading.x),
                       "trial %d, step %d, hero %d", trial, step, i);
            }
        }
        tl_world_destroy(world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_refused_request_is_reported_and_only_delays_them),
        cmocka_unit_test(neither_threads_nor_watching_change_the_run),
        cmocka_unit_test(extreme_settings_leave_every_number_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
