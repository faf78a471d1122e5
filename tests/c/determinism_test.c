/* The hash stays the same through all that should not matter, and changes with each piece of state. */
#include "busy_scene.h"
#include "support.h"

/* Enough that a step is shared among threads. */
enum { LARGE_FLOCK = 2500 };

static tl_world *busy_world(tl_world_def def, const char *edges, int boids)
{
    tl_world *world = tl_world_create(&def);
    assert_ok(world, define_busy_scene(world, edges));
    assert_ok(world, populate_busy_scene(world, boids));
    return world;
}

static uint64_t final_hash(tl_world *world)
{
    uint64_t hash = tl_world_hash(world);
    tl_world_destroy(world);
    return hash;
}

static uint64_t hash_of_run(tl_world_def def, const char *edges)
{
    tl_world *world = busy_world(def, edges, LARGE_FLOCK);
    if (!def.simd) assert_string_equal(tl_world_simd(world), "plain");
    run_steps(world, 15, 0.04);
    return final_hash(world);
}

TEST(threads_and_vectors_change_no_bit)
{
    const char *const edges[] = {"wall", "wrap", "open"};
    for (int i = 0; i < COUNT_OF(edges); i++) {
        uint64_t plain = hash_of_run((tl_world_def){.seed = 4, .threads = 1}, edges[i]);
        for (int threads = 1; threads <= 3; threads++)
            assert_int_equal(hash_of_run((tl_world_def){4, threads, true}, edges[i]), plain);
        assert_int_equal(hash_of_run((tl_world_def){4, 3, false}, edges[i]), plain);
    }
}

static void count_agent(void *context, const tl_agent_pose *pose)
{
    assert_near(hypotf(pose->heading.x, pose->heading.y), 1, 1e-5);
    ++*(int *)context;
}

static void count_line(void *context, tl_vec2 from, tl_vec2 to, tl_ink ink)
{
    assert_true(isfinite(from.x + from.y + to.x + to.y));
    ++*(int *)context;
}

static void count_circle(void *context, tl_vec2 centre, float radius, tl_ink ink)
{
    assert_true(isfinite(centre.x + centre.y + radius));
    ++*(int *)context;
}

/* Returns the number of lines and circles. */
static int look_at_everything(tl_world *world)
{
    int agents = 0, shapes = 0;
    tl_world_draw(world, 0.5f, &(tl_debug_draw){.agent = count_agent, .context = &agents});
    tl_debug_draw draw = {.line = count_line, .circle = count_circle, .context = &shapes};
    tl_agent_list list;
    assert_ok(world, tl_world_agents(world, NULL, &list));
    assert_int_equal(agents, list.count);
    for (int i = 0; i < list.count; i++) assert_ok(world, tl_agent_draw_steering(world, list.ids[i], &draw));
    assert_ok(world, tl_agent_nearby(world, list.ids[0], NULL, 20, &list));
    return shapes;
}

TEST(looking_changes_nothing)
{
    tl_world *watched = busy_world(tl_default_world_def(), "wrap", 150);
    tl_world *alone = busy_world(tl_default_world_def(), "wrap", 150);
    int shapes = 0;
    for (int step = 0; step < 30; step++) {
        shapes += look_at_everything(watched);
        assert_int_equal(tl_world_hash(watched), tl_world_hash(alone));
        run_steps(watched, 1, DT);
        run_steps(alone, 1, DT);
    }
    assert_true(shapes > 150 * 30);
    assert_int_equal(final_hash(watched), final_hash(alone));
}

TEST(defining_the_same_scene_again_changes_nothing)
{
    tl_world *redefined = busy_world(tl_default_world_def(), "wall", 150);
    tl_world *alone = busy_world(tl_default_world_def(), "wall", 150);
    for (int round = 0; round < 10; round++) {
        assert_ok(redefined, define_busy_scene(redefined, "wall"));
        run_steps(redefined, 7, DT);
        run_steps(alone, 7, DT);
    }
    assert_int_equal(final_hash(redefined), final_hash(alone));
}

/* All that goes into a world of one agent and one circle. Each number is one piece of its state. */
enum {
    SEED,
    X,
    Y,
    Z,
    SPEED_X,
    SPEED_Y,
    HEADING,
    KIND,
    ACTION,
    TARGET_X,
    SLOT,
    PATH_Y,
    CIRCLE_X,
    CIRCLE_RADIUS,
    DRAWS,
    STEPS,
    PIECE_COUNT
};

