/* Nearest points of segments. The sums are in double, since nearly parallel lines cancel most of a float. */
#include "geometry/segment3.h"

static double dot(tl_vec3 a, tl_vec3 b)
{
    return (double)a.x * b.x + (double)a.y * b.y + (double)a.z * b.z;
}

static float share_of(double part, double whole)
{
    return whole > 0 ? (float)(part <= 0 ? 0 : part >= whole ? 1 : part / whole) : 0;
}

float tl_segment3_share(Segment3 segment, tl_vec3 point)
{
    tl_vec3 line = vec3_subtract(segment.to, segment.from);
    return share_of(dot(vec3_subtract(point, segment.from), line), dot(line, line));
}

/* Take the first's point that is nearest to the second's whole line; then let each answer the other once. */
float tl_segment3_distance(Segment3 first, Segment3 second, float shares[2])
{
    tl_vec3 a = vec3_subtract(first.to, first.from), b = vec3_subtract(second.to, second.from);
    tl_vec3 offset = vec3_subtract(second.from, first.from);
    float own = share_of(dot(offset, a) * dot(b, b) - dot(offset, b) * dot(a, b),
                         dot(a, a) * dot(b, b) - dot(a, b) * dot(a, b));
    float other = tl_segment3_share(second, segment3_point(first, own));
    own = tl_segment3_share(first, segment3_point(second, other));
    if (shares) {
        shares[0] = own;
        shares[1] = other;
    }
    return vec3_distance(segment3_point(first, own), segment3_point(second, other));
}
