/* A scan-line triangle filler. SDL's software renderer moves each vertex to a whole pixel, which destroys
 * soft edges one pixel wide, and it is slower even before any supersampling.
 *
 * This one follows a graphics card's rule, so an image matches the window: a pixel is drawn when its centre
 * is inside, and a centre on an edge belongs to the triangle to its right or below. Each edge is evaluated
 * from its upper end, so two triangles that share it agree exactly, with no gap and no overlap. */
#include "raster.h"

/* Of two things that are equally near but for rounding, the later is seen. */
#define AS_NEAR 0.99999f

typedef struct edge {
    double x, y, slope;
} edge;

/* Alpha, from 0 to 256, is linear over the triangle; `origin` is its value at the centre of pixel (0, 0). */
typedef struct paint {
    Uint32 rgb;
    double origin, per_column, per_row;
    bool even, textured;
    int atlas_x, atlas_y; /* added to a pixel's place to find its texel */
    const Uint8 *atlas;
    const depth_rule *rule; /* NULL for a flat drawing */
    float *nearness;
} paint;

/* The first pixel whose centre is at or after the coordinate, held from 0 to `limit`. */
static int first_pixel(double coordinate, int limit)
{
    double centre = SDL_clamp(coordinate - 0.5, 0, limit);
    int whole = (int)centre;
    return whole + (whole < centre);
}

/* Red and blue share one multiplication. `alpha` is from 0 to 256. */
static Uint32 blend(Uint32 under, Uint32 over, Uint32 alpha)
{
    Uint32 red_blue = (over & 0xFF00FFu) * alpha + (under & 0xFF00FFu) * (256 - alpha) + 0x800080u;
    Uint32 green = (over & 0xFF00u) * alpha + (under & 0xFF00u) * (256 - alpha) + 0x8000u;
    return ((red_blue & 0xFF00FF00u) | (green & 0xFF0000u)) >> 8;
}

static Uint32 whole_alpha(double alpha)
{
    return (Uint32)SDL_clamp(alpha + 0.5, 0, 256);
}

static void fill_span(Uint32 *row, int y, int from, int to, const paint *ink)
{
    Uint32 rgb = ink->rgb;
    double start = ink->origin + ink->per_row * y;
    if (!ink->even) {
        for (int x = from; x < to; x++) row[x] = blend(row[x], rgb, whole_alpha(start + ink->per_column * x));
        return;
    }
    Uint32 alpha = whole_alpha(start);
    if (ink->textured) {
        const Uint8 *texels = ink->atlas + (ptrdiff_t)((y + ink->atlas_y) & (ATLAS_SIZE - 1)) * ATLAS_SIZE;
        for (int x = from; x < to; x++)
            row[x] = blend(row[x], rgb, (alpha * texels[(x + ink->atlas_x) & (ATLAS_SIZE - 1)] + 127) / 255);
    } else if (alpha == 256) {
        for (int x = from; x < to; x++) row[x] = rgb;
    } else {
        for (int x = from; x < to; x++) row[x] = blend(row[x], rgb, alpha);
    }
}

static void fill_deep_span(Uint32 *row, float *nearness, int y, int from, int to, const paint *ink)
{
    const depth_rule *rule = ink->rule;
    double first = rule->origin + rule->per_row * (y + 0.5) + rule->per_column * 0.5, step = rule->per_column;
    double start = ink->origin + ink->per_row * y;
    Uint32 rgb = ink->rgb;
    if (rule->is_face) {
        for (int x = from; x < to; x++) {
            float here = (float)(first + step * x);
            if (here < nearness[x] * AS_NEAR) continue;
            nearness[x] = here;
            row[x] = rgb;
        }
        return;
    }
    for (int x = from; x < to; x++) {
        float here = (float)(first + step * x);
        bool is_seen = here >= nearness[x] * AS_NEAR;
        if (!is_seen && rule->hidden == 0) continue;
        Uint32 alpha = whole_alpha((start + ink->per_column * x) * (is_seen ? 1 : rule->hidden));
        row[x] = blend(row[x], rgb, alpha);
        if (is_seen && rule->hides && alpha > 192) nearness[x] = here;
    }
}

