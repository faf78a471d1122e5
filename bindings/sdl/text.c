/* Text from a glyph atlas. SDL_ttf renders a character once for each face and pixel size. Its ink is packed
 * into the atlas in shelves, and from then on it costs two triangles, placed on whole pixels so that it
 * stays crisp.
 *
 * When the atlas or the table of glyphs fills, what is waiting is drawn and both start again empty. */
#include "text.h"

enum {
    TABLE_BITS = 13,
    TABLE_SIZE = 1 << TABLE_BITS,
    MOST_GLYPHS = TABLE_SIZE / 4 * 3,
    GAP = 1, /* pixels between glyphs; it also keeps them off the white texel at (0, 0) */
    SPACES_PER_TAB = 4,
    REPLACEMENT_CHARACTER = 0xFFFD,
};

typedef struct glyph {
    Uint64 key;    /* 0 is an empty slot */
    SDL_Rect ink;  /* in the atlas; empty for a space */
    int left, top; /* of the ink, from the pen at the top of the line */
    int advance, line_height;
} glyph;

static void forget_glyphs(typesetter *self)
{
    batch_flush(self->batch);
    SDL_memset(self->glyphs, 0, TABLE_SIZE * sizeof *self->glyphs);
    self->glyph_count = 0;
    self->shelf = (SDL_Rect){GAP, GAP, 0, 0};
}

bool text_open(typesetter *self, batch *out)
{
    self->batch = out;
    self->glyphs = SDL_malloc(TABLE_SIZE * sizeof *self->glyphs);
    if (!self->glyphs) {
        SDL_OutOfMemory();
        return false;
    }
    forget_glyphs(self);
    return fonts_open(&self->fonts);
}

void text_close(typesetter *self)
{
    fonts_close(&self->fonts);
    SDL_free(self->glyphs);
}

static SDL_Rect find_room(typesetter *self, int width, int height)
{
    SDL_Rect *shelf = &self->shelf;
    if (shelf->x + width > ATLAS_SIZE) *shelf = (SDL_Rect){GAP, shelf->y + shelf->h + GAP, 0, 0};
    if (shelf->y + height > ATLAS_SIZE) forget_glyphs(self);
    SDL_Rect place = {shelf->x, shelf->y, width, height};
    shelf->x += width + GAP;
    shelf->h = SDL_max(shelf->h, height);
    return place;
}

static const Uint32 *pixel_at(const SDL_Surface *picture, int x, int y)
{
    return (const Uint32 *)picture->pixels + (ptrdiff_t)y * (picture->pitch / 4) + x;
}

/* Empty when the picture is blank. */
static SDL_Rect inked_part(const SDL_Surface *picture)
{
    int left = picture->w, top = picture->h, right = 0, bottom = 0;
    for (int y = 0; y < picture->h; y++) {
        for (int x = 0; x < picture->w; x++) {
            if (*pixel_at(picture, x, y) >> 24 == 0) continue;
            left = SDL_min(left, x);
            top = SDL_min(top, y);
            right = SDL_max(right, x + 1);
            bottom = y + 1;
        }
    }
    return (SDL_Rect){left, top, right - left, bottom - top};
}

static void store_ink(typesetter *self, TTF_Font *font, Uint32 character, glyph *made)
{
    SDL_Surface *picture = TTF_RenderGlyph32_Blended(font, character, (SDL_Color){255, 255, 255, 255});
    if (!picture) return;
    SDL_Rect part = inked_part(picture);
    if (!SDL_RectEmpty(&part) && SDL_max(part.w, part.h) <= ATLAS_SIZE - GAP) {
        SDL_Rect place = find_room(self, part.w, part.h);
        if (target_write_atlas(self->batch->target, place, pixel_at(picture, part.x, part.y), picture->pitch))
            made->ink = place;
        made->left += part.x;
        made->top += part.y;
    }
    SDL_FreeSurface(picture);
}

