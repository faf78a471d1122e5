/* Error messages, and the search for the name that a misspelling meant. */
#ifndef TILLER_BASE_ERROR_H
#define TILLER_BASE_ERROR_H

#include "tiller/base.h"

#if defined __MINGW32__ && !defined __clang__ /* where plain `printf` means Microsoft's, which has no %zu */
#define PRINTF_LIKE(format_index) __attribute__((format(gnu_printf, format_index, (format_index) + 1)))
#elif defined __GNUC__
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

typedef struct Error {
    char message[512];
} Error;

/* Writes the message and returns the status. */
PRINTF_LIKE(3) tl_status tl_fail(Error *error, tl_status status, const char *format, ...);
tl_status tl_fail_memory(Error *error);

/* Puts `what "name"` before the message, to build `kind "sheep", action "graze": ...` from the inside out. */
tl_status tl_fail_inside(Error *error, tl_status status, const char *what, const char *name);

/* How a valid name resembles the given one, from the least to the most. */
typedef enum Likeness { LIKENESS_NONE, LIKENESS_SLIP, LIKENESS_CONTAINS, LIKENESS_BEGINS } Likeness;

/* Start with {.given = name}, and offer each valid name in turn. It is large, so make one only after a
 * lookup has failed. */
typedef struct Guess {
    const char *given;
    const char *nearest;
    int distance;
    Likeness likeness;
    char names[400]; /* those offered, with commas between them */
    bool has_more;   /* than `names` has room for */
} Guess;

void tl_guess_offer(Guess *guess, const char *candidate);

/* no WHAT "given"; did you mean "nearest"?
 * If no name is like the given one, it lists them all, since a far-fetched guess would mislead. */
tl_status tl_fail_unknown(Error *error, const char *what, const Guess *guess);

/* Finds a name in a list that ends with NULL, or fails as above. */
tl_status tl_choose(Error *error, const char *what, const char *const *names, const char *given, int *index);

#endif