static edge edge_between(SDL_FPoint upper, SDL_FPoint lower)
{
    double height = (double)lower.y - upper.y;
    return (edge){upper.x, upper.y, height > 0 ? ((double)lower.x - upper.x) / height : 0};
}

/* False when the triangle has no area. */
static bool mix_paint(const SDL_Vertex *corners, paint *ink)
{
    const SDL_Vertex *a = &corners[0], *b = &corners[1], *c = &corners[2];
    double x = a->position.x, y = a->position.y;
    double bx = b->position.x - x, by = b->position.y - y, cx = c->position.x - x, cy = c->position.y - y;
    double twice_area = bx * cy - by * cx;
    if (twice_area == 0) return false;

    const double unit = 256.0 / 255;
    double to_b = b->color.a - a->color.a, to_c = c->color.a - a->color.a, factor = unit / twice_area;
    ink->rgb = (Uint32)a->color.r << 16 | (Uint32)a->color.g << 8 | a->color.b;
    ink->even = to_b == 0 && to_c == 0;
    ink->per_column = (to_b * cy - to_c * by) * factor;
    ink->per_row = (to_c * bx - to_b * cx) * factor;
    ink->origin = a->color.a * unit + ink->per_column * (0.5 - x) + ink->per_row * (0.5 - y);
    ink->textured = a->tex_coord.x > 0;
    ink->atlas_x = ink->textured ? (int)SDL_lround(a->tex_coord.x * ATLAS_SIZE - x) : 0;
    ink->atlas_y = ink->textured ? (int)SDL_lround(a->tex_coord.y * ATLAS_SIZE - y) : 0;
    return true;
}

static void order_by_height(SDL_FPoint *upper, SDL_FPoint *lower)
{
    SDL_FPoint first = *upper, second = *lower;
    *upper = first.y <= second.y ? first : second;
    *lower = first.y <= second.y ? second : first;
}

static int column_at(const edge *side, int y, int width)
{
    return first_pixel(side->x + (y + 0.5 - side->y) * side->slope, width);
}

static void fill_triangle(SDL_Surface *surface, const SDL_Vertex *corners, paint *ink)
{
    SDL_FPoint top = corners[0].position, middle = corners[1].position, bottom = corners[2].position;
    order_by_height(&top, &middle);
    order_by_height(&middle, &bottom);
    order_by_height(&top, &middle);
    int first = first_pixel(top.y, surface->h), end = first_pixel(bottom.y, surface->h);
    if (first == end || !mix_paint(corners, ink)) return;

    int bend = first_pixel(middle.y, surface->h);
    edge tall = edge_between(top, bottom), upper = edge_between(top, middle),
         lower = edge_between(middle, bottom);
    for (int y = first; y < end; y++) {
        int one = column_at(&tall, y, surface->w),
            other = column_at(y < bend ? &upper : &lower, y, surface->w);
        Uint32 *row = (Uint32 *)surface->pixels + (ptrdiff_t)y * (surface->pitch / 4);
        int from = SDL_min(one, other), to = SDL_max(one, other);
        if (ink->rule)
            fill_deep_span(row, ink->nearness + (ptrdiff_t)y * surface->w, y, from, to, ink);
        else
            fill_span(row, y, from, to, ink);
    }
}

void raster_draw(SDL_Surface *surface, const Uint8 *atlas, const SDL_Vertex *vertices, int count)
{
    paint ink = {.atlas = atlas};
    for (int i = 0; i + 3 <= count; i += 3) fill_triangle(surface, &vertices[i], &ink);
}

void raster_draw_deep(SDL_Surface *surface, float *nearness, const SDL_Vertex *vertices,
                      const depth_rule *rules, int count)
{
    paint ink = {0};
    ink.nearness = nearness;
    for (int i = 0; i + 3 <= count; i += 3) {
        ink.rule = &rules[i / 3];
        fill_triangle(surface, &vertices[i], &ink);
    }
}
