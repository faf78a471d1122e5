/* Random numbers by SplitMix64: the state is a counter, and each number is the counter scrambled. */
#include "base/hash.h"
#include "tiller/maths.h"

static uint64_t next_bits(tl_random *random)
{
    random->state += GOLDEN_STEP;
    return hash_scramble(random->state);
}

double tl_random_uniform(tl_random *random)
{
    return (double)(next_bits(random) >> 11) * 0x1p-53;
}

int64_t tl_random_integer(tl_random *random, int64_t low, int64_t high)
{
    uint64_t span = (uint64_t)high - (uint64_t)low, mask = span, draw;
    for (int shift = 1; shift < 64; shift *= 2) mask |= mask >> shift;
    /* Drawing again, where a remainder would favour the low numbers. */
    do draw = next_bits(random) & mask;
    while (draw > span);
    return (int64_t)((uint64_t)low + draw);
}
