/* Marching triangles: sample the height on a lattice, and wherever a triangle's corners straddle a level,
 * join the two points on its sides that are at that level. The lattice is fixed in the world, so that the
 * lines stand still as the agent moves. */
#include "steering/contours.h"

enum { CELLS = 72, MOST_LEVELS_IN_A_CELL = 2 };

static const float CELL_IN_RADII = 0.6f;

typedef struct Corner {
    tl_vec2 point;
    float level; /* the height, in intervals */
} Corner;

static void draw_level(const Steering *steering, const Corner *corners, float level)
{
    tl_vec2 crossings[3];
    int count = 0;
    for (int i = 0; i < 3; i++) {
        Corner a = corners[i], b = corners[(i + 1) % 3];
        if ((a.level < level) != (b.level < level))
            crossings[count++] = vec_between(a.point, b.point, (level - a.level) / (b.level - a.level));
    }
    if (count == 2) draw_line(steering, crossings[0], crossings[1], TL_INK_GUIDE);
}

/* A cliff would be a smear of lines, so it is left blank. */
static void draw_triangle(const Steering *steering, Corner a, Corner b, Corner c)
{
    float lowest = ceilf(min_float(a.level, min_float(b.level, c.level)));
    float highest = max_float(a.level, max_float(b.level, c.level));
    if (!(highest - lowest < MOST_LEVELS_IN_A_CELL)) return;
    for (int i = 0; i < MOST_LEVELS_IN_A_CELL; i++)
        draw_level(steering, (Corner[]){a, b, c}, lowest + (float)i);
}

void tl_draw_contours(const Steering *steering, Height *height, const void *context, float interval)
{
    float cell = CELL_IN_RADII * steering->body->radius;
    tl_vec2 position = steering->self->position;
    tl_vec2 first = {floorf(position.x / cell) - CELLS / 2.0f, floorf(position.y / cell) - CELLS / 2.0f};
    Corner rows[2][CELLS + 1];
    for (int y = 0; y <= CELLS && interval > 0; y++) {
        Corner *row = rows[y % 2], *above = rows[(y + 1) % 2];
        for (int x = 0; x <= CELLS; x++) {
            tl_vec2 point = vec_scale(vec_add(first, vec((float)x, (float)y)), cell);
            row[x] = (Corner){point, height(context, point) / interval};
            if (x == 0 || y == 0) continue;
            draw_triangle(steering, above[x - 1], above[x], row[x]);
            draw_triangle(steering, above[x - 1], row[x - 1], row[x]);
        }
    }
}
