/* Grids against a plain Dijkstra search that knows only tl_grid_get. */
#include "support.h"

enum { MOST_CELLS = 520 };

typedef struct Case {
    tl_grid *grid;
    int width, height;
    bool four;
    double least[MOST_CELLS]; /* from the nearest source */
} Case;

static double cell_cost(const Case *test, int x, int y)
{
    return tl_grid_get(test->grid, (tl_cell){x, y});
}

static double step_cost(const Case *test, tl_cell from, tl_cell to)
{
    int across = abs(to.x - from.x), down = abs(to.y - from.y);
    if (across > 1 || down > 1 || (test->four && across + down > 1) || !cell_cost(test, from.x, from.y) ||
        !cell_cost(test, to.x, to.y) || !cell_cost(test, from.x, to.y) || !cell_cost(test, to.x, from.y))
        return INFINITY;
    return hypot(across, down) * (cell_cost(test, from.x, from.y) + cell_cost(test, to.x, to.y)) / 2;
}

static double *least_at(Case *test, tl_cell cell)
{
    return &test->least[cell.y * test->width + cell.x];
}

static void solve(Case *test, const tl_cell *sources, int source_count)
{
    int count = test->width * test->height;
    bool closed[MOST_CELLS] = {0};
    for (int i = 0; i < count; i++) test->least[i] = INFINITY;
    for (int i = 0; i < source_count; i++)
        if (cell_cost(test, sources[i].x, sources[i].y)) *least_at(test, sources[i]) = 0;
    for (;;) {
        int best = -1;
        for (int i = 0; i < count; i++)
            if (!closed[i] && test->least[i] < (best < 0 ? INFINITY : test->least[best])) best = i;
        if (best < 0) return;
        closed[best] = true;
        tl_cell from = {best % test->width, best / test->width};
        for (int i = 0; i < 9; i++) {
            tl_cell to = {from.x + i % 3 - 1, from.y + i / 3 - 1};
            double cost = test->least[best] + step_cost(test, from, to);
            if (cost < INFINITY && cost < *least_at(test, to)) *least_at(test, to) = cost;
        }
    }
}

static tl_cell any_cell(const Case *test, Dice *dice)
{
    int x = roll_below(dice, test->width);
    return (tl_cell){x, roll_below(dice, test->height)};
}

static void paint(Case *test, Dice *dice, int cells, double blocked_share, int style)
{
    for (int i = 0; i < cells; i++) {
        double costs[] = {1, 1, 1 + roll_below(dice, 3), roll(dice, 0.01, 9), 0.3};
        tl_cell cell = any_cell(test, dice);
        assert_int_equal(
            tl_grid_set(test->grid, cell, roll(dice, 0, 1) < blocked_share ? TL_BLOCKED : costs[style]),
            TL_OK);
    }
}

/* The sides lie on both sides of a word of bits, with the border. */
static void make_case(Case *test, Dice *dice, int seed)
{
    static const int SIZES[][2] = {{1, 1},  {1, 70}, {130, 1}, {2, 2},   {3, 9},   {12, 12}, {20, 17},
                                   {62, 6}, {63, 5}, {5, 64},  {4, 127}, {129, 4}, {9, 9}};
    const int *size = SIZES[seed % COUNT_OF(SIZES)];
    *test = (Case){.width = size[0], .height = size[1], .four = seed % 7 == 0};
    assert_int_equal(tl_grid_create(&(tl_grid_def){size[0], size[1]}, &test->grid), TL_OK);
    for (int i = 0; seed % 5 == 4 && i < size[0] * size[1]; i++)
        tl_grid_set(test->grid, (tl_cell){i % size[0], i / size[0]}, 0.3);
    paint(test, dice, size[0] * size[1], pow(roll(dice, 0, 1), 2), seed % 5);
}

static tl_cell cell_under(tl_vec3 point)
{
    return (tl_cell){(int)floorf(point.x), (int)floorf(point.y)};
}

static double nearest_reachable(const Case *test, tl_cell goal)
{
    double nearest = INFINITY;
    for (int i = 0; i < test->width * test->height; i++) {
        int x = i % test->width, y = i / test->width;
        if (test->least[i] < INFINITY) nearest = fmin(nearest, hypot(x - goal.x, y - goal.y));
    }
    return nearest;
}

