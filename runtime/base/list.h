/* A growing array. Making room can fail, so a run of pushes shares one flag that is checked at its end. */
#ifndef TILLER_BASE_LIST_H
#define TILLER_BASE_LIST_H

#include "base/memory.h"

#define LIST(type)                \
    struct {                      \
        type *items;              \
        uint32_t count, capacity; \
    }

typedef struct Supply {
    const tl_allocator *allocator;
    bool failed;
} Supply;

/* Appends the value, or sets `failed`. */
#define PUSH(supply, list, ...)                                                            \
    do {                                                                                   \
        if ((list).count < (list).capacity ||                                              \
            RESERVE((supply)->allocator, (list).items, (list).capacity, (list).count + 1)) \
            (list).items[(list).count++] = __VA_ARGS__;                                    \
        else                                                                               \
            (supply)->failed = true;                                                       \
    } while (0)

#endif
