/* A smooth curve through a path's points: one cubic Bézier curve from each to the next.
 *
 * At a point, both handles lie along the mean of the two directions there, and are a third of the shorter leg
 * long. So they shrink as the turn sharpens, and the curve never loops. Lengths are summed over chords. */
#include "climb/spline.h"

#include "geometry/segment3.h"

enum { CHORDS = 8 };

static tl_vec3 handle_at(const tl_vec3 *points, int count, int index)
{
    if (index == 0 || index == count - 1) return (tl_vec3){0, 0, 0};
    tl_vec3 in = vec3_subtract(points[index], points[index - 1]),
            out = vec3_subtract(points[index + 1], points[index]);
    return vec3_scale(vec3_add_scaled(vec3_unit(in), vec3_unit(out), 1),
                      min_float(vec3_length(in), vec3_length(out)) / 6);
}

/* A walk along the chords, from the start. */
typedef struct Tracing {
    const tl_vec3 *points;
    int count, chords_done;
    tl_vec3 controls[4];
    Segment3 chord;
    float before, length; /* of the spline up to the chord, and of the chord */
} Tracing;

/* De Casteljau's construction: between the betweens of the betweens. */
static tl_vec3 bezier(const tl_vec3 *controls, float share)
{
    tl_vec3 middle = vec3_between(controls[1], controls[2], share);
    return vec3_between(vec3_between(vec3_between(controls[0], controls[1], share), middle, share),
                        vec3_between(middle, vec3_between(controls[2], controls[3], share), share), share);
}

static bool next_chord(Tracing *tracing)
{
    const tl_vec3 *points = tracing->points;
    int curve = tracing->chords_done / CHORDS, chord = tracing->chords_done % CHORDS;
    tracing->before += tracing->length;
    if (curve + 1 >= tracing->count) return false;
    if (chord == 0) {
        tracing->chord.to = tracing->controls[0] = points[curve];
        tracing->controls[1] = vec3_add_scaled(points[curve], handle_at(points, tracing->count, curve), 1);
        tracing->controls[2] =
            vec3_add_scaled(points[curve + 1], handle_at(points, tracing->count, curve + 1), -1);
        tracing->controls[3] = points[curve + 1];
    }
    tracing->chord = (Segment3){tracing->chord.to, bezier(tracing->controls, (float)(chord + 1) / CHORDS)};
    tracing->length = vec3_distance(tracing->chord.from, tracing->chord.to);
    tracing->chords_done++;
    return true;
}

tl_vec3 tl_spline_point(const tl_vec3 *points, int count, float distance)
{
    if (count < 1) return (tl_vec3){0, 0, 0};
    if (!(distance > 0)) return points[0];
    for (Tracing tracing = {points, .count = count}; next_chord(&tracing);)
        if (distance < tracing.before + tracing.length)
            return segment3_point(tracing.chord, (distance - tracing.before) / tracing.length);
    return points[count - 1];
}

float tl_spline_length(const tl_vec3 *points, int count)
{
    Tracing tracing = {points, .count = count};
    while (next_chord(&tracing)) continue;
    return tracing.before;
}

float tl_spline_place_within(const tl_vec3 *points, int count, int curves, tl_vec3 point)
{
    float least = INFINITY, place = 0;
    for (Tracing tracing = {points, .count = count};
         tracing.chords_done / CHORDS < curves && next_chord(&tracing);) {
        float gap = segment3_gap(tracing.chord, point);
        if (gap >= least) continue;
        least = gap;
        place = tracing.before + tl_segment3_share(tracing.chord, point) * tracing.length;
    }
    return place;
}

float tl_spline_place(const tl_vec3 *points, int count, tl_vec3 point)
{
    return tl_spline_place_within(points, count, count, point);
}
