/* One line of UTF-8 text at a time, all in pixels. */
#ifndef TILLER_SDL_TEXT_H
#define TILLER_SDL_TEXT_H

#include "batch.h"
#include "fonts.h"

/* In pixels to the em. */
enum { LARGEST_TEXT = 512 };

typedef struct text_style {
    face face;
    int size; /* from 1 to LARGEST_TEXT */
} text_style;

typedef struct typesetter {
    batch *batch;
    fonts fonts;
    struct glyph *glyphs; /* a hash table */
    int glyph_count;
    SDL_Rect shelf; /* the atlas row being filled: x is its first free column, and h its height so far */
} typesetter;

/* Takes a zeroed typesetter. Call text_close even when it fails. */
bool text_open(typesetter *self, batch *out);
void text_close(typesetter *self);

/* Both return the width. A byte that is not valid UTF-8 shows as U+FFFD. */
double text_draw(typesetter *self, point top_left, const char *text, size_t length, text_style style,
                 rgba color);
double text_width(typesetter *self, const char *text, size_t length, text_style style);

double text_line_height(typesetter *self, text_style style);

#endif
