/* Each face is the first of its files that opens, from the folders where systems usually keep them. That
 * takes a few dozen failed opens, and spares a dependency on fontconfig. TILLER_FONT names a file to use for
 * the sans and bold faces, and for mono when the system has none. */
#include "fonts.h"

static const char *const folders[] = {
    /* Debian and Ubuntu */
    "/usr/share/fonts/opentype/inter/",
    "/usr/share/fonts/truetype/inter/",
    "/usr/share/fonts/truetype/dejavu/",
    "/usr/share/fonts/truetype/liberation/",
    /* Fedora */
    "/usr/share/fonts/rsms-inter-fonts/",
    "/usr/share/fonts/dejavu-sans-fonts/",
    "/usr/share/fonts/dejavu-sans-mono-fonts/",
    /* Arch, Alpine, openSUSE and FreeBSD */
    "/usr/share/fonts/inter/",
    "/usr/share/fonts/TTF/",
    "/usr/share/fonts/dejavu/",
    "/usr/share/fonts/truetype/",
    "/usr/local/share/fonts/dejavu/",
    /* macOS */
    "/Library/Fonts/",
    "/System/Library/Fonts/",
    "/System/Library/Fonts/Supplemental/",
    /* Windows */
    "C:/Windows/Fonts/",
};

/* Best first. Each list ends with NULL. */
static const char *const files[FACE_COUNT][9] = {
    [FACE_SANS] = {"Inter-Regular.otf", "Inter-Regular.ttf", "Inter.ttc", "DejaVuSans.ttf",
                   "LiberationSans-Regular.ttf", "segoeui.ttf", "Arial.ttf", "Helvetica.ttc"},
    [FACE_BOLD] = {"Inter-SemiBold.otf", "Inter-SemiBold.ttf", "DejaVuSans-Bold.ttf",
                   "LiberationSans-Bold.ttf", "segoeuib.ttf", "Arial Bold.ttf"},
    [FACE_MONO] = {"DejaVuSansMono.ttf", "LiberationMono-Regular.ttf", "consola.ttf", "Menlo.ttc"},
    [FACE_SYMBOLS] = {"DejaVuSans.ttf", "seguisym.ttf", "Arial Unicode.ttf"},
};

/* Light hinting fits glyphs to the pixel grid only vertically: crisp, but true to their shapes. */
static TTF_Font *open_file(const char *path)
{
    TTF_Font *font = TTF_OpenFont(path, 14);
    if (font) TTF_SetFontHinting(font, TTF_HINTING_LIGHT);
    return font;
}

static TTF_Font *find(face wanted)
{
    for (const char *const *file = files[wanted]; *file; file++) {
        for (size_t i = 0; i < SDL_arraysize(folders); i++) {
            char path[128];
            SDL_snprintf(path, sizeof path, "%s%s", folders[i], *file);
            TTF_Font *font = open_file(path);
            if (font) return font;
        }
    }
    return NULL;
}

static bool open_chosen(fonts *self, const char *path)
{
    self->faces[FACE_SANS] = open_file(path);
    if (!self->faces[FACE_SANS]) {
        SDL_SetError("TILLER_FONT is \"%s\", which is not a font file that can be read", path);
        return false;
    }
    self->faces[FACE_BOLD] = open_file(path);
    if (self->faces[FACE_BOLD]) TTF_SetFontStyle(self->faces[FACE_BOLD], TTF_STYLE_BOLD);
    return true;
}

static TTF_Font *first_installed(const fonts *self)
{
    for (face each = FACE_SANS; each < FACE_COUNT; each++)
        if (self->faces[each]) return self->faces[each];
    return NULL;
}

bool fonts_open(fonts *self)
{
    self->started = TTF_Init() == 0;
    if (!self->started) return false;
    const char *chosen = SDL_getenv("TILLER_FONT");
    if (chosen && *chosen && !open_chosen(self, chosen)) return false;
    for (face each = FACE_SANS; each < FACE_COUNT; each++)
        if (!self->faces[each]) self->faces[each] = find(each);
    if (first_installed(self)) return true;
    SDL_SetError(
        "no font found: install fonts-inter and fonts-dejavu-core (Debian), dejavu-sans-fonts (Fedora) "
        "or ttf-dejavu (Arch), or set TILLER_FONT to a .ttf or .otf file");
    return false;
}

void fonts_close(fonts *self)
{
    for (face each = FACE_SANS; each < FACE_COUNT; each++)
        if (self->faces[each]) TTF_CloseFont(self->faces[each]);
    if (self->started) TTF_Quit();
}

TTF_Font *fonts_sized(fonts *self, face wanted, int size)
{
    TTF_Font *font = self->faces[wanted] ? self->faces[wanted] : first_installed(self);
    return TTF_SetFontSize(font, size) == 0 ? font : NULL;
}
