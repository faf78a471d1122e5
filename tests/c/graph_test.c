/* Graphs against Floyd and Warshall's table of all the least costs. */
#include "support.h"

enum { NODES = 24 };

typedef struct Case {
    tl_graph *graph;
    tl_vec3 positions[NODES];
    double edges[NODES][NODES], least[NODES][NODES];
} Case;

static double distance(const Case *test, uint32_t from, uint32_t to)
{
    tl_vec3 one = test->positions[from], other = test->positions[to];
    return hypot(hypot((double)one.x - other.x, (double)one.y - other.y), (double)one.z - other.z);
}

/* Few places, so that nodes often share one. */
static void make_case(Case *test, Dice *dice, bool has_heights)
{
    test->graph = tl_graph_create(NULL);
    for (uint32_t i = 0, node; i < NODES; i++) {
        float x = (float)roll_below(dice, 7), y = (float)roll_below(dice, 7);
        test->positions[i] = (tl_vec3){x, y, has_heights ? (float)roll(dice, 0, 9) : 0};
        assert_int_equal(tl_graph_add_node(test->graph, test->positions[i], &node), TL_OK);
        assert_int_equal(node, i);
        for (int to = 0; to < NODES; to++) test->edges[i][to] = INFINITY;
    }
}

static void edit(Case *test, Dice *dice, int style)
{
    uint32_t from = (uint32_t)roll_below(dice, NODES), to = (from + (uint32_t)roll_below(dice, 5)) % NODES;
    double rates[] = {1, roll(dice, 2, 4), roll(dice, 0.2, 2), roll_below(dice, 3)};
    double cost = roll_below(dice, 3) == 0 ? INFINITY : distance(test, from, to) * rates[style];
    bool both_ways = roll_below(dice, 2);
    assert_int_equal(tl_graph_set_edge(test->graph, from, to, isinf(cost) ? TL_NO_EDGE : cost, both_ways),
                     TL_OK);
    test->edges[from][to] = cost;
    if (both_ways) test->edges[to][from] = cost;
}

static void solve(Case *test)
{
    uint32_t edge_count = 0;
    for (int from = 0; from < NODES; from++) {
        for (int to = 0; to < NODES; to++) {
            test->least[from][to] = from == to ? 0 : test->edges[from][to];
            edge_count += test->edges[from][to] < INFINITY;
        }
    }
    assert_int_equal(tl_graph_edge_count(test->graph), edge_count);
    for (int via = 0; via < NODES; via++)
        for (int from = 0; from < NODES; from++)
            for (int to = 0; to < NODES; to++)
                test->least[from][to] =
                    fmin(test->least[from][to], test->least[from][via] + test->least[via][to]);
}

static void check_query(const Case *test, tl_graph_query query)
{
    tl_path path;
    const uint32_t *nodes;
    const double *least = test->least[query.start];
    assert_int_equal(tl_graph_path(test->graph, &query, &path, &nodes), TL_OK);
    tl_path_outcome otherwise = query.partial ? TL_PATH_PARTIAL : TL_PATH_UNREACHABLE;
    assert_int_equal(path.outcome, least[query.goal] < INFINITY ? TL_PATH_FOUND : otherwise);
    if (path.outcome == TL_PATH_UNREACHABLE) return;
    double cost = 0, length = 0;
    for (int i = 1; i < path.count; i++) {
        cost += test->edges[nodes[i - 1]][nodes[i]];
        length += distance(test, nodes[i - 1], nodes[i]);
        assert_memory_equal(&path.points[i], &test->positions[nodes[i]], sizeof(tl_vec3));
    }
    uint32_t end = nodes[path.count - 1];
    assert_int_equal(nodes[0], query.start);
    assert_true(path.outcome == TL_PATH_PARTIAL || end == query.goal);
    for (uint32_t node = 0; node < NODES; node++)
        assert_true(isinf(least[node]) ||
                    distance(test, node, query.goal) >= distance(test, end, query.goal) - 1e-9);
    assert_near(path.cost, cost, 1e-9);
    assert_near(path.length, length, 1e-9);
    if (query.algorithm != TL_ALGORITHM_GREEDY) assert_near(cost, least[end], 1e-9);
}

TEST(paths_are_the_cheapest_whatever_the_costs_and_edits)
{
    for (int seed = 1; seed <= 200; seed++) {
        Dice dice = {(int64_t)seed * 7919};
        Case test;
        make_case(&test, &dice, seed % 3 == 0);
        for (int round = 0; round < 12; round++) {
            for (int i = 0; i < round * 2; i++) edit(&test, &dice, seed % 4);
            solve(&test);
            for (int i = 0; i < 24; i++) {
                uint32_t start = (uint32_t)roll_below(&dice, NODES),
                         goal = (uint32_t)roll_below(&dice, NODES);
                check_query(&test, (tl_graph_query){start, goal, (tl_algorithm)(i % 4), i % 3 == 0});
            }
        }
        tl_graph_destroy(test.graph);
    }
}

static void use_a_graph(Meter *meter)
{
    tl_allocator allocator = {metered_resize, meter};
    tl_graph *graph = tl_graph_create(&allocator);
    if (!graph) return;
    for (uint32_t i = 0, node; i < 40; i++) {
        PERSIST(tl_graph_add_node(graph, (tl_vec3){(float)i, 0, 0}, &node));
        if (i > 0) PERSIST(tl_graph_set_edge(graph, node - 1, node, 2, true));
    }
    assert_int_equal(tl_graph_edge_count(graph), 78);
    tl_graph_query query = {39, 0};
    tl_path path;
    tl_search *search;
    PERSIST(tl_graph_path(graph, &query, &path, NULL));
    assert_near(path.cost, 78, 0);
    PERSIST(tl_graph_search(graph, &query, &search));
    PERSIST(tl_search_step(search, 1000));
    assert_int_equal(tl_search_path_nodes(search)[1], 38);
    tl_search_destroy(search);
    tl_graph_destroy(graph);
}

TEST(any_request_may_fail_with_no_leak)
{
    Meter all = {0};
    use_a_graph(&all);
    for (int request = 1; request <= all.requests; request++) {
        Meter meter = {.refuse_at = request};
        use_a_graph(&meter);
        assert_int_equal(meter.live_blocks, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_are_the_cheapest_whatever_the_costs_and_edits),
        cmocka_unit_test(any_request_may_fail_with_no_leak),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