static tl_path_outcome right_outcome(Case *test, const tl_grid_query *query)
{
    if (!cell_cost(test, query->start.x, query->start.y)) return TL_PATH_START_BLOCKED;
    if (*least_at(test, query->goal) < INFINITY) return TL_PATH_FOUND;
    if (query->partial) return TL_PATH_PARTIAL;
    return cell_cost(test, query->goal.x, query->goal.y) ? TL_PATH_UNREACHABLE : TL_PATH_GOAL_BLOCKED;
}

static void check_query(Case *test, const tl_grid_query *query)
{
    tl_path path;
    assert_int_equal(tl_grid_path(test->grid, query, &path), TL_OK);
    assert_int_equal(path.outcome, right_outcome(test, query));
    assert_int_equal(path.count > 0, path.outcome <= TL_PATH_PARTIAL);
    if (path.count == 0) return;
    assert_vector(V(path.points[0].x, path.points[0].y), query->start.x + 0.5, query->start.y + 0.5, 0);
    double cost = 0, length = 0;
    for (int i = 1; i < path.count; i++) {
        cost += step_cost(test, cell_under(path.points[i - 1]), cell_under(path.points[i]));
        length += hypot((double)path.points[i].x - path.points[i - 1].x,
                        (double)path.points[i].y - path.points[i - 1].y);
    }
    tl_cell end = cell_under(path.points[path.count - 1]);
    assert_near(hypot(end.x - query->goal.x, end.y - query->goal.y), nearest_reachable(test, query->goal),
                1e-9);
    assert_near(path.length, length, 1e-9);
    assert_near(path.cost, cost, 1e-9);
    if (query->algorithm != TL_ALGORITHM_GREEDY) assert_near(cost, *least_at(test, end), 1e-7);
}

static bool is_uniform(const Case *test)
{
    double seen = 0;
    for (int i = 0; i < test->width * test->height; i++) {
        double cost = cell_cost(test, i % test->width, i / test->width);
        if (cost && seen && cost != seen) return false;
        if (cost) seen = cost;
    }
    return true;
}

TEST(every_algorithm_agrees_with_dijkstra_also_after_edits)
{
    for (int seed = 1; seed <= 600; seed++) {
        Dice dice = {(int64_t)seed * 7919};
        Case test;
        make_case(&test, &dice, seed);
        for (int round = 0; round < 5; round++) {
            tl_grid_query query = {any_cell(&test, &dice), .four_neighbours = test.four};
            solve(&test, &query.start, 1);
            assert_int_equal(tl_grid_is_uniform(test.grid), is_uniform(&test));
            int algorithms = is_uniform(&test) && !test.four ? TL_ALGORITHM_JPS + 1 : TL_ALGORITHM_JPS;
            for (int i = 0; i < 40; i++) {
                query.goal = any_cell(&test, &dice);
                query.algorithm = (tl_algorithm)(i % algorithms);
                query.partial = i % 3 == 0;
                check_query(&test, &query);
            }
            paint(&test, &dice, 1 + round * round, 0.4, seed % 5);
        }
        tl_grid_destroy(test.grid);
    }
}

/* Whether the segment meets the closed square of a blocked cell, by the sides that its corners lie on. */
static bool touches_a_wall(const Case *test, tl_cell from, tl_cell to)
{
    for (int i = 0; i < test->width * test->height; i++) {
        int x = i % test->width, y = i / test->width, above = 0, below = 0;
        if (cell_cost(test, x, y) || (x - from.x) * (x - to.x) > 0 || (y - from.y) * (y - to.y) > 0) continue;
        for (int corner = 0; corner < 4; corner++) {
            int side = (to.x - from.x) * (2 * (y + corner / 2 - from.y) - 1) -
                       (to.y - from.y) * (2 * (x + corner % 2 - from.x) - 1);
            above += side > 0;
            below += side < 0;
        }
        if (above < 4 && below < 4) return true;
    }
    return false;
}

