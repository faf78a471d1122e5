/* The two ways of drawing, behind one set of calls. With a graphics card, triangles go to SDL_RenderGeometry
 * with the glyph atlas as their only texture. Otherwise raster.c draws them into `frame`, and a window, if
 * there is one, is shown the finished picture. */
#include "target.h"

#include <SDL_opengl.h>

/* Shapes have texture coordinates (0, 0). A white texel there lets them share a draw call with text. */
static bool create_atlas_texture(target *self)
{
    const Uint32 white = 0xFFFFFFFFu;
    self->atlas_texture = SDL_CreateTexture(self->renderer, SDL_PIXELFORMAT_ARGB8888,
                                            SDL_TEXTUREACCESS_STATIC, ATLAS_SIZE, ATLAS_SIZE);
    return self->atlas_texture && SDL_SetTextureBlendMode(self->atlas_texture, SDL_BLENDMODE_BLEND) == 0 &&
           SDL_SetTextureScaleMode(self->atlas_texture, SDL_ScaleModeNearest) == 0 &&
           target_write_atlas(self, (SDL_Rect){0, 0, 1, 1}, &white, sizeof white);
}

/* Virtual machines and Xvfb imitate OpenGL on the processor, several times slower than raster.c. */
static bool imitates_a_card(const SDL_RendererInfo *info)
{
    if (SDL_strncmp(info->name, "opengl", 6) != 0) return false;
    const GLubyte *(APIENTRY * get_string)(GLenum name);
    void *address = SDL_GL_GetProcAddress("glGetString");
    SDL_memcpy(&get_string, &address, sizeof get_string);
    const char *name = address ? (const char *)get_string(GL_RENDERER) : NULL;
    return name && (SDL_strstr(name, "llvmpipe") || SDL_strstr(name, "softpipe"));
}

/* A driver named by SDL_RENDER_DRIVER is taken at its word, which lets a test reach the card's path. */
static bool has_a_card(SDL_Renderer *renderer)
{
    SDL_RendererInfo info;
    if (SDL_GetRendererInfo(renderer, &info) != 0 || (info.flags & SDL_RENDERER_SOFTWARE)) return false;
    return SDL_GetHint(SDL_HINT_RENDER_DRIVER) || !imitates_a_card(&info);
}

bool target_open(target *self, SDL_Renderer *renderer)
{
    self->renderer = renderer;
    self->accelerated = renderer && has_a_card(renderer);
    if (self->accelerated) return create_atlas_texture(self);
    self->atlas = SDL_calloc(ATLAS_SIZE, ATLAS_SIZE);
    if (!self->atlas) SDL_OutOfMemory();
    return self->atlas != NULL;
}

static void release_frame(target *self)
{
    if (self->frame_texture) SDL_DestroyTexture(self->frame_texture);
    SDL_FreeSurface(self->frame);
}

void target_close(target *self)
{
    if (self->atlas_texture) SDL_DestroyTexture(self->atlas_texture);
    release_frame(self);
    SDL_free(self->atlas);
    SDL_free(self->nearness.memory);
}

static bool replace_frame(target *self, int width, int height)
{
    const Uint32 format = SDL_PIXELFORMAT_RGB888;
    SDL_Surface *frame = SDL_CreateRGBSurfaceWithFormat(0, width, height, 32, format);
    if (!frame) return false;
    SDL_Texture *texture = NULL;
    if (self->renderer) {
        texture = SDL_CreateTexture(self->renderer, format, SDL_TEXTUREACCESS_STREAMING, width, height);
        if (!texture) {
            SDL_FreeSurface(frame);
            return false;
        }
    }
    release_frame(self);
    self->frame = frame;
    self->frame_texture = texture;
    return true;
}

bool target_resize(target *self, int width, int height)
{
    if (width == self->width && height == self->height) return true;
    if (!self->accelerated && !replace_frame(self, width, height)) return false;
    self->width = width;
    self->height = height;
    return true;
}

