/* Searches against a look at every agent, while agents come, go, jump and race about. */
#include "geometry/box.h"
#include "support.h"

enum { MOST_AGENTS = 500 };

/* Racers cross many cells in a step, and there are so few rare ones that they are searched by roster. */
static const char *const KINDS[] = {"walker", "racer", "rare", NULL};

/* The test's own record of who lives, in spawn order. */
typedef struct Ledger {
    tl_world *world;
    tl_box box;
    tl_vec2 period;
    Dice dice;
    tl_agent_id ids[MOST_AGENTS];
    const char *kinds[MOST_AGENTS];
    int count, found;
} Ledger;

static void add_agent(Ledger *ledger)
{
    int roll = roll_below(&ledger->dice, 100);
    const char *kind = KINDS[roll < 70 ? 0 : roll < 97 ? 1 : 2];
    tl_vec2 position = roll_point(&ledger->dice, ledger->box);
    ledger->kinds[ledger->count] = kind;
    ledger->ids[ledger->count++] = spawn(ledger->world, kind, position, roll_direction(&ledger->dice, 900));
}

static void remove_agent(Ledger *ledger, int index)
{
    assert_ok(ledger->world, tl_agent_remove(ledger->world, ledger->ids[index]));
    assert_false(tl_agent_alive(ledger->world, ledger->ids[index]));
    for (ledger->count--; index < ledger->count; index++) {
        ledger->ids[index] = ledger->ids[index + 1];
        ledger->kinds[index] = ledger->kinds[index + 1];
    }
}

static void churn(Ledger *ledger)
{
    int index = roll_below(&ledger->dice, ledger->count), deed = roll_below(&ledger->dice, 3);
    if (deed == 0 && ledger->count < MOST_AGENTS)
        add_agent(ledger);
    else if (deed == 1 && ledger->count > 1)
        remove_agent(ledger, index);
    else
        assert_ok(ledger->world, tl_agent_place(ledger->world, ledger->ids[index],
                                                roll_point(&ledger->dice, ledger->box), 0));
}

/* NAN for another kind, which then fails every comparison. */
static double distance_to(const Ledger *ledger, tl_vec2 point, int index, const char *kind)
{
    if (kind && kind != ledger->kinds[index]) return NAN;
    tl_vec2 other = state_of(ledger->world, ledger->ids[index]).position;
    return hypot(wrapped_offset(point.x, other.x, ledger->period.x),
                 wrapped_offset(point.y, other.y, ledger->period.y));
}

/* Within this distance of a tie, rounding decides. */
static const double BLUR = 1e-4;

static void check_nearest(Ledger *ledger, tl_vec2 point, int asker, const char *kind, float range,
                          tl_agent_id nearest)
{
    double best = INFINITY, chosen = NAN;
    for (int i = 0; i < ledger->count; i++) {
        double distance = i == asker ? NAN : distance_to(ledger, point, i, kind);
        if (distance < best) best = distance;
        if (ledger->ids[i].serial == nearest.serial) chosen = distance;
    }
    if (nearest.serial == 0) {
        expect(best >= range - BLUR, "missed an agent %g away, in a range of %g", best, range);
        return;
    }
    assert_near(chosen, best, BLUR + 1e-6 * best);
    assert_true(chosen <= range + BLUR);
}

static void check_nearby(Ledger *ledger, tl_vec2 point, int asker, const char *kind, float range)
{
    tl_agent_list list;
    assert_ok(ledger->world, tl_agent_nearby(ledger->world, ledger->ids[asker], kind, range, &list));
    int next = 0;
    for (int i = 0; i < ledger->count; i++) {
        double distance = i == asker ? NAN : distance_to(ledger, point, i, kind);
        bool listed = next < list.count && list.ids[next].serial == ledger->ids[i].serial;
        expect(listed == (distance <= range) || fabs(distance - range) < BLUR,
               "an agent %g away, in a range of %g, is %s", distance, range, listed ? "listed" : "missing");
        next += listed;
    }
    assert_int_equal(next, list.count);
    ledger->found += list.count;
}

static void check_census(Ledger *ledger, const char *kind)
{
    tl_agent_list list;
    assert_ok(ledger->world, tl_world_agents(ledger->world, kind, &list));
    int next = 0;
    for (int i = 0; i < ledger->count; i++) {
        if (kind && kind != ledger->kinds[i]) continue;
        expect(next < list.count, "the list is too short");
        assert_int_equal(list.ids[next++].serial, ledger->ids[i].serial);
    }
    assert_int_equal(next, list.count);
    assert_int_equal(next, count_of(ledger->world, kind));
}