static double sampled_cost(const Case *test, const tl_path *path)
{
    enum { SAMPLES = 2000 };
    double cost = 0;
    for (const tl_vec3 *to = path->points + 1; to < path->points + path->count; to++) {
        double across = to->x - to[-1].x, down = to->y - to[-1].y;
        for (int i = 0; i < SAMPLES; i++) {
            double share = (i + 0.5) / SAMPLES;
            cost += cell_cost(test, (int)(to[-1].x + across * share), (int)(to[-1].y + down * share)) *
                    hypot(across, down) / SAMPLES;
        }
    }
    return cost;
}

static void check_waypoints(const Case *test, tl_grid_query query)
{
    tl_path plain, path;
    assert_int_equal(tl_grid_path(test->grid, &query, &plain), TL_OK);
    if (plain.count < 2) return;
    query.waypoints = TL_WAYPOINTS_PORTALS;
    assert_int_equal(tl_grid_path(test->grid, &query, &path), TL_OK);
    assert_int_equal(path.count, plain.count + 1);
    assert_true(path.length <= plain.length + 1e-9);
    query.waypoints = TL_WAYPOINTS_SMOOTH;
    assert_int_equal(tl_grid_path(test->grid, &query, &path), TL_OK);
    assert_vector(V(path.points[0].x, path.points[0].y), query.start.x + 0.5, query.start.y + 0.5, 0);
    tl_vec3 end = path.points[path.count - 1];
    assert_vector(V(end.x, end.y), query.goal.x + 0.5, query.goal.y + 0.5, 0);
    assert_true(path.cost <= plain.cost * (1 + 1e-8));
    assert_near(path.cost, sampled_cost(test, &path), 0.02 * path.cost);
    for (int i = 1; i < path.count; i++)
        assert_false(touches_a_wall(test, cell_under(path.points[i - 1]), cell_under(path.points[i])));
    if (is_uniform(test) && !touches_a_wall(test, query.start, query.goal)) assert_int_equal(path.count, 2);
}

TEST(sight_is_exact_and_smoothing_keeps_to_it_at_no_more_cost)
{
    for (int seed = 1; seed <= 200; seed++) {
        Dice dice = {(int64_t)seed * 104729};
        Case test;
        make_case(&test, &dice, seed);
        for (int i = 0; i < 60; i++) {
            tl_cell from = any_cell(&test, &dice), to = any_cell(&test, &dice);
            assert_int_equal(tl_grid_sees(test.grid, from, to), !touches_a_wall(&test, from, to));
            if (i < 8) check_waypoints(&test, (tl_grid_query){from, to, .four_neighbours = test.four});
        }
        tl_grid_destroy(test.grid);
    }
}

/* The field lies at (−3, 5), with cells of 2. */
static tl_vec2 sample(const tl_flow *flow, double x, double y)
{
    return tl_flow_sample(flow, V(2 * x - 3, 2 * y + 5));
}

static void drift(Case *test, const tl_flow *flow, double x, double y)
{
    for (int steps = 0; steps < 20000; steps++) {
        tl_cell cell = {(int)floor(x), (int)floor(y)};
        expect(cell_cost(test, cell.x, cell.y), "the field led into a wall at %g, %g", x, y);
        tl_vec2 way = sample(flow, x, y);
        if (way.x == 0 && way.y == 0) {
            assert_near(*least_at(test, cell), 0, 0);
            return;
        }
        x += 0.05 * way.x;
        y += 0.05 * way.y;
    }
    fail_msg("the field never stopped");
}

static void check_flow_at(Case *test, const tl_flow *flow, tl_cell cell, Dice *dice)
{
    if (!cell_cost(test, cell.x, cell.y)) return;
    tl_vec2 way = sample(flow, cell.x + 0.5, cell.y + 0.5);
    double least = *least_at(test, cell);
    if (least == 0 || least == INFINITY) {
        assert_vector(way, 0, 0, 0);
        return;
    }
    tl_cell next = {cell.x + (int)lroundf(way.x), cell.y + (int)lroundf(way.y)};
    assert_near(step_cost(test, cell, next) + *least_at(test, next), least, 1e-7);
    double x = cell.x + roll(dice, 0.01, 0.99);
    drift(test, flow, x, cell.y + roll(dice, 0.01, 0.99));
}

