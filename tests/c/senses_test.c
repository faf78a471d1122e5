/* The senses under an allocator that refuses each request in turn, and rays at corners that round badly. */
#include "support.h"

static const tl_vec2 TRIANGLE[] = {{-9, -9}, {30, -9}, {-9, 30}};

static bool count_event(tl_world *world, const tl_event *event, void *context)
{
    ((int *)context)[event->type]++;
    return true;
}

static void use_senses(tl_world *world, tl_agent_id agent)
{
    tl_agent_list list;
    const tl_vec2 *points;
    int count;
    WHOLLY(world, tl_agent_visible(world, agent, NULL, NULL, &list));
    assert_int_equal(list.count, 19);
    WHOLLY(world, tl_agent_get_cone(world, agent, NULL, 1, &points, &count));
    WHOLLY(world, tl_world_sound(world, &(tl_sound){.loudness = 50, .source = agent}));
    run_metered_steps(world, 3, DT);
}

static uint64_t tell_story(Meter *meter)
{
    int counts[TL_EVENT_COUNT] = {0}, refuse_at = meter->refuse_at;
    meter->refuse_at = 0;
    tl_world *world = world_with(&(tl_world_def){1, 1, true, {metered_resize, meter}},
                                 SCENE(.kinds = TL_KINDS({"dot", TL_SETTINGS(TL_NUMBER("range", 30)),
                                                          .on_event = count_event, .context = counts})));
    tl_agent_id agent = {0};
    for (int i = 0; i < 20; i++) agent = spawn(world, "dot", V(i, 0), V(0, 0));
    add_circle(world, V(9, 9), 1);
    meter->requests = 0;
    meter->refuse_at = refuse_at;

    tl_trigger_id trigger;
    tl_agent_list list;
    tl_trigger_def def = {.outline = TRIANGLE, .count = 3, .kinds = (const char *[]){"dot", NULL}};
    WHOLLY(world, tl_trigger_add(world, &def, &trigger));
    use_senses(world, agent);
    WHOLLY(world, tl_trigger_agents(world, trigger, &list));
    assert_int_equal(list.count, 20);
    assert_int_equal(counts[TL_EVENT_ENTER], 20);
    assert_int_equal(counts[TL_EVENT_SOUND], 19);
    int requests = meter->requests;
    use_senses(world, agent);
    if (refuse_at == 0) assert_int_equal(meter->requests, requests);
    uint64_t hash = tl_world_hash(world);
    tl_world_destroy(world);
    assert_int_equal(meter->live_blocks, 0);
    return hash;
}

TEST(any_request_may_fail_and_steady_use_makes_none)
{
    Meter generous = {0};
    uint64_t expected = tell_story(&generous);
    assert_true(generous.requests > 15);
    for (int request = 1; request <= generous.requests; request++)
        assert_int_equal(tell_story(&(Meter){.refuse_at = request}), expected);
}

TEST(no_ray_slips_out_through_a_corner)
{
    Dice dice = {7};
    for (int round = 0; round < 300; round++) {
        tl_world *world = WORLD(0);
        tl_vec2 corners[7], from = roll_point(&dice, *BOX(-500, -500, 500, 500));
        for (int i = 0; i < COUNT_OF(corners); i++) {
            double angle = TURN * i / COUNT_OF(corners), reach = roll(&dice, 1, 9);
            corners[i] = V(from.x + reach * cos(angle), from.y + reach * sin(angle));
        }
        add_polygon(world, corners, COUNT_OF(corners));
        for (int i = 0; i < COUNT_OF(corners); i++) {
            tl_ray_hit hit;
            tl_ray ray = {from, V(2.0 * corners[i].x - from.x, 2.0 * corners[i].y - from.y)};
            assert_ok(world, tl_world_raycast(world, &ray, &hit));
            assert_true(hit.found);
            assert_vector(hit.point, corners[i].x, corners[i].y, 0.01);
        }
        tl_world_destroy(world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_request_may_fail_and_steady_use_makes_none),
        cmocka_unit_test(no_ray_slips_out_through_a_corner),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
