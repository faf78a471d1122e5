/* The C library's own count of what is allocated, which shows a leak long before the process grows. */
#include <stdlib.h>

#include "system/system_module.h"

#if defined __GLIBC__ && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
#define HAS_MALLINFO2
#include <malloc.h>
#endif

/* system.heap_size(): the bytes in use, Lua's among them, or nil where the library does not say. */
int tiller_heap_size(lua_State *L)
{
#ifdef HAS_MALLINFO2
    struct mallinfo2 heap = mallinfo2();
    lua_pushinteger(L, (lua_Integer)heap.uordblks + (lua_Integer)heap.hblkhd);
#else
    lua_pushnil(L);
#endif
    return 1;
}