void target_clear(target *self, rgba color)
{
    self->background = color;
    if (self->accelerated) {
        SDL_Color channels = color_channels(color);
        SDL_SetRenderDrawColor(self->renderer, channels.r, channels.g, channels.b, SDL_ALPHA_OPAQUE);
        SDL_RenderClear(self->renderer);
    } else {
        SDL_FillRect(self->frame, NULL, color >> 8);
    }
}

void target_draw(target *self, const SDL_Vertex *vertices, int count)
{
    if (self->accelerated)
        SDL_RenderGeometry(self->renderer, self->atlas_texture, vertices, count, NULL, 0);
    else
        raster_draw(self->frame, self->atlas, vertices, count);
}

bool target_begin_depth(target *self, SDL_Rect place)
{
    bool has_frame = self->frame && self->frame->w == self->width && self->frame->h == self->height;
    if (!has_frame && !replace_frame(self, self->width, self->height)) return false;
    size_t pixels = (size_t)self->width * (size_t)self->height;
    if (!scratch_reserve(&self->nearness, pixels, sizeof(float))) {
        SDL_OutOfMemory();
        return false;
    }
    SDL_memset(self->nearness.memory, 0, pixels * sizeof(float));
    SDL_FillRect(self->frame, &place, self->background >> 8);
    return true;
}

void target_draw_deep(target *self, const SDL_Vertex *vertices, const depth_rule *rules, int count)
{
    raster_draw_deep(self->frame, self->nearness.memory, vertices, rules, count);
}

void target_end_depth(target *self, SDL_Rect place)
{
    if (!self->accelerated) return;
    SDL_UpdateTexture(self->frame_texture, NULL, self->frame->pixels, self->frame->pitch);
    SDL_RenderCopy(self->renderer, self->frame_texture, &place, &place);
}

void target_present(target *self)
{
    if (!self->renderer) return;
    if (!self->accelerated) {
        SDL_UpdateTexture(self->frame_texture, NULL, self->frame->pixels, self->frame->pitch);
        SDL_RenderCopy(self->renderer, self->frame_texture, NULL, NULL);
    }
    SDL_RenderPresent(self->renderer);
}

bool target_write_atlas(target *self, SDL_Rect place, const void *pixels, int pitch)
{
    if (self->accelerated) return SDL_UpdateTexture(self->atlas_texture, &place, pixels, pitch) == 0;
    for (int y = 0; y < place.h; y++) {
        const Uint32 *from = (const Uint32 *)pixels + (ptrdiff_t)y * (pitch / 4);
        Uint8 *to = self->atlas + (ptrdiff_t)(place.y + y) * ATLAS_SIZE + place.x;
        for (int x = 0; x < place.w; x++) to[x] = (Uint8)(from[x] >> 24);
    }
    return true;
}

/* SDL_ConvertPixels has no quick path between these two formats. */
static void unpack_frame(const SDL_Surface *frame, Uint8 *rgb)
{
    for (int y = 0; y < frame->h; y++) {
        const Uint32 *row = (const Uint32 *)frame->pixels + (ptrdiff_t)y * (frame->pitch / 4);
        for (const Uint32 *end = row + frame->w; row < end; row++) {
            Uint32 pixel = *row;
            *rgb++ = (Uint8)(pixel >> 16);
            *rgb++ = (Uint8)(pixel >> 8);
            *rgb++ = (Uint8)pixel;
        }
    }
}

bool target_read(target *self, Uint8 *rgb)
{
    if (!self->accelerated) {
        unpack_frame(self->frame, rgb);
        return true;
    }
    const Uint32 format = SDL_PIXELFORMAT_RGB24;
    int pitch = self->width * 3;

    /* A window that shrank since the frame began fills only part of the picture. */
    SDL_memset(rgb, 0, (size_t)pitch * (size_t)self->height);
    return SDL_RenderReadPixels(self->renderer, &(SDL_Rect){0, 0, self->width, self->height}, format, rgb,
                                pitch) == 0;
}