static uint64_t hash_of_recipe(const int *recipe)
{
    const tl_action_def *actions = TL_ACTIONS({"rest"}, {"wait"});
    tl_world *world = world_with(&(tl_world_def){.seed = (uint64_t)recipe[SEED]},
                                 SCENE(.kinds = TL_KINDS({"cat", NULL, actions}, {"dog", NULL, actions})));
    run_steps(world, recipe[STEPS], 0);
    for (int i = 0; i < recipe[DRAWS]; i++) tl_random_uniform(tl_world_random(world));
    add_circle(world, V(recipe[CIRCLE_X], 9), (float)recipe[CIRCLE_RADIUS]);
    tl_agent_def def = {V(recipe[X], recipe[Y]), V(recipe[SPEED_X], recipe[SPEED_Y]), V(1, recipe[HEADING]),
                        (float)recipe[Z]};
    tl_agent_id id;
    assert_ok(world, tl_agent_spawn(world, recipe[KIND] ? "dog" : "cat", &def, &id));
    assert_ok(world,
              tl_agent_act(world, id, recipe[ACTION] ? "wait" : "rest", AT_POINT(recipe[TARGET_X], 0)));
    tl_target path = {TL_TARGET_POINTS, .points = (tl_vec2[]){V(0, recipe[PATH_Y]), V(5, 5)}, .count = 2};
    assert_ok(world, tl_agent_aim(world, id, recipe[SLOT] ? "food" : "home", &path));
    return final_hash(world);
}

TEST(each_piece_of_state_changes_the_hash_in_its_own_way)
{
    uint64_t hashes[PIECE_COUNT + 1];
    for (int piece = 0; piece <= PIECE_COUNT; piece++) {
        int recipe[PIECE_COUNT + 1] = {0};
        recipe[piece] = 1;
        hashes[piece] = hash_of_recipe(recipe);
        assert_int_equal(hash_of_recipe(recipe), hashes[piece]);
        for (int other = 0; other < piece; other++)
            expect(hashes[other] != hashes[piece], "pieces %d and %d give one hash", other, piece);
    }
}

static uint64_t hash_after_step(double dt)
{
    tl_world *world = tl_world_create(NULL);
    run_steps(world, 1, dt);
    return final_hash(world);
}

TEST(time_changes_the_hash)
{
    assert_int_not_equal(hash_after_step(0.1), hash_after_step(0.2));
}

/* With no weight, the jitter reaches nothing but the behaviour's own progress. */
static uint64_t hash_of_silent_wanderer(double jitter)
{
    const tl_setting *settings = TL_SETTINGS(TL_NUMBER("weight", 0), TL_NUMBER("jitter", jitter));
    tl_world *world =
        WORLD(.kinds = TL_KINDS(
                  {"cat", NULL, TL_ACTIONS({"roam", TL_BEHAVIOURS({"wander", .settings = settings})})}));
    tl_agent_id id = spawn(world, "cat", V(0, 0), V(0, 0));
    run_steps(world, 3, DT);
    assert_vector(state_of(world, id).position, 0, 0, 0);
    return final_hash(world);
}

TEST(progress_changes_the_hash)
{
    assert_int_not_equal(hash_of_silent_wanderer(1), hash_of_silent_wanderer(2));
}

static tl_vec2 end_of_wandering(int others)
{
    tl_world *world =
        WORLD(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS({"roam", TL_BEHAVIOURS({"wander"})})}));
    tl_agent_id id = spawn(world, "cat", V(0, 0), V(0, 0));
    for (int i = 0; i < others; i++) spawn(world, "cat", V(-i, -i), V(0, 0));
    run_steps(world, 100, DT);
    tl_vec2 end = state_of(world, id).position;
    tl_world_destroy(world);
    return end;
}

TEST(an_agent_has_random_numbers_of_its_own)
{
    tl_vec2 alone = end_of_wandering(0);
    assert_true(alone.y != 0);
    assert_vector(end_of_wandering(20), alone.x, alone.y, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_and_vectors_change_no_bit),
        cmocka_unit_test(looking_changes_nothing),
        cmocka_unit_test(defining_the_same_scene_again_changes_nothing),
        cmocka_unit_test(each_piece_of_state_changes_the_hash_in_its_own_way),
        cmocka_unit_test(time_changes_the_hash),
        cmocka_unit_test(progress_changes_the_hash),
        cmocka_unit_test(an_agent_has_random_numbers_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
