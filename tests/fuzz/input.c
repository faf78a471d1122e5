#include "input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GRID_STEPS = 64, NUDGED = 192, WILD = 252 }; /* from these values, a byte means more than a step */

int take_below(Input *input, int limit)
{
    if (input->size == 0) return 0;
    input->size--;
    return *input->bytes++ % limit;
}

Input open_input(const uint8_t *bytes, size_t size)
{
    static const float STEPS[] = {1, 0.25f, 0.1f, 0.001f, 37, 1e5f}, ORIGINS[] = {0, -32, 1000};
    Input input = {.bytes = bytes, .size = size};
    int choice = take_below(&input, 18);
    input.step = STEPS[choice % 6];
    input.origin = ORIGINS[choice / 6] * input.step;
    return input;
}

static float take_any_float(Input *input)
{
    uint32_t bits = 0;
    for (int i = 0; i < 4; i++) bits = bits << 8 | (uint32_t)take_below(input, 256);
    float number;
    memcpy(&number, &bits, sizeof number);
    input->is_wild = true;
    return number;
}

static float take_number(Input *input, float step)
{
    int byte = take_below(input, 256);
    if (byte >= WILD) return take_any_float(input);
    float steps = (float)(byte % GRID_STEPS);
    if (byte < NUDGED) return steps * step;
    int nudge = take_below(input, 48);
    return (steps + ldexpf(nudge % 2 ? -1 : 1, -1 - nudge / 2)) * step;
}

float take_length(Input *input)
{
    return take_number(input, input->step);
}

float take_angle(Input *input)
{
    return take_number(input, 3.14159265f / 8);
}

tl_vec2 take_point(Input *input)
{
    float x = input->origin + take_length(input);
    return (tl_vec2){x, input->origin + take_length(input)};
}

double slack_of(const Input *input)
{
    return input->is_wild ? INFINITY : input->step / 16;
}

void fail_check(const char *condition, const char *file, int line)
{
    (void)fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}

tl_world *create_world(void)
{
    tl_world_def def = tl_default_world_def();
    def.threads = 1;
    tl_world *world = tl_world_create(&def);
    CHECK(world);
    return world;
}

bool is_accepted(const tl_world *world, tl_status status)
{
    if (status == TL_OK) return true;
    CHECK(status == TL_ERROR_ARGUMENT || status == TL_ERROR_REMOVED);
    CHECK(tl_world_error(world)[0] != '\0');
    return false;
}

bool check_path(const tl_path *path)
{
    bool has_points = path->outcome == TL_PATH_FOUND || path->outcome == TL_PATH_PARTIAL;
    CHECK(has_points == (path->count > 0));
    if (!has_points) return false;
    CHECK(isfinite(path->length) && path->length >= 0);
    CHECK(isfinite(path->cost) && path->cost >= 0);
    for (const tl_vec3 *point = path->points; point < path->points + path->count; point++)
        CHECK(isfinite(point->x) && isfinite(point->y) && isfinite(point->z));
    return true;
}
