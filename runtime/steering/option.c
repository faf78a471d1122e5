/* Checks settings against their descriptions, and stores them. */
#include "steering/option.h"

#include <string.h>

#include "base/vec2.h"

enum { MAX_SLOT_NAMES = 1024 };

uint32_t tl_slot_number(const SlotNames *slots, const char *name)
{
    uint32_t number = 0;
    while (number < slots->count && strcmp(slots->names[number], name) != 0) number++;
    return number;
}

tl_status tl_slot_intern(SlotNames *slots, Error *error, const char *name, uint32_t *number)
{
    *number = tl_slot_number(slots, name);
    if (*number < slots->count) return TL_OK;
    if (strlen(name) >= TL_MAX_NAME)
        return tl_fail(error, TL_ERROR_ARGUMENT, "a name may have at most %d bytes", TL_MAX_NAME - 1);
    if (slots->count == MAX_SLOT_NAMES)
        return tl_fail(error, TL_ERROR_ARGUMENT, "a world can have at most %d slot names", MAX_SLOT_NAMES);
    if (!RESERVE(slots->arena.allocator, slots->names, slots->capacity, slots->count + 1))
        return tl_fail_memory(error);
    slots->names[slots->count] = tl_arena_copy_text(&slots->arena, name);
    if (!slots->names[slots->count]) return tl_fail_memory(error);
    slots->count++;
    return TL_OK;
}

void tl_options_add(OptionSet *set, const tl_option_info *rows, int count, void *into)
{
    for (int i = 0; i < count; i++, set->count++) {
        set->rows[set->count] = &rows[i];
        set->structs[set->count] = into;
    }
}

static void *field_of(const OptionSet *set, int row)
{
    return (char *)set->structs[row] + set->rows[row]->offset;
}

static tl_status find_row(const OptionSet *set, const char *name, const char *noun, Error *error, int *row)
{
    const char *names[TL_MAX_OPTIONS + 1] = {0};
    for (int i = 0; i < set->count; i++) names[i] = set->rows[i]->name;
    return tl_choose(error, noun, names, name, row);
}

static double default_of(const tl_option_info *row, const Body *body)
{
    switch (row->scale) {
    case TL_SCALE_RADIUS: return row->value * body->radius;
    case TL_SCALE_MAX_SPEED: return row->value * body->max_speed;
    case TL_SCALE_MOMENTUM: return row->value * body->mass * body->max_speed;
    case TL_SCALE_RANGE: return row->value * body->range;
    case TL_SCALE_FOV: return row->value * body->fov;
    case TL_SCALE_RESPONSE: return row->value * body->response;
    default: return row->value;
    }
}

static tl_status store_default(const tl_option_info *row, void *field, const OptionContext *context)
{
    double value = default_of(row, context->body);
    switch (row->type) {
    case TL_OPTION_NUMBER: *(float *)field = (float)value; break;
    case TL_OPTION_INTEGER:
    case TL_OPTION_CHOICE: *(int *)field = (int)value; break;
    case TL_OPTION_FLAG: *(bool *)field = value != 0; break;
    case TL_OPTION_POINT: *(tl_vec2 *)field = vec((float)value, 0); break;
    case TL_OPTION_KINDS: *(const bool **)field = NULL; break;
    case TL_OPTION_TARGET:
        return tl_slot_intern(context->slots, context->error, row->name, &((TargetOption *)field)->slot);
    }
    return TL_OK;
}

static tl_status wrong_type(const tl_setting *setting, const char *wanted, const OptionContext *context)
{
    static const char *const GIVEN[] = {"a number", "a boolean",        "a string",
                                        "a point",  "a list of points", "a list of names"};
    const char *given =
        (unsigned)setting->type <= TL_VALUE_NAMES ? GIVEN[setting->type] : "of an unknown type";
    return tl_fail(context->error, TL_ERROR_ARGUMENT, "\"%s\" must be %s, not %s", setting->name, wanted,
                   given);
}

static tl_status store_number(const tl_option_info *row, const tl_setting *setting, void *field,
                              const OptionContext *context)
{
    bool whole = row->type == TL_OPTION_INTEGER;
    const char *wanted = whole ? "a whole number" : "a number";
    double value = setting->number;
    if (setting->type != TL_VALUE_NUMBER) return wrong_type(setting, wanted, context);
    if (!(value >= row->min && value <= row->max) || (whole && value != floor(value)))
        return tl_fail(context->error, TL_ERROR_ARGUMENT, "\"%s\" must be %s from %g to %g, not %g",
                       row->name, wanted, row->min, row->max, value);
    if (whole)
        *(int *)field = (int)value;
    else
        *(float *)field = (float)value;
    return TL_OK;
}

