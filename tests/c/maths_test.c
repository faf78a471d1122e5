/* The core's elementary functions against libm's, and its random numbers against their distributions. */
#include <float.h>

#include "support.h"

enum { SAMPLES = 50000 };

/* A few units of the last place. */
static const double RELATIVE = 6 * DBL_EPSILON;

TEST(sine_and_cosine_match_libm_up_to_a_million_radians)
{
    Dice dice = {1};
    for (int i = 0; i < SAMPLES; i++) {
        double angle = roll(&dice, -1, 1) * pow(10, roll(&dice, -2, 6));
        assert_near(tl_sin(angle), sin(angle), 2 * DBL_EPSILON);
        assert_near(tl_cos(angle), cos(angle), 2 * DBL_EPSILON);
    }
}

TEST(the_sine_of_a_small_angle_keeps_its_digits)
{
    for (int exponent = -300; exponent < 0; exponent++) {
        double angle = 1.7 * pow(10, exponent);
        assert_near(tl_sin(angle) / sin(angle), 1, RELATIVE);
    }
    assert_near(tl_sin(0), 0, 0);
    assert_near(tl_cos(0), 1, 0);
}

TEST(a_huge_angle_still_gives_a_point_on_the_circle)
{
    for (int exponent = 6; exponent <= 308; exponent++) {
        double angle = -1.3 * pow(10, exponent);
        assert_near(hypot(tl_sin(angle), tl_cos(angle)), 1, RELATIVE);
    }
    assert_true(isnan(tl_sin(INFINITY)) && isnan(tl_cos(-INFINITY)) && isnan(tl_sin(NAN)));
}

TEST(atan2_matches_libm_in_every_quadrant)
{
    Dice dice = {2};
    for (int i = 0; i < SAMPLES; i++) {
        double y = roll(&dice, -1, 1) * pow(10, roll(&dice, -9, 9));
        double x = roll(&dice, -1, 1) * pow(10, roll(&dice, -9, 9));
        assert_near(tl_atan2(y, x) / atan2(y, x), 1, RELATIVE);
    }
}

TEST(atan2_matches_libm_on_axes_zeros_and_infinities)
{
    const double values[] = {0.0, -0.0, 1, -1, INFINITY, -INFINITY, DBL_MAX, DBL_MIN};
    for (int i = 0; i < COUNT_OF(values); i++) {
        for (int j = 0; j < COUNT_OF(values); j++) {
            double ours = tl_atan2(values[i], values[j]), theirs = atan2(values[i], values[j]);
            assert_near(ours, theirs, RELATIVE);
            assert_int_equal(!signbit(ours), !signbit(theirs));
        }
        assert_true(isnan(tl_atan2(NAN, values[i])) && isnan(tl_atan2(values[i], NAN)));
    }
}

TEST(exp_matches_libm_over_its_whole_range)
{
    Dice dice = {3};
    for (int i = 0; i < SAMPLES; i++) {
        double x = i % 2 ? roll(&dice, -708, 709) : roll(&dice, -2, 2);
        assert_near(tl_exp(x) / exp(x), 1, RELATIVE);
    }
    assert_near(tl_exp(0), 1, 0);
    assert_near(tl_exp(710), INFINITY, 0);
    assert_near(tl_exp(-746), 0, 0);
    assert_near(tl_exp(-INFINITY), 0, 0);
    assert_true(isnan(tl_exp(NAN)));
}

TEST(log_matches_libm_near_one_and_far_from_it)
{
    Dice dice = {4};
    for (int i = 0; i < SAMPLES; i++) {
        double x = i % 2 ? pow(10, roll(&dice, -320, 308)) : 1 + roll(&dice, -1, 1) / (1 + i);
        assert_near(tl_log(x), log(x), RELATIVE * fabs(log(x)));
    }
    assert_near(tl_log(1), 0, 0);
    assert_near(tl_log(0), -INFINITY, 0);
    assert_near(tl_log(INFINITY), INFINITY, 0);
    assert_true(isnan(tl_log(-1)) && isnan(tl_log(NAN)));
}

/* SplitMix64's first outputs from the state 0. */
TEST(the_stream_is_splitmix64)
{
    const uint64_t expected[] = {0xE220A8397B1DCDAFU, 0x6E789E6AA1B965F4U, 0x06C45D188009454FU};
    tl_random random = {0};
    for (int i = 0; i < COUNT_OF(expected); i++)
        assert_near(tl_random_uniform(&random), ldexp((double)(expected[i] >> 11), -53), 0);
}

static double chi_squared(const int *counts, int bins)
{
    double expected = (double)SAMPLES / bins, sum = 0;
    for (int i = 0; i < bins; i++) sum += (counts[i] - expected) * (counts[i] - expected) / expected;
    return sum;
}

TEST(successive_uniforms_fill_a_square_evenly)
{
    tl_random random = {7};
    int counts[100] = {0};
    for (int i = 0; i < SAMPLES; i++) {
        double x = tl_random_uniform(&random), y = tl_random_uniform(&random);
        expect(x >= 0 && x < 1 && y >= 0 && y < 1, "(%g, %g) is outside [0, 1)", x, y);
        counts[10 * (int)(10 * x) + (int)(10 * y)]++;
    }
    assert_true(chi_squared(counts, 100) < 148.2); /* 99 degrees of freedom, one chance in a thousand */
}

TEST(integers_cover_both_ends_evenly)
{
    tl_random random = {8};
    int counts[6] = {0};
    for (int i = 0; i < SAMPLES; i++) {
        int64_t value = tl_random_integer(&random, -2, 3);
        expect(value >= -2 && value <= 3, "%d is outside [-2, 3]", (int)value);
        counts[value + 2]++;
    }
    assert_true(chi_squared(counts, 6) < 20.5); /* 5 degrees of freedom, one chance in a thousand */
    assert_int_equal(tl_random_integer(&random, 5, 5), 5);
}

/* Over three quarters of all 64-bit numbers, a remainder would give the lowest third half of the draws. */
TEST(integers_in_a_huge_span_have_no_bias)
{
    tl_random random = {9};
    int in_lowest_third = 0, negative = 0;
    for (int i = 0; i < SAMPLES; i++) {
        in_lowest_third += tl_random_integer(&random, INT64_MIN, INT64_MAX / 2) < INT64_MIN / 2;
        negative += tl_random_integer(&random, INT64_MIN, INT64_MAX) < 0;
    }
    assert_near((double)in_lowest_third / SAMPLES, 1.0 / 3, 0.01);
    assert_near((double)negative / SAMPLES, 0.5, 0.01);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sine_and_cosine_match_libm_up_to_a_million_radians),
        cmocka_unit_test(the_sine_of_a_small_angle_keeps_its_digits),
        cmocka_unit_test(a_huge_angle_still_gives_a_point_on_the_circle),
        cmocka_unit_test(atan2_matches_libm_in_every_quadrant),
        cmocka_unit_test(atan2_matches_libm_on_axes_zeros_and_infinities),
        cmocka_unit_test(exp_matches_libm_over_its_whole_range),
        cmocka_unit_test(log_matches_libm_near_one_and_far_from_it),
        cmocka_unit_test(the_stream_is_splitmix64),
        cmocka_unit_test(successive_uniforms_fill_a_square_evenly),
        cmocka_unit_test(integers_cover_both_ends_evenly),
        cmocka_unit_test(integers_in_a_huge_span_have_no_bias),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
