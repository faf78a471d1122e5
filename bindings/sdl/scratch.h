/* Working memory that only grows, so a frame like the last one allocates nothing. It belongs to a canvas,
 * so a Lua error that unwinds past its user leaks nothing. */
#ifndef TILLER_SDL_SCRATCH_H
#define TILLER_SDL_SCRATCH_H

#include <SDL.h>

typedef struct scratch {
    void *memory;
    size_t size;
} scratch;

/* Room for `count` items, or NULL when memory runs out. What it held before may be lost. */
static inline void *scratch_reserve(scratch *room, size_t count, size_t item_size)
{
    if (count > SIZE_MAX / 2 / item_size) return NULL;
    size_t needed = count * item_size;
    if (room->memory && needed <= room->size) return room->memory;
    SDL_free(room->memory);
    room->size = needed + needed / 2 + 1;
    room->memory = SDL_malloc(room->size);
    return room->memory;
}

/* The same, but it keeps what it held, even when it fails. */
static inline void *scratch_extend(scratch *room, size_t count, size_t item_size)
{
    if (room->memory && count <= room->size / item_size) return room->memory;
    scratch larger = {0};
    if (!scratch_reserve(&larger, count, item_size)) return NULL;
    if (room->memory) SDL_memcpy(larger.memory, room->memory, room->size);
    SDL_free(room->memory);
    *room = larger;
    return room->memory;
}

#endif
