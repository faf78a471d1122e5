/* A binary heap in a plain array, with the least `total` first. No item's total is less than its parent's,
 * and the parent of place p is (p − 1) / 2.
 *
 * DEFINE_HEAP(View, view) makes two functions. view_rise settles the last of `count` items, which has just
 * been added. view_take gives the first of `count` items, and leaves a heap of one fewer. */
#ifndef TILLER_BASE_HEAP_H
#define TILLER_BASE_HEAP_H

#include <stdint.h>

#define DEFINE_HEAP(Type, name)                                                                \
    static inline void name##_rise(Type heap[], uint32_t count)                                \
    {                                                                                          \
        uint32_t place = count - 1;                                                            \
        Type item = heap[place];                                                               \
        for (; place > 0 && item.total < heap[(place - 1) / 2].total; place = (place - 1) / 2) \
            heap[place] = heap[(place - 1) / 2];                                               \
        heap[place] = item;                                                                    \
    }                                                                                          \
                                                                                               \
    static inline Type name##_take(Type heap[], uint32_t count)                                \
    {                                                                                          \
        Type first = heap[0], last = heap[--count];                                            \
        uint32_t place = 0;                                                                    \
        for (uint32_t child; (child = 2 * place + 1) < count; place = child) {                 \
            child += child + 1 < count && heap[child + 1].total < heap[child].total;           \
            if (last.total <= heap[child].total) break;                                        \
            heap[place] = heap[child];                                                         \
        }                                                                                      \
        heap[place] = last;                                                                    \
        return first;                                                                          \
    }

#endif
