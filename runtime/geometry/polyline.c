/* A smooth line is a Catmull-Rom spline: it passes through each point, parallel to the chord between that
 * point's neighbours. Its joints are worked out when asked for, so nothing is stored. */
#include "geometry/polyline.h"

#include "base/vec2.h"
#include "geometry/capsule.h"

enum { PIECES_PER_CURVE = 8 };

int tl_polyline_pieces(const Polyline *line)
{
    return (line->closed ? line->count : line->count - 1) * (line->smooth ? PIECES_PER_CURVE : 1);
}

static tl_vec2 point_at(const Polyline *line, int index)
{
    if (line->closed) return line->points[(index + line->count) % line->count];
    return line->points[index < 0 ? 0 : index < line->count ? index : line->count - 1];
}

tl_vec2 tl_polyline_joint(const Polyline *line, int joint)
{
    if (!line->smooth) return point_at(line, joint);
    int index = joint / PIECES_PER_CURVE;
    float t = (float)(joint % PIECES_PER_CURVE) / PIECES_PER_CURVE, rest = 1 - t;
    tl_vec2 from = point_at(line, index), to = point_at(line, index + 1);
    tl_vec2 leaving = vec_subtract(to, point_at(line, index - 1));
    tl_vec2 arriving = vec_subtract(point_at(line, index + 2), from);
    tl_vec2 point = vec_between(from, to, t * t * (3 - 2 * t));
    return vec_add_scaled(vec_add_scaled(point, leaving, t * rest * rest / 2), arriving, -t * t * rest / 2);
}

tl_vec2 tl_polyline_at(const Polyline *line, Station station)
{
    return vec_between(tl_polyline_joint(line, station.piece), tl_polyline_joint(line, station.piece + 1),
                       station.share);
}

static bool step_to_next_piece(const Polyline *line, Station *station)
{
    bool is_last = station->piece + 1 == tl_polyline_pieces(line);
    if (is_last && !line->closed) return false;
    *station = (Station){is_last ? 0 : station->piece + 1, 0};
    return true;
}

float tl_polyline_advance(const Polyline *line, Station *station, float distance)
{
    float covered = 0;
    for (int visits = tl_polyline_pieces(line); visits >= 0; visits--) {
        float length = vec_distance(tl_polyline_joint(line, station->piece),
                                    tl_polyline_joint(line, station->piece + 1));
        float left = length * (1 - station->share);
        if (left > distance - covered) {
            station->share += (distance - covered) / length;
            return distance;
        }
        covered += left;
        station->share = 1;
        if (!step_to_next_piece(line, station)) break;
    }
    return covered;
}

Station tl_polyline_project(const Polyline *line, Station start, float span, tl_vec2 point)
{
    Station best = start, walk = start;
    float nearest = INFINITY;
    for (int visits = tl_polyline_pieces(line); visits > 0 && span >= 0; visits--) {
        tl_vec2 from = tl_polyline_joint(line, walk.piece), to = tl_polyline_joint(line, walk.piece + 1);
        float length = vec_distance(from, to),
              share = max_float(walk.share, tl_segment_share(from, to, point));
        if (length > 0) share = min_float(share, walk.share + span / length);
        float distance = vec_distance(point, vec_between(from, to, share));
        if (distance < nearest) {
            nearest = distance;
            best = (Station){walk.piece, share};
        }
        span -= length * (1 - walk.share);
        if (!step_to_next_piece(line, &walk)) break;
    }
    return best;
}
