/* Tags say who may use an element. Each name that the world meets gets a bit, and keeps it. */
#include <string.h>

#include "world/world.h"

uint64_t tl_tag_bit(const tl_world *world, const char *name)
{
    for (int bit = 0; name && bit < world->sections.tag_count; bit++)
        if (strcmp(world->sections.tags[bit], name) == 0) return (uint64_t)1 << bit;
    return 0;
}

tl_status tl_intern_tag(tl_world *world, const char *name, uint64_t *bit)
{
    Sections *sections = &world->sections;
    size_t length = name ? strlen(name) : 0;
    if (length == 0 || length >= TL_MAX_NAME)
        return tl_fail(&world->error, TL_ERROR_ARGUMENT, "a tag must have from 1 to %d bytes, not %zu",
                       TL_MAX_NAME - 1, length);
    *bit = tl_tag_bit(world, name);
    if (*bit) return TL_OK;
    if (sections->tag_count == TL_MAX_TAGS)
        return tl_fail(&world->error, TL_ERROR_ARGUMENT,
                       "a world can have up to %d different tags, so there is no room for \"%s\"",
                       TL_MAX_TAGS, name);
    char *copy = tl_allocate(&world->allocator, length + 1, 1);
    if (!copy) return tl_fail_memory(&world->error);
    *bit = (uint64_t)1 << sections->tag_count;
    sections->tags[sections->tag_count++] = memcpy(copy, name, length + 1);
    return TL_OK;
}

void tl_forget_tags(Sections *sections, const tl_allocator *allocator, int kept)
{
    while (sections->tag_count > kept) tl_release(allocator, sections->tags[--sections->tag_count]);
}