static tl_status store_target(const tl_setting *setting, TargetOption *field, const OptionContext *context)
{
    if (setting->type == TL_VALUE_TEXT && setting->text)
        return tl_slot_intern(context->slots, context->error, setting->text, &field->slot);
    if (setting->type == TL_VALUE_POINT) {
        float z = setting->has_z ? setting->z : 0;
        field->fixed =
            (Aim){.type = TL_TARGET_POINT, .has_z = setting->has_z, .z = z, .point = setting->point};
        tl_status status = tl_check_point(context->error, setting->name, setting->point);
        return status ? status : tl_check_point(context->error, "a target's z", vec(0, z));
    }
    if (setting->type != TL_VALUE_POINTS)
        return wrong_type(setting, "a slot's name, a point or a list of points", context);
    tl_status status = tl_check_points(context->error, setting->name, setting->points, setting->count);
    if (status) return status;
    Path *path = tl_arena_allocate(context->arena, 1, tl_path_size(setting->count));
    if (!path) return tl_fail_memory(context->error);
    tl_path_fill(path, setting->points, setting->count);
    field->fixed = (Aim){.type = TL_TARGET_POINTS, .path = path};
    return TL_OK;
}

static tl_status mark_kind(const char *name, bool *chosen, const OptionContext *context)
{
    Guess guess = {.given = name ? name : ""};
    for (int kind = 0; context->kinds[kind].name; kind++) {
        if (strcmp(context->kinds[kind].name, guess.given) != 0) continue;
        chosen[kind] = true;
        return TL_OK;
    }
    for (int kind = 0; context->kinds[kind].name; kind++) tl_guess_offer(&guess, context->kinds[kind].name);
    return tl_fail_unknown(context->error, "kind", &guess);
}

static tl_status store_kinds(const tl_setting *setting, const bool **field, const OptionContext *context)
{
    bool is_list = setting->type == TL_VALUE_NAMES && (setting->names || setting->count == 0);
    if (!is_list && setting->type != TL_VALUE_TEXT)
        return wrong_type(setting, "a kind's name or a list of them", context);
    size_t kind_count = 0;
    while (context->kinds[kind_count].name) kind_count++;
    bool *chosen = tl_arena_allocate(context->arena, kind_count, sizeof *chosen);
    if (!chosen) return tl_fail_memory(context->error);
    *field = chosen;
    if (!is_list) return mark_kind(setting->text, chosen, context);
    tl_status status = TL_OK;
    for (int i = 0; i < setting->count && !status; i++)
        status = mark_kind(setting->names[i], chosen, context);
    return status;
}

static tl_status store(const tl_option_info *row, const tl_setting *setting, void *field,
                       const OptionContext *context)
{
    switch (row->type) {
    case TL_OPTION_FLAG:
        if (setting->type != TL_VALUE_FLAG) return wrong_type(setting, "true or false", context);
        *(bool *)field = setting->number != 0;
        return TL_OK;
    case TL_OPTION_CHOICE:
        if (setting->type != TL_VALUE_TEXT || !setting->text) return wrong_type(setting, "a string", context);
        return tl_choose(context->error, row->name, row->choices, setting->text, field);
    case TL_OPTION_POINT:
        if (setting->type != TL_VALUE_POINT) return wrong_type(setting, "a point", context);
        *(tl_vec2 *)field = setting->point;
        return tl_check_point(context->error, row->name, setting->point);
    case TL_OPTION_TARGET: return store_target(setting, field, context);
    case TL_OPTION_KINDS: return store_kinds(setting, field, context);
    default: return store_number(row, setting, field, context);
    }
}

tl_status tl_options_fill(const OptionSet *set, const tl_setting *settings, const OptionContext *context)
{
    const tl_setting *given[TL_MAX_OPTIONS] = {0};
    for (const tl_setting *setting = settings; setting && setting->name; setting++) {
        int row;
        tl_status status = find_row(set, setting->name, context->noun, context->error, &row);
        if (status) return status;
        given[row] = setting;
    }
    tl_status status = TL_OK;
    for (int row = 0; row < set->count && !status; row++)
        status = given[row] ? store(set->rows[row], given[row], field_of(set, row), context)
                            : store_default(set->rows[row], field_of(set, row), context);
    return status;
}

tl_status tl_options_read(const OptionSet *set, const char *name, Error *error, tl_setting *setting)
{
    int index;
    tl_status status = find_row(set, name, "setting", error, &index);
    if (status) return status;
    const tl_option_info *row = set->rows[index];
    const void *field = field_of(set, index);
    switch (row->type) {
    case TL_OPTION_NUMBER: *setting = (tl_setting)TL_NUMBER(row->name, *(const float *)field); break;
    case TL_OPTION_INTEGER: *setting = (tl_setting)TL_NUMBER(row->name, *(const int *)field); break;
    case TL_OPTION_FLAG: *setting = (tl_setting)TL_FLAG(row->name, *(const bool *)field); break;
    case TL_OPTION_CHOICE:
        *setting = (tl_setting)TL_TEXT(row->name, row->choices[*(const int *)field]);
        break;
    case TL_OPTION_POINT:
        *setting = (tl_setting){.name = row->name, .type = TL_VALUE_POINT, .point = *(const tl_vec2 *)field};
        break;
    default: return tl_fail(error, TL_ERROR_ARGUMENT, "\"%s\" is not a number, flag, choice or point", name);
    }
    return TL_OK;
}