/* A character that cannot be rendered is left blank. */
static glyph render_glyph(typesetter *self, Uint32 character, text_style style)
{
    glyph made = {0};
    TTF_Font *font = fonts_sized(&self->fonts, style.face, style.size);
    if (!font) return made;
    int baseline = TTF_FontAscent(font);
    made.line_height = TTF_FontHeight(font);
    if (!TTF_GlyphIsProvided32(font, character)) font = fonts_sized(&self->fonts, FACE_SYMBOLS, style.size);
    if (!font) return made;
    int left, right, bottom, top;
    if (TTF_GlyphMetrics32(font, character, &left, &right, &bottom, &top, &made.advance) != 0) return made;

    /* SDL_ttf's picture starts at the pen and the top of the line, or earlier when the ink does. */
    made.left = SDL_min(left, 0);
    made.top = baseline - SDL_max(top, TTF_FontAscent(font));
    store_ink(self, font, character, &made);
    return made;
}

/* The slot that holds the key, or the empty one where it belongs. */
static glyph *slot_for(typesetter *self, Uint64 key)
{
    size_t index = (size_t)(key * 0x9E3779B97F4A7C15u >> (64 - TABLE_BITS));
    while (self->glyphs[index].key != 0 && self->glyphs[index].key != key) index = (index + 1) % TABLE_SIZE;
    return &self->glyphs[index];
}

/* Valid until the next call. */
static const glyph *glyph_for(typesetter *self, Uint32 character, text_style style)
{
    Uint64 key = (Uint64)style.size << 32 | (Uint64)style.face << 24 | character;
    glyph *slot = slot_for(self, key);
    if (slot->key == key) return slot;

    if (self->glyph_count == MOST_GLYPHS) forget_glyphs(self);
    glyph made = render_glyph(self, character, style);
    made.key = key;
    slot = slot_for(self, key); /* the table may have been emptied since */
    *slot = made;
    self->glyph_count++;
    return slot;
}

/* Decodes the character at *position, and moves past it. */
static Uint32 next_character(const char *text, size_t length, size_t *position)
{
    static const Uint32 smallest[] = {0, 0x80, 0x800, 0x10000}; /* by the number of bytes that follow */
    Uint32 lead = (Uint8)text[(*position)++];
    if (lead < 0x80) return lead;
    if (lead < 0xC0 || lead >= 0xF8) return REPLACEMENT_CHARACTER;

    int following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    Uint32 character = lead & (0x3Fu >> following);
    for (int i = 0; i < following; i++) {
        if (*position == length || ((Uint8)text[*position] & 0xC0) != 0x80) return REPLACEMENT_CHARACTER;
        character = character << 6 | ((Uint8)text[(*position)++] & 0x3Fu);
    }
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    return character < smallest[following] || character > 0x10FFFF || surrogate ? REPLACEMENT_CHARACTER
                                                                                : character;
}

static void draw_glyph(batch *out, const glyph *shape, point pen, rgba color)
{
    if (shape->ink.w == 0) return;
    vertex corners[4];
    for (int i = 0; i < 4; i++) {
        int x = i == 1 || i == 2 ? shape->ink.w : 0, y = i >= 2 ? shape->ink.h : 0;
        corners[i] = (vertex){{pen.x + shape->left + x, pen.y + shape->top + y},
                              1,
                              (float)(shape->ink.x + x),
                              (float)(shape->ink.y + y)};
    }
    batch_quad(out, &corners[0], &corners[1], &corners[2], &corners[3], color);
}

double text_draw(typesetter *self, point top_left, const char *text, size_t length, text_style style,
                 rgba color)
{
    bool visible = color_channels(color).a > 0 && point_is_drawable(top_left);
    point start = {round(top_left.x), round(top_left.y)};
    double width = 0;
    for (size_t position = 0; position < length;) {
        Uint32 character = next_character(text, length, &position);
        const glyph *shape =
            glyph_for(self, SDL_max(character, ' '), style); /* control characters are spaces */
        if (visible) draw_glyph(self->batch, shape, (point){start.x + width, start.y}, color);
        width += shape->advance * (character == '\t' ? SPACES_PER_TAB : 1);
    }
    return width;
}

double text_width(typesetter *self, const char *text, size_t length, text_style style)
{
    return text_draw(self, (point){0, 0}, text, length, style, 0);
}

double text_line_height(typesetter *self, text_style style)
{
    return glyph_for(self, ' ', style)->line_height;
}
