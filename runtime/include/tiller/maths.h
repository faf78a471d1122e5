/* Functions that give the same bits on every machine, which libm's do not. */
#ifndef TILLER_MATHS_H
#define TILLER_MATHS_H

#include "base.h"

/* Each is within a few units of the last place; for the angle functions, up to a million radians. */
TL_API double tl_sin(double angle);
TL_API double tl_cos(double angle);
TL_API double tl_atan2(double y, double x);
TL_API double tl_exp(double x);
TL_API double tl_log(double x);

/* A stream of random numbers. Any state is a good seed. */
typedef struct tl_random {
    uint64_t state;
} tl_random;

/* In [0, 1). */
TL_API double tl_random_uniform(tl_random *random);

/* In [low, high], each equally likely. Needs low <= high. */
TL_API int64_t tl_random_integer(tl_random *random, int64_t low, int64_t high);

#endif
