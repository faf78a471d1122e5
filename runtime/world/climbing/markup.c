/* A climb section's markup as it comes in: its defaults, and the checks on it. */
#include "world/world.h"

enum { MAX_BLOCKERS = 1 << 16 };

tl_element tl_default_element(tl_element_type type)
{
    return (tl_element){.type = type, .thickness = 0.1f, .hang = true, .enabled = true};
}

tl_climb_def tl_default_climb_def(void)
{
    return (tl_climb_def){.jump = 2, .drop = 4, .angle = INFINITY};
}

static bool is_sane(tl_vec3 point)
{
    return vec_is_sane(vec3_plan(point)) && vec_is_sane(vec(point.z, 0));
}

static bool is_distance(float number)
{
    return number >= 0 && number <= (float)TL_MAX_MAGNITUDE;
}

tl_status tl_check_point3(tl_world *world, const char *what, tl_vec3 point)
{
    if (is_sane(point)) return TL_OK;
    return tl_fail(&world->error, TL_ERROR_ARGUMENT, "%s must be finite and within ±%g, not (%g, %g, %g)",
                   what, TL_MAX_MAGNITUDE, point.x, point.y, point.z);
}

static tl_status check_distance(tl_world *world, const char *what, float number)
{
    if (is_distance(number)) return TL_OK;
    return tl_fail(&world->error, TL_ERROR_ARGUMENT, "%s must be from 0 to %g, not %g", what,
                   TL_MAX_MAGNITUDE, number);
}

/* Puts `what 3: ` before the message of a failure. */
static tl_status blame(tl_world *world, tl_status status, const char *what, int number)
{
    if (status != TL_ERROR_ARGUMENT) return status;
    Error cause = world->error;
    return tl_fail(&world->error, status, "%s %d: %s", what, number, cause.message);
}

static tl_status check_list(tl_world *world, const char *what, const void *items, int count, int most)
{
    if (count < 0 || count > most)
        return tl_fail(&world->error, TL_ERROR_ARGUMENT, "a climb section can have up to %d %s, not %d", most,
                       what, count);
    if (count == 0 || items) return TL_OK;
    return tl_fail(&world->error, TL_ERROR_ARGUMENT, "a climb section's %s are NULL", what);
}

static tl_status check_blocker(tl_world *world, const tl_blocker *blocker)
{
    tl_status status = tl_check_point3(world, "min", blocker->min);
    if (!status) status = tl_check_point3(world, "max", blocker->max);
    if (status) return status;
    if (blocker->min.x >= blocker->max.x || blocker->min.y >= blocker->max.y ||
        blocker->min.z >= blocker->max.z)
        return tl_fail(&world->error, TL_ERROR_ARGUMENT, "min must be less than max in each of x, y and z");
    if (is_distance(fabsf(blocker->angle))) return TL_OK;
    return tl_fail(&world->error, TL_ERROR_ARGUMENT, "angle must be finite and within ±%g, not %g",
                   TL_MAX_MAGNITUDE, blocker->angle);
}

tl_status tl_check_climb_def(tl_world *world, const tl_climb_def *def)
{
    tl_status status = check_distance(world, "a climb section's jump", def->jump);
    if (!status) status = check_distance(world, "a climb section's drop", def->drop);
    if (!status) status = check_distance(world, "a climb section's spacing", def->spacing);
    if (!status && !(def->angle >= 0))
        status = tl_fail(&world->error, TL_ERROR_ARGUMENT,
                         "a climb section's angle must be 0 or more, not %g", def->angle);
    if (!status) status = check_list(world, "elements", def->elements, def->element_count, TL_MAX_ELEMENTS);
    if (!status) status = check_list(world, "blockers", def->blockers, def->blocker_count, MAX_BLOCKERS);
    for (int i = 0; !status && i < def->blocker_count; i++)
        status = blame(world, check_blocker(world, &def->blockers[i]), "blocker", i + 1);
    return status;
}

static tl_status check_element(tl_world *world, const tl_element *element)
{
    if ((unsigned)element->type > TL_ELEMENT_CLUE)
        return tl_fail(&world->error, TL_ERROR_ARGUMENT, "there is no type %d", (int)element->type);
    tl_status status = tl_check_point3(world, "from", element->from);
    if (!status) status = tl_check_point3(world, "to", element->to);
    if (!status) status = tl_check_point(&world->error, "normal", element->normal);
    return status ? status : check_distance(world, "thickness", element->thickness);
}

/* By way of its larger part, since the square of a very short normal is 0. */
static tl_vec2 unit_normal(tl_vec2 normal)
{
    float larger = max_float(fabsf(normal.x), fabsf(normal.y));
    return larger > 0 ? vec_unit(vec(normal.x / larger, normal.y / larger)) : vec(0, 1);
}

tl_status tl_read_element(tl_world *world, const tl_element *given, int number, Element *element)
{
    tl_status status = check_element(world, given);
    uint64_t tags = 0;
    for (const char *const *tag = given->tags; !status && tag && *tag; tag++) {
        uint64_t bit = 0;
        status = tl_intern_tag(world, *tag, &bit);
        tags |= bit;
    }
    if (status) return blame(world, status, "element", number);
    *element = (Element){.type = given->type,
                         .line = {given->from, given->to},
                         .normal = unit_normal(given->normal),
                         .given_normal = given->normal,
                         .thickness = given->thickness,
                         .hang = given->hang || given->type == TL_ELEMENT_CLUE,
                         .stand = given->stand,
                         .enabled = given->enabled,
                         .tags = tags};
    return TL_OK;
}
