/* The pool of threads does each item of a loop once, however unevenly the work lies. */
#include <stdatomic.h>

#include "base/jobs.h"
#include "support.h"

enum { MOST_ITEMS = 20000 };

typedef struct Tally {
    atomic_int visits[MOST_ITEMS], visits_by_thread[MAX_THREADS];
    uint32_t slow_below;
} Tally;

static void visit(void *context, uint32_t begin, uint32_t end, int thread)
{
    Tally *tally = context;
    for (uint32_t i = begin; i < end; i++) {
        /* Slow items make the other threads finish their own stretches, and come to help. */
        for (volatile int wait = 0; i < tally->slow_below && wait < 200; wait++) continue;
        tally->visits[i]++;
        tally->visits_by_thread[thread]++;
    }
}

static void check_loop(Jobs *jobs, int threads, uint32_t count, uint32_t slow_below)
{
    Tally *tally = calloc(1, sizeof *tally);
    expect(tally, "no memory");
    tally->slow_below = slow_below;
    tl_jobs_run(jobs, visit, tally, count);
    for (uint32_t i = 0; i < MOST_ITEMS; i++)
        expect(tally->visits[i] == (i < count), "item %u of %u had %d visits", i, count, tally->visits[i]);
    for (int thread = threads; thread < MAX_THREADS; thread++)
        assert_int_equal(tally->visits_by_thread[thread], 0);
    free(tally);
}

TEST(each_item_is_done_once)
{
    const int thread_counts[] = {1, 2, 3, 7, MAX_THREADS};
    Dice dice = {5};
    for (int i = 0; i < COUNT_OF(thread_counts); i++) {
        Jobs jobs;
        tl_jobs_open(&jobs, thread_counts[i]);
        check_loop(&jobs, thread_counts[i], 0, 0);
        for (int loop = 0; loop < 12; loop++) {
            uint32_t count = (uint32_t)roll_below(&dice, MOST_ITEMS);
            check_loop(&jobs, thread_counts[i], count, loop % 2 == 0 ? 0 : count / 3);
        }
        tl_jobs_close(&jobs);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_item_is_done_once)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
