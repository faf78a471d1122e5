/* Parts: what makes one fit to build from. */
#include "vehicles/shape.h"

const char *tl_part_fault(const tl_part *part)
{
    if (!vec_is_sane(part->centre) || !vec_is_sane(vec(part->angle, 0)))
        return "x, y and angle must be finite and within ±1e9";
    if (!(part->length >= 0 && part->width >= 0 && vec_is_sane(vec(part->length, part->width))))
        return "length and width must be from 0 to 1e9";
    return NULL;
}
