/* Flow fields. The content hash is a sum over cells, so setting one costs the same in a field of any size. */
#include "space/flow.h"

#include "base/hash.h"
#include "base/memory.h"
#include "geometry/box.h"

static tl_status create(const tl_flow_def *def, size_t cell_size, tl_flow **flow)
{
    if (def->columns < 1 || def->rows < 1 || def->columns > TL_MAX_FLOW_CELLS / def->rows)
        return TL_ERROR_ARGUMENT;
    tl_vec2 size = box_size(def->bounds), cell = {size.x / (float)def->columns, size.y / (float)def->rows};
    if (!vec_is_sane(def->bounds.min) || !vec_is_sane(def->bounds.max) || !(cell.x > 0 && cell.y > 0))
        return TL_ERROR_ARGUMENT;
    *flow =
        tl_allocate(&def->allocator, 1, sizeof **flow + (size_t)def->columns * (size_t)def->rows * cell_size);
    if (!*flow) return TL_ERROR_MEMORY;
    (*flow)->def = *def;
    (*flow)->cell = cell;
    (*flow)->holders = 1;
    (*flow)->content = hash_vector(hash_vector(hash_vector(0, def->bounds.min), def->bounds.max), cell);
    return TL_OK;
}

tl_status tl_flow_create(const tl_flow_def *def, tl_flow **flow)
{
    return create(def, sizeof(tl_vec2), flow);
}

tl_status tl_flow_create_route(const tl_flow_def *def, tl_flow **flow)
{
    tl_status status = create(def, sizeof(tl_vec2) + 1, flow);
    if (status) return status;
    (*flow)->grounds = (uint8_t *)&(*flow)->vectors[(size_t)def->columns * (size_t)def->rows];
    (*flow)->content = hash_word((*flow)->content, 0);
    return TL_OK;
}

void tl_flow_set_ground(tl_flow *flow, int column, int row, Ground ground)
{
    size_t index = (size_t)row * (size_t)flow->def.columns + (size_t)column;
    uint64_t place = hash_word(1, index);
    flow->content += hash_word(place, ground) - hash_word(place, flow->grounds[index]);
    flow->grounds[index] = (uint8_t)ground;
}

tl_flow *tl_flow_hold(tl_flow *flow)
{
    flow->holders++;
    return flow;
}

void tl_flow_release(tl_flow *flow)
{
    if (!flow || --flow->holders > 0) return;
    tl_allocator allocator = flow->def.allocator;
    tl_release(&allocator, flow);
}

tl_status tl_flow_set(tl_flow *flow, int column, int row, tl_vec2 vector)
{
    if (column < 0 || column >= flow->def.columns || row < 0 || row >= flow->def.rows || !vec_is_sane(vector))
        return TL_ERROR_ARGUMENT;
    size_t index = (size_t)row * (size_t)flow->def.columns + (size_t)column;
    uint64_t place = hash_word(0, index);
    flow->content += hash_vector(place, vector) - hash_vector(place, flow->vectors[index]);
    flow->vectors[index] = vector;
    if (flow->grounds) tl_flow_set_ground(flow, column, row, GROUND_OPEN);
    return TL_OK;
}

/* Two neighbouring cells along one axis, and how far a point is from the first centre to the second. */
typedef struct Between {
    size_t first, second;
    float share;
} Between;

static Between between_centres(float offset, float cell, int count)
{
    float place = clamp_float(offset / cell - 0.5f, 0, (float)(count - 1));
    size_t first = (size_t)place;
    return (Between){first, first + 1 < (size_t)count ? first + 1 : first, place - (float)first};
}

tl_vec2 tl_flow_sample(const tl_flow *flow, tl_vec2 point)
{
    if (flow->grounds) return tl_flow_sample_route(flow, point);
    Between x = between_centres(point.x - flow->def.bounds.min.x, flow->cell.x, flow->def.columns);
    Between y = between_centres(point.y - flow->def.bounds.min.y, flow->cell.y, flow->def.rows);
    const tl_vec2 *upper = &flow->vectors[y.first * (size_t)flow->def.columns];
    const tl_vec2 *lower = &flow->vectors[y.second * (size_t)flow->def.columns];
    return vec_between(vec_between(upper[x.first], upper[x.second], x.share),
                       vec_between(lower[x.first], lower[x.second], x.share), y.share);
}
