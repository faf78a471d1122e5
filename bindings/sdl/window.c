/* Opening a window, as a polite desktop program and not as a full-screen game.
 *
 * There are three measures of length. Pixels are the display's own. Units are what SDL gives sizes and mouse
 * positions in: pixels on X11, and larger on a HiDPI Mac or Wayland desktop. Points are what Lua sees; they
 * are units, unless TILLER_SCALE sets the pixels to a point. */
#include "window.h"

#include <math.h>

static bool is_set(const char *variable)
{
    const char *value = SDL_getenv(variable);
    return value && *value;
}

static bool read_chosen_scale(window *self)
{
    if (!is_set("TILLER_SCALE")) return true;
    const char *text = SDL_getenv("TILLER_SCALE");
    char *end;
    self->chosen_scale = SDL_strtod(text, &end);
    if (*end == '\0' && self->chosen_scale >= SMALLEST_SCALE && self->chosen_scale <= LARGEST_SCALE)
        return true;
    SDL_SetError("TILLER_SCALE is \"%s\"; it must be a number from %g to %g", text, SMALLEST_SCALE,
                 LARGEST_SCALE);
    return false;
}

static void set_hints(void)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_RENDER_BATCHING, "1");
#ifdef SDL_HINT_WINDOWS_DPI_SCALING
    SDL_SetHint(SDL_HINT_WINDOWS_DPI_SCALING, "1");
#endif
}

static bool start_video(window *self)
{
    bool driver_chosen = is_set("SDL_VIDEODRIVER");
#ifdef __linux__
    /* Left to search, SDL would print Wayland's complaints, or take over the text console. */
    if (!driver_chosen && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) {
        SDL_SetError("no display: neither DISPLAY nor WAYLAND_DISPLAY is set");
        return false;
    }
#endif
    set_hints();
    self->video_started = SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    if (!self->video_started) return false;

    const char *driver = SDL_GetCurrentVideoDriver();
    bool pretend = SDL_strcmp(driver, "offscreen") == 0 || SDL_strcmp(driver, "dummy") == 0 ||
                   SDL_strcmp(driver, "evdev") == 0;
    if (driver_chosen || !pretend) return true;
    SDL_SetError("no display: SDL could not connect to one");
    return false;
}

static int whole_units(double units)
{
    return (int)fmax(1, round(units));
}

/* The window stays hidden until then, because its pixels to a unit are not known before it exists. */
static void show_at_size(window *self, double width, double height)
{
    double points_per_unit = window_measure(self).points_per_unit;
    if (points_per_unit != 1) {
        SDL_SetWindowSize(self->handle, whole_units(width / points_per_unit),
                          whole_units(height / points_per_unit));
        SDL_SetWindowPosition(self->handle, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED);
    }
    SDL_ShowWindow(self->handle);

    /* OpenGL gives its buffer the window's size only after a swap. */
    SDL_RenderClear(self->renderer);
    SDL_RenderPresent(self->renderer);
}

bool window_open(window *self, const char *title, double width, double height)
{
    if (!read_chosen_scale(self) || !start_video(self)) return false;
    self->handle = SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, whole_units(width),
                                    whole_units(height),
                                    SDL_WINDOW_HIDDEN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!self->handle) return false;

    const Uint32 choices[] = {SDL_RENDERER_ACCELERATED | SDL_RENDERER_PRESENTVSYNC, SDL_RENDERER_ACCELERATED,
                              SDL_RENDERER_SOFTWARE};
    for (size_t i = 0; i < SDL_arraysize(choices) && !self->renderer; i++)
        self->renderer = SDL_CreateRenderer(self->handle, -1, choices[i]);
    if (!self->renderer) return false;
    show_at_size(self, width, height);

    /* A window is of use without them. Those already plugged in arrive as events, like later ones. */
    self->gamepads_started = SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0;
    return true;
}

void window_close(window *self)
{
    if (self->renderer) SDL_DestroyRenderer(self->renderer);
    if (self->handle) SDL_DestroyWindow(self->handle);
    if (self->gamepads_started) SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
    if (self->video_started) SDL_QuitSubSystem(SDL_INIT_VIDEO);
}

window_size window_measure(const window *self)
{
    int width = 1, height = 1, units = 1;
    SDL_GetRendererOutputSize(self->renderer, &width, &height);
    SDL_GetWindowSize(self->handle, &units, NULL);
    window_size size = {.width = SDL_max(width, 1), .height = SDL_max(height, 1)};
    double pixels_per_unit = (double)size.width / SDL_max(units, 1);
    size.scale = self->chosen_scale > 0 ? self->chosen_scale : pixels_per_unit;
    size.points_per_unit = pixels_per_unit / size.scale;
    return size;
}
