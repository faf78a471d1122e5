/* 64-bit mixing, for the state hash and for random numbers. It is not for keeping secrets. */
#ifndef TILLER_BASE_HASH_H
#define TILLER_BASE_HASH_H

#include <string.h>

#include "tiller/base.h"

/* 2^64 divided by the golden ratio: adding it again and again visits every 64-bit number. */
#define GOLDEN_STEP 0x9E3779B97F4A7C15u

/* The output function of SplitMix64 (Steele, Lea and Flood): one to one, and every bit affects all. */
static inline uint64_t hash_scramble(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBu;
    return bits ^ (bits >> 31);
}

static inline uint64_t hash_word(uint64_t hash, uint64_t word)
{
    return hash_scramble((hash ^ word) + GOLDEN_STEP);
}

static inline uint64_t hash_vector(uint64_t hash, tl_vec2 vector)
{
    /* Adding zero turns −0 into 0. No result tells them apart, and the two Luas disagree on −1 × 0. */
    vector = (tl_vec2){vector.x + 0.0f, vector.y + 0.0f};
    uint32_t x, y;
    memcpy(&x, &vector.x, sizeof x);
    memcpy(&y, &vector.y, sizeof y);
    return hash_word(hash, (uint64_t)x << 32 | y);
}

static inline uint64_t hash_text(uint64_t hash, const char *text)
{
    for (; *text; text++) hash = hash_word(hash, (unsigned char)*text);
    return hash_word(hash, 0);
}

#endif