static void check_searches(Ledger *ledger)
{
    static const float RANGES[] = {0, 0.7f, 3, 5, 11, 40, INFINITY};
    tl_world *world = ledger->world;
    int asker = roll_below(&ledger->dice, ledger->count);
    const char *kind = KINDS[roll_below(&ledger->dice, COUNT_OF(KINDS))];
    float range = RANGES[roll_below(&ledger->dice, COUNT_OF(RANGES))];
    tl_vec2 position = state_of(world, ledger->ids[asker]).position;
    tl_agent_id nearest;
    assert_ok(world, tl_agent_nearest(world, ledger->ids[asker], kind, range, &nearest));
    check_nearest(ledger, position, asker, kind, range, nearest);
    check_nearby(ledger, position, asker, kind, range);

    tl_vec2 point = roll_point(&ledger->dice, box_grow(ledger->box, 30));
    assert_ok(world, tl_world_nearest(world, point, kind, range, &nearest));
    check_nearest(ledger, point, -1, kind, range, nearest);
    check_census(ledger, kind);
}

static void check_amid_churn(const char *edges, tl_box box, double racing_speed)
{
    Ledger ledger = {.box = box, .dice = {5}};
    if (strcmp(edges, "wrap") == 0) ledger.period = box_size(box);
    const tl_action_def *roam = TL_ACTIONS({"roam", TL_BEHAVIOURS({"wander"})});
    ledger.world = WORLD(.bounds = &box, .edges = edges,
                         .kinds = TL_KINDS({"walker", NULL, roam},
                                           {"racer", TL_SETTINGS(TL_NUMBER("max_speed", racing_speed)), roam},
                                           {"rare"}));
    while (ledger.count < 300) add_agent(&ledger);
    for (int round = 0; round < 60; round++) {
        /* Every fifth round has enough changes to force an early sort. */
        for (int i = 0, changes = round % 5 == 4 ? 200 : round % 5 * 4; i < changes; i++) churn(&ledger);
        for (int i = 0; i < 12; i++) check_searches(&ledger);
        run_steps(ledger.world, 1, DT);
    }
    assert_true(ledger.found > 1000);
    tl_world_destroy(ledger.world);
}

TEST(in_an_open_world)
{
    check_amid_churn("open", *BOX(-60, -40, 60, 40), 3);
    check_amid_churn("open", *BOX(-60, -40, 60, 40), 900);
}

TEST(in_a_walled_world)
{
    check_amid_churn("wall", *BOX(0, 0, 100, 70), 400);
}

TEST(in_a_wrapping_world)
{
    check_amid_churn("wrap", *BOX(-20, 10, 90, 80), 3);
    check_amid_churn("wrap", *BOX(-20, 10, 90, 80), 900);
}

TEST(in_a_wrapping_world_that_racers_lap_in_a_step)
{
    check_amid_churn("wrap", *BOX(0, 0, 9, 6), 900);
}

TEST(in_a_sparse_world)
{
    check_amid_churn("open", *BOX(-5000, -5000, 5000, 5000), 900);
}

TEST(of_two_equally_near_the_elder_wins_and_the_range_is_inclusive)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"dot"}));
    tl_agent_id elder = spawn(world, "dot", V(3, 4), V(0, 0)), nearest;
    spawn(world, "dot", V(-3, -4), V(0, 0));
    tl_agent_id asker = spawn(world, "dot", V(0, 0), V(0, 0));
    run_steps(world, 1, DT);
    assert_ok(world, tl_agent_nearest(world, asker, NULL, 5, &nearest));
    assert_int_equal(nearest.serial, elder.serial);
    assert_ok(world, tl_agent_nearest(world, asker, NULL, 4.999f, &nearest));
    assert_int_equal(nearest.serial, 0);
    tl_world_destroy(world);
}

TEST(an_empty_world_has_nobody)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"dot"}));
    tl_agent_id nearest = {1, 1};
    assert_ok(world, tl_world_nearest(world, V(1, 2), NULL, INFINITY, &nearest));
    assert_int_equal(nearest.serial, 0);
    assert_int_equal(count_of(world, "dot"), 0);
    tl_world_destroy(world);
}

TEST(an_id_stays_stale_when_its_slot_is_used_again)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"dot"}));
    tl_agent_id first = spawn(world, "dot", V(0, 0), V(0, 0));
    assert_ok(world, tl_agent_remove(world, first));
    tl_agent_id second = spawn(world, "dot", V(1, 0), V(0, 0));
    assert_int_equal(second.slot, first.slot);
    for (int i = 0; i < 2; i++) {
        assert_true(tl_agent_alive(world, second));
        assert_false(tl_agent_alive(world, first));
        assert_false(tl_agent_alive(world, (tl_agent_id){0}));
        assert_false(tl_agent_alive(world, (tl_agent_id){UINT32_MAX, second.serial}));
        run_steps(world, 1, DT);
    }
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_an_open_world),
        cmocka_unit_test(in_a_walled_world),
        cmocka_unit_test(in_a_wrapping_world),
        cmocka_unit_test(in_a_wrapping_world_that_racers_lap_in_a_step),
        cmocka_unit_test(in_a_sparse_world),
        cmocka_unit_test(of_two_equally_near_the_elder_wins_and_the_range_is_inclusive),
        cmocka_unit_test(an_empty_world_has_nobody),
        cmocka_unit_test(an_id_stays_stale_when_its_slot_is_used_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
