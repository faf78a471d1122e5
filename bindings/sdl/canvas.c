/* The life of a canvas and of its frames. Shapes and text turn into triangles, the batch collects them, and
 * the target draws them. A window and an image differ only in their target, so they look the same. */
#include "canvas.h"

#include <SDL_image.h>

#define BLACK 0x000000FFu

static bool open_drawing(canvas *self)
{
    return target_open(&self->target, self->window.renderer) && batch_open(&self->batch, &self->target) &&
           text_open(&self->text, &self->batch);
}

bool canvas_open_window(canvas *self, const char *title, double width, double height)
{
    self->open =
        window_open(&self->window, title, width, height) && open_drawing(self) && canvas_begin(self, BLACK);
    return self->open;
}

bool canvas_open_image(canvas *self, double width, double height, double scale)
{
    int columns = (int)fmax(1, round(width * scale)), rows = (int)fmax(1, round(height * scale));
    self->scale = scale;
    self->open =
        open_drawing(self) && target_resize(&self->target, columns, rows) && canvas_begin(self, BLACK);
    return self->open;
}

void canvas_close(canvas *self)
{
    SDL_free(self->points.memory);
    SDL_free(self->corners.memory);
    SDL_free(self->styles.memory);
    SDL_free(self->capture.memory);
    SDL_free(self->work.memory);
    SDL_free(self->floor_sides.memory);
    text_close(&self->text);
    batch_close(&self->batch);
    target_close(&self->target);
    window_close(&self->window);
    *self = (canvas){0};
}

point canvas_size(const canvas *self)
{
    if (!self->window.handle)
        return (point){self->target.width / self->scale, self->target.height / self->scale};
    window_size size = window_measure(&self->window);
    return (point){size.width / size.scale, size.height / size.scale};
}

static void end_perspective(canvas *self)
{
    if (self->batch.has_depth) canvas_reset_view(self);
}

bool canvas_begin(canvas *self, rgba background)
{
    end_perspective(self);
    if (self->window.handle) {
        window_size size = window_measure(&self->window);
        if (!target_resize(&self->target, size.width, size.height)) return false;
        self->scale = size.scale;
    }
    canvas_reset_view(self);
    batch_begin(&self->batch);
    target_clear(&self->target, background);
    return true;
}

int canvas_present(canvas *self)
{
    end_perspective(self);
    batch_flush(&self->batch);
    target_present(&self->target);
    return self->batch.draw_calls;
}

void canvas_set_view(canvas *self, double scale, point offset)
{
    batch_end_depth(&self->batch);
    self->zoom = scale * self->scale;
    self->origin = point_scaled(offset, self->scale);
    self->has_view = true;
}

void canvas_reset_view(canvas *self)
{
    canvas_set_view(self, 1, (point){0, 0});
    self->has_view = false;
}

bool canvas_set_perspective(canvas *self, const lens *view)
{
    canvas_set_view(self, 1, (point){0, 0});
    self->zoom = 1;
    self->lens = *view;
    self->level = 0;
    self->floor_side_count = 0;
    return batch_begin_depth(&self->batch);
}

static size_t rgb_size(const canvas *self)
{
    return (size_t)self->target.width * (size_t)self->target.height * 3;
}

/* Reads the picture into the capture buffer, and leaves `spare` bytes free after it. */
static Uint8 *capture(canvas *self, size_t spare)
{
    Uint8 *rgb = scratch_reserve(&self->capture, rgb_size(self) + spare, 1);
    if (!rgb) {
        SDL_OutOfMemory();
        return NULL;
    }
    end_perspective(self);
    batch_flush(&self->batch);
    return target_read(&self->target, rgb) ? rgb : NULL;
}

const Uint8 *canvas_capture_rgb(canvas *self, size_t *size)
{
    *size = rgb_size(self);
    return capture(self, 0);
}

const Uint8 *canvas_capture_png(canvas *self, size_t *size)
{
    /* Enough for four bytes a pixel that do not compress at all, with PNG's row markers and headers. */
    int width = self->target.width, height = self->target.height;
    size_t room = rgb_size(self) / 2 * 3 + (size_t)height + 4096;
    Uint8 *rgb = capture(self, room);
    if (!rgb) return NULL;

    Uint8 *png = rgb + rgb_size(self);
    SDL_Surface *picture =
        SDL_CreateRGBSurfaceWithFormatFrom(rgb, width, height, 24, width * 3, SDL_PIXELFORMAT_RGB24);
    SDL_RWops *file = picture ? SDL_RWFromMem(png, (int)SDL_min(room, SDL_MAX_SINT32)) : NULL;
    bool saved = file && IMG_SavePNG_RW(picture, file, 0) == 0;
    if (saved) *size = (size_t)SDL_RWtell(file);
    if (file) SDL_RWclose(file);
    SDL_FreeSurface(picture);
    return saved ? png : NULL;
}
