/* A window on the screen, and the sizes that go with it. */
#ifndef TILLER_SDL_WINDOW_H
#define TILLER_SDL_WINDOW_H

#include <SDL.h>
#include <stdbool.h>

/* The limits on pixels to a point. */
#define SMALLEST_SCALE 0.25
#define LARGEST_SCALE 8.0

typedef struct window {
    bool video_started, gamepads_started;
    SDL_Window *handle;
    SDL_Renderer *renderer;
    double chosen_scale; /* from TILLER_SCALE, or 0 */
} window;

typedef struct window_size {
    int width, height;      /* in pixels, at least 1 */
    double scale;           /* pixels to a point */
    double points_per_unit; /* converts SDL's mouse positions */
} window_size;

/* Takes a zeroed window and a size in points. A failure leaves its reason in SDL_GetError. Call
 * window_close either way. */
bool window_open(window *self, const char *title, double width, double height);
void window_close(window *self);

window_size window_measure(const window *self);

#endif
