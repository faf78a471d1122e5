/* What a search gives, on a grid, a graph or a world. */
#ifndef TILLER_PATH_H
#define TILLER_PATH_H

#include "base.h"

typedef struct tl_vec3 {
    float x, y, z;
} tl_vec3;

typedef enum tl_path_outcome {
    TL_PATH_FOUND,
    TL_PATH_PARTIAL, /* the goal cannot be reached, and the path ends as near to it as it can */
    TL_PATH_UNREACHABLE,
    TL_PATH_START_BLOCKED,
    TL_PATH_GOAL_BLOCKED,
} tl_path_outcome;

/* The points belong to whatever was searched, until it is next searched or changed. */
typedef struct tl_path {
    tl_path_outcome outcome;
    const tl_vec3 *points; /* from the start; none unless the outcome is FOUND or PARTIAL */
    int count;
    double length, cost;
} tl_path;

#endif
