/* A flow field's insides. */
#ifndef TILLER_SPACE_FLOW_H
#define TILLER_SPACE_FLOW_H

#include "tiller/flow.h"

struct tl_flow {
    tl_flow_def def;
    tl_vec2 cell;     /* the size of one */
    size_t holders;   /* it goes with the last */
    uint64_t content; /* a hash of its shape and vectors, kept up to date as they are set */
    tl_vec2 vectors[];
};

#endif
