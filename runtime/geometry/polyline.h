/* A line through points, straight or smoothed, seen as a run of short straight pieces. */
#ifndef TILLER_GEOMETRY_POLYLINE_H
#define TILLER_GEOMETRY_POLYLINE_H

#include "tiller/base.h"

typedef struct Polyline {
    const tl_vec2 *points;
    int count; /* at least 2 */
    bool closed, smooth;
} Polyline;

/* A place on it. */
typedef struct Station {
    int piece;
    float share; /* of that piece, from 0 to 1 */
} Station;

int tl_polyline_pieces(const Polyline *line);

/* Piece i runs from joint i to joint i + 1. */
tl_vec2 tl_polyline_joint(const Polyline *line, int joint);
tl_vec2 tl_polyline_at(const Polyline *line, Station station);

/* Moves a station forward. Returns how far, which is less than asked at the end of an open line. */
float tl_polyline_advance(const Polyline *line, Station *station, float distance);

/* The station nearest to a point, among those from `start` to about `span` further on. */
Station tl_polyline_project(const Polyline *line, Station start, float span, tl_vec2 point);

#endif
