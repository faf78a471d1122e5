/* Turns a fuzzer's bytes into numbers, and checks what comes of them.
 *
 * Geometry goes wrong where things touch or nearly do, and random floats never touch. So most numbers lie
 * on a coarse grid, some lie a hair off it, and only a few are any float at all. */
#ifndef TILLER_FUZZ_INPUT_H
#define TILLER_FUZZ_INPUT_H

#include <math.h>

#include "tiller/tiller.h"

typedef struct Input {
    const uint8_t *bytes;
    size_t size;
    float step, origin; /* of the grid */
    bool is_wild;       /* a number off the grid has been taken, so tolerances that go by the grid are void */
} Input;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Its first byte chooses the grid. When the bytes run out, zeros follow. */
Input open_input(const uint8_t *bytes, size_t size);

int take_below(Input *input, int limit); /* at most 256 */
float take_length(Input *input);
float take_angle(Input *input);
tl_vec2 take_point(Input *input);

/* What rounding may do to a length, for numbers on the grid. */
double slack_of(const Input *input);

#define CHECK(condition) ((condition) ? (void)0 : fail_check(#condition, __FILE__, __LINE__))
_Noreturn void fail_check(const char *condition, const char *file, int line);

/* On one thread. */
tl_world *create_world(void);

/* Whether a call succeeded. The only other right answer is a refusal that names its cause. */
bool is_accepted(const tl_world *world, tl_status status);

/* A path has finite points if it was found, and none if it was not. Returns whether it has any. */
bool check_path(const tl_path *path);

#endif