TEST(a_flow_field_leads_the_cheapest_way_round_walls_and_stops)
{
    for (int seed = 1; seed <= 200; seed++) {
        Dice dice = {(int64_t)seed * 1299709};
        Case test;
        make_case(&test, &dice, seed);
        tl_cell goals[3];
        for (int i = 0; i < 3; i++) goals[i] = any_cell(&test, &dice);
        tl_grid_flow_def def = {goals, seed % 4, test.four, {V(-3, 5), 2}};
        tl_flow *flow;
        assert_int_equal(tl_grid_flow(test.grid, &def, &flow), TL_OK);
        solve(&test, goals, def.goal_count);
        for (int i = 0; i < 60; i++) check_flow_at(&test, flow, any_cell(&test, &dice), &dice);
        tl_flow_release(flow);
        tl_grid_destroy(test.grid);
    }
}

TEST(wrong_arguments_are_refused_before_any_allocation)
{
    Meter meter = {0};
    tl_grid *grid;
    static const int SIZES[][2] = {{0, 1}, {1, -1}, {65537, 1}, {4097, 4096}, {INT32_MAX, INT32_MAX}};
    for (int i = 0; i < COUNT_OF(SIZES); i++) {
        tl_grid_def def = {SIZES[i][0], SIZES[i][1], NULL, {metered_resize, &meter}};
        assert_int_equal(tl_grid_create(&def, &grid), TL_ERROR_ARGUMENT);
    }
    assert_int_equal(meter.requests, 0);
    assert_int_equal(tl_grid_create(&(tl_grid_def){3, 3}, &grid), TL_OK);
    assert_int_equal(tl_grid_set(grid, (tl_cell){3, 0}, 1), TL_ERROR_ARGUMENT);
    assert_int_equal(tl_grid_set(grid, (tl_cell){0, 0}, NAN), TL_ERROR_ARGUMENT);
    const tl_grid_query queries[] = {{.goal = {0, -1}},
                                     {.algorithm = (tl_algorithm)9},
                                     {.waypoints = (tl_waypoints)9},
                                     {.frame.cell = -1},
                                     {.algorithm = TL_ALGORITHM_JPS, .four_neighbours = true}};
    tl_path path;
    for (int i = 0; i < COUNT_OF(queries); i++)
        assert_int_equal(tl_grid_path(grid, &queries[i], &path), TL_ERROR_ARGUMENT);
    tl_grid_destroy(grid);
}

static void use_a_grid(Meter *meter)
{
    tl_grid *grid;
    tl_search *search;
    tl_flow *flow;
    tl_path path;
    tl_grid_query query = {{0, 0}, {39, 0}};
    PERSIST(tl_grid_create(&(tl_grid_def){40, 2, NULL, {metered_resize, meter}}, &grid));
    PERSIST(tl_grid_set(grid, (tl_cell){39, 0}, 3));
    PERSIST(tl_grid_path(grid, &query, &path));
    assert_near(path.cost, 40, 1e-9);
    int requests = meter->requests;
    assert_int_equal(tl_grid_path(grid, &query, &path), TL_OK);
    assert_int_equal(meter->requests, requests);
    PERSIST(tl_grid_search(grid, &query, &search));
    PERSIST(tl_search_step(search, 1000));
    assert_near(tl_search_path(search)->cost, 40, 1e-9);
    PERSIST(tl_grid_flow(grid, &(tl_grid_flow_def){&query.goal, 1}, &flow));
    tl_grid_destroy(grid);
    tl_search_destroy(search);
    tl_flow_release(flow);
}

TEST(any_request_may_fail_with_no_leak)
{
    Meter all = {0};
    use_a_grid(&all);
    for (int request = 1; request <= all.requests; request++) {
        Meter meter = {.refuse_at = request};
        use_a_grid(&meter);
        assert_int_equal(meter.live_blocks, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_algorithm_agrees_with_dijkstra_also_after_edits),
        cmocka_unit_test(sight_is_exact_and_smoothing_keeps_to_it_at_no_more_cost),
        cmocka_unit_test(a_flow_field_leads_the_cheapest_way_round_walls_and_stops),
        cmocka_unit_test(wrong_arguments_are_refused_before_any_allocation),
        cmocka_unit_test(any_request_may_fail_with_no_leak),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
