/* The circle test's determinant needs up to 100 bits. Doubles settle its sign unless it is small. And if it
 * is small it fits 64 bits, so integers that wrap round give it exactly, however large its terms. */
#include "geometry/lattice.h"

bool tl_in_circle(Spot a, Spot b, Spot c, Spot d)
{
    int64_t lifts[3] = {spot_dot(d, a, a), spot_dot(d, b, b), spot_dot(d, c, c)};
    int64_t areas[3] = {orient(d, b, c), orient(d, c, a), orient(d, a, b)};
    double estimate = 0;
    uint64_t wrapped = 0;
    for (int i = 0; i < 3; i++) {
        estimate += (double)lifts[i] * (double)areas[i];
        wrapped += (uint64_t)lifts[i] * (uint64_t)areas[i];
    }
    return fabs(estimate) > 0x1p60 ? estimate > 0 : wrapped != 0 && wrapped <= INT64_MAX;
}
