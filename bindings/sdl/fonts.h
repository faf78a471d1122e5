/* The system's fonts, found at run time. */
#ifndef TILLER_SDL_FONTS_H
#define TILLER_SDL_FONTS_H

#include <SDL_ttf.h>
#include <stdbool.h>

typedef enum face {
    FACE_SANS,
    FACE_BOLD,
    FACE_MONO,
    FACE_SYMBOLS, /* supplies the characters that another face lacks */
    FACE_COUNT,
} face;

typedef struct fonts {
    bool started;
    TTF_Font *faces[FACE_COUNT]; /* NULL for one that is not installed */
} fonts;

/* Takes zeroed fonts. Fails, with the reason in SDL_GetError, unless there is at least one face. Call
 * fonts_close either way. */
bool fonts_open(fonts *self);
void fonts_close(fonts *self);

/* The face, or a stand-in for it, set to `size` pixels to the em. NULL when it cannot take that size. */
TTF_Font *fonts_sized(fonts *self, face wanted, int size);

#endif
