/* Takes records that lie anywhere in memory into lanes, one record to a lane.
 *
 * Filling a vector lane by lane costs a load and a store for each number. Four numbers that lie side by side
 * in each record can be loaded together instead, and then transposed. */
#ifndef TILLER_BASE_LANE_RECORDS_H
#define TILLER_BASE_LANE_RECORDS_H

#include <stddef.h>

#include "base/lane_maths.h"

static inline Lanes lanes_at(const float *numbers)
{
    Lanes lanes;
    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

static inline Mask wholes_at(const int32_t *numbers)
{
    Mask wholes;
    memcpy(&wholes, numbers, sizeof wholes);
    return wholes;
}

typedef struct Quads {
    Lanes first, second, third, fourth;
} Quads;

#ifdef X86

static inline __m128 quad_at(const void *record, size_t offset)
{
    __m128 quad;
    memcpy(&quad, (const char *)record + offset, sizeof quad);
    return quad;
}

/* The quads of every fourth record, end to end. */
static inline Lanes every_fourth(const void *const *records, size_t offset)
{
#if LANES == 4
    return quad_at(records[0], offset);
#else
    __m256 low = _mm256_set_m128(quad_at(records[4], offset), quad_at(records[0], offset));
#if LANES == 8
    return low;
#else
    __m256 high = _mm256_set_m128(quad_at(records[12], offset), quad_at(records[8], offset));
    return _mm512_insertf32x8(_mm512_castps256_ps512(low), high, 1);
#endif
#endif
}

#endif

/* The four floats at a byte offset in each of LANES records. */
static inline Quads quads_of(const void *const *records, size_t offset)
{
#ifdef X86
    /* These instructions work within each group of four lanes, so each group is a 4 × 4 transposition. */
    enum { LOW_PAIRS = 0x44, HIGH_PAIRS = 0xEE };
    Lanes a = every_fourth(records, offset), b = every_fourth(records + 1, offset);
    Lanes c = every_fourth(records + 2, offset), d = every_fourth(records + 3, offset);
    Lanes early_ab = X86(unpacklo_ps)(a, b), early_cd = X86(unpacklo_ps)(c, d);
    Lanes late_ab = X86(unpackhi_ps)(a, b), late_cd = X86(unpackhi_ps)(c, d);
    return (Quads){
        X86(shuffle_ps)(early_ab, early_cd, LOW_PAIRS), X86(shuffle_ps)(early_ab, early_cd, HIGH_PAIRS),
        X86(shuffle_ps)(late_ab, late_cd, LOW_PAIRS), X86(shuffle_ps)(late_ab, late_cd, HIGH_PAIRS)};
#else
    Quads quads = {0};
    for (int lane = 0; lane < LANES; lane++) {
        float quad[4];
        memcpy(quad, (const char *)records[lane] + offset, sizeof quad);
        LANE(quads.first, lane) = quad[0];
        LANE(quads.second, lane) = quad[1];
        LANE(quads.third, lane) = quad[2];
        LANE(quads.fourth, lane) = quad[3];
    }
    return quads;
#endif
}

#endif
