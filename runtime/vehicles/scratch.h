/* Memory for a job that is done again and again. Nothing is released until the job ends, and one block is
 * kept that is large enough for the next time. */
#ifndef TILLER_VEHICLES_SCRATCH_H
#define TILLER_VEHICLES_SCRATCH_H

#include "base/memory.h"

typedef struct Scratch {
    char *block;
    size_t size, used; /* `used` goes on counting when the block is full */
    Arena overflow;
} Scratch;

/* An allocator that holds until tl_scratch_end. */
tl_allocator tl_scratch_begin(Scratch *scratch, const tl_allocator *allocator);

/* Returns false when there is no memory for the block to keep. */
bool tl_scratch_end(Scratch *scratch);
void tl_scratch_release(Scratch *scratch, const tl_allocator *allocator);

#endif
