/* A few floats worked on at once. Define LANES as 1, 4, 8 or 16 before including this.
 *
 * +, −, × and ÷ apply to each lane, and are exact IEEE operations at every width. One lane is plain C.
 * More use the vector types of GCC and Clang, which become SSE2, AVX2, AVX-512 or NEON. */
#ifndef TILLER_BASE_LANES_H
#define TILLER_BASE_LANES_H

#include <math.h>
#include <stdint.h>

/* A kernel's name at this width, such as tl_flock_sum_8. */
#define WITH_LANES(name) NAME_FOR_WIDTH(name, LANES)
#define NAME_FOR_WIDTH(name, lanes) PASTE_WIDTH(name, lanes)
#define PASTE_WIDTH(name, lanes) name##_##lanes

#if LANES == 1

typedef float Lanes;
typedef int32_t Mask;
#define LANE(lanes, index) (lanes)

static inline Lanes lanes_keep(Mask mask, Lanes value)
{
    return mask ? value : 0;
}

static inline Lanes lanes_absolute(Lanes value)
{
    return fabsf(value);
}

static inline Mask lanes_tally(Mask tally, Mask mask)
{
    return tally + mask;
}

#else

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t Mask __attribute__((vector_size(LANES * sizeof(int32_t))));
#define LANE(lanes, index) (lanes)[index]

/* The value where the comparison that made the mask held, and zero elsewhere. */
static inline Lanes lanes_keep(Mask mask, Lanes value)
{
    return (Lanes)(mask & (Mask)value);
}

static inline Lanes lanes_absolute(Lanes value)
{
    return (Lanes)((Mask)value & INT32_MAX);
}

/* Adds one where the mask is set. A true lane is all ones, which is −1. */
static inline Mask lanes_tally(Mask tally, Mask mask)
{
    return tally - mask;
}

#endif
#endif
