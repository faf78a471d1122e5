/* Elementary functions from +, −, ×, ÷ and √ alone, which IEEE 754 makes the same everywhere.
 *
 * Each reduces its argument to a small interval, then sums a Taylor series by Horner's rule, with enough
 * terms that the remainder is below a double's precision. */
#include "tiller/maths.h"

#include "base/vec2.h"

/* Constants split into a short head and a tail, so that an integer times the head is exact. */
static const double QUARTER_TURN_HEAD = 1.57079632673412561417;
static const double QUARTER_TURN_TAIL = 6.07710050650619224932e-11;
static const double LOG_2_HEAD = 6.93147180369123816490e-01;
static const double LOG_2_TAIL = 1.90821492927058770002e-10;

/* 1 − x²/(n (n + 1)) (1 − x²/((n + 2)(n + 3)) (...)): cos x for n = 1, and sin x / x for n = 2. */
static inline double alternating_series(double x, int first)
{
    double sum = 1;
    for (int n = first + 14; n >= first; n -= 2) sum = 1 - sum * (x * x * (1.0 / (n * (n + 1))));
    return sum;
}

static double sine_after_quarter_turns(double angle, int extra_quarters)
{
    if (!isfinite(angle)) return NAN;
    if (fabs(angle) > 1e6) angle = fmod(angle, 2 * PI);
    double quarters = floor(angle * (2 / PI) + 0.5);
    double rest = angle - quarters * QUARTER_TURN_HEAD - quarters * QUARTER_TURN_TAIL;
    unsigned quadrant = (unsigned)((int)quarters + extra_quarters);
    double value = quadrant & 1 ? alternating_series(rest, 1) : rest * alternating_series(rest, 2);
    return quadrant & 2 ? -value : value;
}

double tl_sin(double angle)
{
    return sine_after_quarter_turns(angle, 0);
}

double tl_cos(double angle)
{
    return sine_after_quarter_turns(angle, 1);
}

/* x + s x³/3 + s² x⁵/5 + ..., for |x| up to 0.2: atan x for s = −1, and atanh x for s = 1. */
static double odd_series(double x, double sign)
{
    double sum = 0;
    for (int n = 23; n >= 1; n -= 2) sum = 1.0 / n + sum * (sign * x * x);
    return x * sum;
}

/* For a slope from 0 to 1. Halving the angle twice brings the slope below 0.2. */
static double arctangent(double slope)
{
    if (slope == 1) return PI / 4;
    for (int i = 0; i < 2; i++) slope /= 1 + sqrt(1 + slope * slope);
    return 4 * odd_series(slope, -1);
}

double tl_atan2(double y, double x)
{
    double run = fabs(x), rise = fabs(y), angle;
    if (run == rise)
        angle = run == 0 ? 0 : PI / 4;
    else
        angle = rise < run ? arctangent(rise / run) : PI / 2 - arctangent(run / rise);
    return copysign(signbit(x) ? PI - angle : angle, y);
}

double tl_exp(double x)
{
    if (isnan(x)) return x;
    if (fabs(x) > 750) return x > 0 ? INFINITY : 0;
    double doublings = floor(x / LOG_2_HEAD + 0.5);
    double rest = x - doublings * LOG_2_HEAD - doublings * LOG_2_TAIL;
    double sum = 1;
    for (int n = 14; n >= 1; n--) sum = 1 + sum * (rest * (1.0 / n));
    return ldexp(sum, (int)doublings);
}

double tl_log(double x)
{
    if (x == 0) return -INFINITY;
    if (!(x > 0)) return NAN;
    if (isinf(x)) return x;
    int doublings;
    double rest = frexp(x, &doublings);
    if (rest * rest < 0.5) {
        rest *= 2;
        doublings--;
    }
    return doublings * LOG_2_HEAD + (doublings * LOG_2_TAIL + 2 * odd_series((rest - 1) / (rest + 1), 1));
}
