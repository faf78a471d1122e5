/* More arithmetic in lanes: choices, roots, and 2D vectors as in vec2.h. Every width gives the same bits.
 *
 * A comparison gives a Mask. Masks are joined by & and |, and `mask == 0` is the opposite of one. A Mask also
 * serves as a whole number in each lane. */
#ifndef TILLER_BASE_LANE_MATHS_H
#define TILLER_BASE_LANE_MATHS_H

#include <string.h>

#include "base/lanes.h"
#include "base/vec2.h"

#if LANES > 1 && defined(__SSE2__)
#include <immintrin.h>
#endif

static inline Lanes lanes_of(float value)
{
    return value - (Lanes){0};
}

static inline Mask wholes_of(int32_t value)
{
    return value + (Mask){0};
}

static inline Mask lanes_bits(Lanes value)
{
    Mask bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* `mask ? a : b` */
static inline Mask wholes_pick(Mask mask, Mask a, Mask b)
{
#if LANES == 1
    return mask ? a : b;
#else
    return (mask & a) | (~mask & b);
#endif
}

static inline Lanes lanes_pick(Mask mask, Lanes a, Lanes b)
{
    Mask bits = wholes_pick(mask, lanes_bits(a), lanes_bits(b));
    memcpy(&a, &bits, sizeof a);
    return a;
}

/* C has no operator for the next few. X86 names the instruction that does each, and the rest is plain C. */
#if LANES == 16
#define X86(name) _mm512_##name
typedef __m512i X86Wholes;
#elif LANES == 8
#define X86(name) _mm256_##name
typedef __m256i X86Wholes;
#elif LANES == 4 && defined(__SSE2__)
#define X86(name) _mm_##name
#endif

static inline Lanes lanes_root(Lanes value)
{
#ifdef X86
    return X86(sqrt_ps)(value);
#else
    for (int lane = 0; lane < LANES; lane++) LANE(value, lane) = sqrtf(LANE(value, lane));
    return value;
#endif
}

static inline Lanes lanes_min(Lanes a, Lanes b)
{
#ifdef X86
    return X86(min_ps)(a, b);
#else
    return lanes_pick(a < b, a, b);
#endif
}

static inline Lanes lanes_max(Lanes a, Lanes b)
{
#ifdef X86
    return X86(max_ps)(a, b);
#else
    return lanes_pick(a > b, a, b);
#endif
}

static inline Mask wholes_min(Mask a, Mask b)
{
#if LANES >= 8
    return (Mask)X86(min_epi32)((X86Wholes)a, (X86Wholes)b);
#else
    return wholes_pick(a < b, a, b);
#endif
}

static inline Mask wholes_max(Mask a, Mask b)
{
#if LANES >= 8
    return (Mask)X86(max_epi32)((X86Wholes)a, (X86Wholes)b);
#else
    return wholes_pick(a > b, a, b);
#endif
}

/* A bit for each lane where the mask is set, with the first lane's lowest. */
static inline uint32_t mask_as_set(Mask mask)
{
#if LANES == 16
    return _mm512_movepi32_mask((X86Wholes)mask);
#elif defined(X86)
    return (uint32_t)X86(movemask_ps)((Lanes)mask);
#else
    uint32_t set = 0;
    for (int lane = 0; lane < LANES; lane++) set |= (uint32_t)(LANE(mask, lane) != 0) << lane;
    return set;
#endif
}

typedef struct Vecs {
    Lanes x, y;
} Vecs;

static inline Vecs vecs_of(tl_vec2 a)
{
    return (Vecs){lanes_of(a.x), lanes_of(a.y)};
}

static inline Vecs vecs_add(Vecs a, Vecs b)
{
    return (Vecs){a.x + b.x, a.y + b.y};
}

static inline Vecs vecs_subtract(Vecs a, Vecs b)
{
    return (Vecs){a.x - b.x, a.y - b.y};
}

static inline Vecs vecs_scale(Vecs a, Lanes factor)
{
    return (Vecs){a.x * factor, a.y * factor};
}

static inline Lanes vecs_dot(Vecs a, Vecs b)
{
    return a.x * b.x + a.y * b.y;
}

static inline Lanes vecs_cross(Vecs a, Vecs b)
{
    return a.x * b.y - a.y * b.x;
}

static inline Vecs vecs_to_world(Vecs local, Vecs heading)
{
    return (Vecs){heading.x * local.x - heading.y * local.y, heading.y * local.x + heading.x * local.y};
}

static inline Vecs vecs_pick(Mask mask, Vecs a, Vecs b)
{
    return (Vecs){lanes_pick(mask, a.x, b.x), lanes_pick(mask, a.y, b.y)};
}

#endif
