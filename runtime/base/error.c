/* Error messages. The nearest name is one that begins with the given one or contains it, or else the one that
 * the fewest typing slips would turn into it. */
#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_COMPARED = 40, SHORTEST_PART = 3 };

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/* A host's locale may have a decimal comma, which would make "(%g, %g)" hard to read. Names are in quotes,
 * and stay as they are. */
static void restore_decimal_points(char *message)
{
    char half[16];
    (void)snprintf(half, sizeof half, "%.1f", 0.5);
    const char *point = half + 1;
    size_t length = strlen(point) - 1;
    bool is_quoted = false;
    for (char *at = message; *at && *point != '.'; at++) {
        if (*at == '"') is_quoted = !is_quoted;
        if (is_quoted || !is_digit(*at) || strncmp(at + 1, point, length) != 0 || !is_digit(at[1 + length]))
            continue;
        at[1] = '.';
        memmove(at + 2, at + 1 + length, strlen(at + 1 + length) + 1);
    }
}

tl_status tl_fail(Error *error, tl_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    restore_decimal_points(error->message);
    return status;
}

tl_status tl_fail_memory(Error *error)
{
    return tl_fail(error, TL_ERROR_MEMORY, "not enough memory");
}

static bool names_a_place(const char *message)
{
    return strncmp(message, "action \"", 8) == 0 || strncmp(message, "behaviour \"", 11) == 0;
}

tl_status tl_fail_inside(Error *error, tl_status status, const char *what, const char *name)
{
    if (status != TL_ERROR_ARGUMENT) return status;
    Error inner = *error;
    const char *joint = names_a_place(inner.message) ? "," : ":";
    return tl_fail(error, status, "%s \"%.80s\"%s %s", what, name, joint, inner.message);
}

static int smallest(int a, int b)
{
    return a < b ? a : b;
}

static int compared_length(const char *text)
{
    int length = 0;
    while (length < LONGEST_COMPARED && text[length]) length++;
    return length;
}

/* Insertions, deletions and swaps of neighbours cost 2. A wrong letter costs 3, so that a name which is
 * merely cut short is nearer than an unrelated one of the same length; a wrong case costs 1. */
static int edit_distance(const char *a, const char *b)
{
    int cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    int rows = compared_length(a), columns = compared_length(b);
    for (int i = 0; i <= rows; i++) cost[i][0] = 2 * i;
    for (int j = 0; j <= columns; j++) cost[0][j] = 2 * j;
    for (int i = 1; i <= rows; i++) {
        for (int j = 1; j <= columns; j++) {
            int difference = a[i - 1] ^ b[j - 1];
            int replace = difference == 0 ? 0 : difference == ('a' ^ 'A') ? 1 : 3;
            int best = smallest(cost[i - 1][j - 1] + replace, smallest(cost[i - 1][j], cost[i][j - 1]) + 2);
            bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            cost[i][j] = swapped ? smallest(best, cost[i - 2][j - 2] + 2) : best;
        }
    }
    return cost[rows][columns];
}

/* A letter or two are part of too many names to mean anything. */
static const char *find_part(const char *whole, const char *part)
{
    return compared_length(part) >= SHORTEST_PART ? strstr(whole, part) : NULL;
}

static Likeness likeness_of(const char *given, const char *candidate, int distance)
{
    const char *part = find_part(candidate, given);
    if (part) return part == candidate ? LIKENESS_BEGINS : LIKENESS_CONTAINS;
    /* This allows about one slip for every two letters of the longer name. */
    bool is_near = distance <= compared_length(given) + 1 || distance <= compared_length(candidate) + 1;
    return is_near || find_part(given, candidate) ? LIKENESS_SLIP : LIKENESS_NONE;
}

static bool is_listed(const char *names, const char *name)
{
    size_t length = strlen(name);
    for (const char *at = strstr(names, name); at; at = strstr(at + 1, name))
        if ((at == names || at[-1] == ' ') && (at[length] == ',' || at[length] == '\0')) return true;
    return false;
}

static void list_name(Guess *guess, const char *name)
{
    if (guess->has_more || is_listed(guess->names, name)) return;
    size_t used = strlen(guess->names), room = sizeof guess->names - used;
    guess->has_more = (size_t)snprintf(guess->names + used, room, "%s%s", used ? ", " : "", name) >= room;
    if (guess->has_more) guess->names[used] = '\0';
}

void tl_guess_offer(Guess *guess, const char *candidate)
{
    if (!candidate[0]) return;
    list_name(guess, candidate);
    int distance = edit_distance(guess->given, candidate);
    Likeness likeness = likeness_of(guess->given, candidate, distance);
    bool is_nearer = likeness == guess->likeness ? distance < guess->distance : likeness > guess->likeness;
    if (guess->nearest && !is_nearer) return;
    guess->nearest = candidate;
    guess->distance = distance;
    guess->likeness = likeness;
}

tl_status tl_fail_unknown(Error *error, const char *what, const Guess *guess)
{
    const char *given = guess->given;
    if (guess->likeness != LIKENESS_NONE)
        return tl_fail(error, TL_ERROR_ARGUMENT, "no %s \"%.80s\"; did you mean \"%.80s\"?", what, given,
                       guess->nearest);
    if (guess->has_more)
        return tl_fail(error, TL_ERROR_ARGUMENT, "no %s \"%.80s\", nor any like it; the nearest is \"%.80s\"",
                       what, given, guess->nearest);
    if (!guess->names[0])
        return tl_fail(error, TL_ERROR_ARGUMENT, "no %s \"%.80s\"; there are none", what, given);
    return tl_fail(error, TL_ERROR_ARGUMENT, "no %s \"%.80s\"; choose from: %s", what, given, guess->names);
}

tl_status tl_choose(Error *error, const char *what, const char *const *names, const char *given, int *index)
{
    for (int i = 0; names[i]; i++) {
        if (strcmp(names[i], given) != 0) continue;
        *index = i;
        return TL_OK;
    }
    Guess guess = {.given = given};
    for (int i = 0; names[i]; i++) tl_guess_offer(&guess, names[i]);
    return tl_fail_unknown(error, what, &guess);
}
