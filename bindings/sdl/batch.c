/* One buffer of triangles, drawn when it fills or the frame ends. Shapes and text share a texture, and
 * clipping is done here by cutting triangles, so nothing else ever splits a draw call.
 *
 * Cutting happens in doubles, before positions become floats. So every vertex that reaches the target lies
 * within it, however far the view is zoomed in. */
#include "batch.h"

enum {
    CAPACITY = 3 * 65536, /* vertices; 3.9 MB */
    /* Four cuts give a triangle at most 7 corners. With rounding, each cut can add at most half again. */
    MOST_CUT_CORNERS = 16,
};

typedef enum side { SIDE_LEFT, SIDE_TOP, SIDE_RIGHT, SIDE_BOTTOM, SIDE_COUNT } side;

bool batch_open(batch *self, target *destination)
{
    self->target = destination;
    self->vertices = SDL_malloc(CAPACITY * sizeof *self->vertices);
    self->rules = SDL_malloc(CAPACITY / 3 * sizeof *self->rules);
    if (self->vertices && self->rules) return true;
    SDL_OutOfMemory();
    return false;
}

void batch_close(batch *self)
{
    SDL_free(self->vertices);
    SDL_free(self->rules);
}

void batch_begin(batch *self)
{
    self->count = 0;
    self->draw_calls = 0;
    self->clip = (area){0, 0, self->target->width, self->target->height};
}

void batch_flush(batch *self)
{
    if (self->count == 0) return;
    if (self->has_depth)
        target_draw_deep(self->target, self->vertices, self->rules, self->count);
    else
        target_draw(self->target, self->vertices, self->count);
    self->count = 0;
    self->draw_calls++;
}

bool batch_begin_depth(batch *self)
{
    batch_end_depth(self);
    batch_flush(self);
    area clip = self->clip;
    self->deep_place = (SDL_Rect){(int)clip.left, (int)clip.top, (int)(clip.right - clip.left),
                                  (int)(clip.bottom - clip.top)};
    self->has_depth = target_begin_depth(self->target, self->deep_place);
    return self->has_depth;
}

void batch_end_depth(batch *self)
{
    if (!self->has_depth) return;
    batch_flush(self);
    target_end_depth(self->target, self->deep_place);
    self->has_depth = false;
}

/* fmax turns NaN into `low`. */
static double pixel_within(double value, double low, double high)
{
    return fmin(fmax(round(value), low), high);
}

void batch_clip(batch *self, area clip)
{
    self->clip.left = pixel_within(clip.left, 0, self->target->width);
    self->clip.top = pixel_within(clip.top, 0, self->target->height);
    self->clip.right = pixel_within(clip.right, self->clip.left, self->target->width);
    self->clip.bottom = pixel_within(clip.bottom, self->clip.top, self->target->height);
}

static inline SDL_Vertex finished_vertex(const vertex *corner, SDL_Color color)
{
    color.a = (Uint8)((float)color.a * corner->coverage + 0.5f);
    return (SDL_Vertex){
        {(float)corner->at.x, (float)corner->at.y}, color, {corner->u / ATLAS_SIZE, corner->v / ATLAS_SIZE}};
}

static void append(batch *self, const vertex *a, const vertex *b, const vertex *c, rgba color)
{
    if (self->count == CAPACITY) batch_flush(self);
    SDL_Color channels = color_channels(color);
    SDL_Vertex *next = &self->vertices[self->count];
    next[0] = finished_vertex(a, channels);
    next[1] = finished_vertex(b, channels);
    next[2] = finished_vertex(c, channels);
    if (self->has_depth && self->rule.is_face) {
        target_draw_deep(self->target, next, &self->rule, 3);
        return;
    }
    if (self->has_depth) self->rules[self->count / 3] = self->rule;
    self->count += 3;
}

/* Negative outside. */
static double depth_inside(const area *clip, side which, point p)
{
    switch (which) {
    case SIDE_LEFT: return p.x - clip->left;
    case SIDE_TOP: return p.y - clip->top;
    case SIDE_RIGHT: return clip->right - p.x;
    default: return clip->bottom - p.y;
    }
}

/* Always from the inner vertex, so that two triangles cut their shared edge at the same place. */
static vertex crossing(const vertex *inner, double inner_depth, const vertex *outer, double outer_depth)
{
    double share = inner_depth / (inner_depth - outer_depth);
    return (vertex){
        point_along(inner->at, point_between(inner->at, outer->at), share),
        inner->coverage + (outer->coverage - inner->coverage) * (float)share,
        inner->u + (outer->u - inner->u) * (float)share,
        inner->v + (outer->v - inner->v) * (float)share,
    };
}

/* One pass of Sutherland and Hodgman's clipping. Returns the number of corners kept. */
static int cut(const area *clip, side which, const vertex *corners, int count, vertex *kept)
{
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        const vertex *from = &corners[i], *to = &corners[(i + 1) % count];
        double from_depth = depth_inside(clip, which, from->at), to_depth = depth_inside(clip, which, to->at);
        if (from_depth >= 0) kept[kept_count++] = *from;
        if (from_depth >= 0 && to_depth < 0) kept[kept_count++] = crossing(from, from_depth, to, to_depth);
        if (from_depth < 0 && to_depth >= 0) kept[kept_count++] = crossing(to, to_depth, from, from_depth);
    }
    return kept_count;
}

static void append_cut(batch *self, const vertex *a, const vertex *b, const vertex *c, rgba color)
{
    vertex corners[2][MOST_CUT_CORNERS];
    corners[0][0] = *a;
    corners[0][1] = *b;
    corners[0][2] = *c;
    int count = 3;
    for (side which = SIDE_LEFT; which < SIDE_COUNT; which++)
        count = cut(&self->clip, which, corners[which % 2], count, corners[1 - which % 2]);
    for (int i = 2; i < count; i++) append(self, &corners[0][0], &corners[0][i - 1], &corners[0][i], color);
}

/* One bit for each side that the point lies beyond. */
static inline int sides_beyond(const area *clip, point p)
{
    return (p.x < clip->left) | (p.y < clip->top) << 1 | (p.x > clip->right) << 2 | (p.y > clip->bottom) << 3;
}

void batch_triangle(batch *self, const vertex *a, const vertex *b, const vertex *c, rgba color)
{
    int first = sides_beyond(&self->clip, a->at), second = sides_beyond(&self->clip, b->at),
        third = sides_beyond(&self->clip, c->at);
    if ((first | second | third) == 0)
        append(self, a, b, c, color);
    else if ((first & second & third) == 0)
        append_cut(self, a, b, c, color);
}
