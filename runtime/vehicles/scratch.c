/* Hands out a block from front to back, and turns to an arena when that is full. */
#include "vehicles/scratch.h"

#include <string.h>

/* In bytes. A job that needs more takes so long that allocating does not count. */
enum { MOST_KEPT = 1 << 22 };

typedef union Header {
    size_t size;
    max_align_t alignment;
} Header;

static void *resize(void *context, void *old, size_t size)
{
    if (size == 0) return NULL;
    Scratch *scratch = context;
    size_t headers = 2 + (size - 1) / sizeof(Header), start = scratch->used;
    scratch->used += headers * sizeof(Header);
    Header *header = scratch->used <= scratch->size
                         ? (void *)(scratch->block + start)
                         : tl_arena_allocate(&scratch->overflow, headers, sizeof(Header));
    if (!header) return NULL;
    header->size = size;
    if (old) {
        size_t old_size = ((Header *)old)[-1].size;
        memcpy(header + 1, old, old_size < size ? old_size : size);
    }
    return header + 1;
}

tl_allocator tl_scratch_begin(Scratch *scratch, const tl_allocator *allocator)
{
    scratch->used = 0;
    scratch->overflow = (Arena){.allocator = allocator};
    return (tl_allocator){.resize = resize, .context = scratch};
}

bool tl_scratch_end(Scratch *scratch)
{
    tl_arena_release(&scratch->overflow);
    if (scratch->used <= scratch->size || scratch->used > MOST_KEPT) return true;
    if (!RESIZE(scratch->overflow.allocator, scratch->block, 2 * scratch->used)) return false;
    scratch->size = 2 * scratch->used;
    return true;
}

void tl_scratch_release(Scratch *scratch, const tl_allocator *allocator)
{
    tl_release(allocator, scratch->block);
    *scratch = (Scratch){0};
}
