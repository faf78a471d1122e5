/* The encodings of a tile layer. All end in tile ids of four bytes, the lowest first. */
#define ZLIB_CONST
#include <limits.h>
#include <string.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "lua/decoders.h"

static const char TOO_MUCH[] = "it unpacks to more tiles than the layer has";

static bool is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static int push_position(lua_State *L, ptrdiff_t offset)
{
    lua_pushnil(L);
    lua_pushinteger(L, (lua_Integer)offset + 1);
    return 2;
}

/* core.decode_csv(text): the ids; or nil and the position of the first that is not one. */
int tiller_decode_csv(lua_State *L)
{
    size_t size;
    const char *text = luaL_checklstring(L, 1, &size), *at = text;
    luaL_Buffer ids;
    luaL_buffinit(L, &ids);
    while (is_space(*at)) at++;
    while (at < text + size) {
        const char *first = at;
        uint64_t id = 0;
        while (is_digit(*at) && id <= UINT32_MAX) id = id * 10 + (uint64_t)(*at++ - '0');
        if (at == first || id > UINT32_MAX) return push_position(L, first - text);
        for (int shift = 0; shift < 32; shift += 8) luaL_addchar(&ids, (char)(id >> shift & 0xFF));
        while (is_space(*at)) at++;
        if (at < text + size && *at++ != ',') return push_position(L, first - text);
        while (is_space(*at)) at++;
    }
    luaL_pushresult(&ids);
    return 1;
}

static int base64_digit(char byte)
{
    if (byte >= 'A' && byte <= 'Z') return byte - 'A';
    if (byte >= 'a' && byte <= 'z') return byte - 'a' + 26;
    if (is_digit(byte)) return byte - '0' + 52;
    if (byte == '+') return 62;
    return byte == '/' ? 63 : -1;
}

/* core.decode_base64(text): the bytes; or nil and the position of the first character that is wrong. */
int tiller_decode_base64(lua_State *L)
{
    size_t size;
    const char *text = luaL_checklstring(L, 1, &size);
    luaL_Buffer bytes;
    luaL_buffinit(L, &bytes);
    unsigned bits = 0, held = 0;
    bool has_ended = false;
    for (size_t i = 0; i < size; i++) {
        has_ended |= text[i] == '=';
        if (text[i] == '=' || is_space(text[i])) continue;
        int digit = base64_digit(text[i]);
        if (digit < 0 || has_ended) return push_position(L, (ptrdiff_t)i);
        bits = (bits << 6 | (unsigned)digit) & 0xFFFF;
        held += 6;
        if (held < 8) continue;
        held -= 8;
        luaL_addchar(&bytes, (char)(bits >> held & 0xFF));
    }
    luaL_pushresult(&bytes);
    return 1;
}

/* Each of these takes the room in `size`, leaves there what it filled, and gives a cause or NULL. */
static const char *unpack_deflate(const char *packed, size_t packed_size, void *into, size_t *size)
{
    enum { ZLIB_OR_GZIP = MAX_WBITS + 32 };
    z_stream stream = {.next_in = (const Bytef *)packed, .avail_in = (uInt)packed_size};
    stream.next_out = into;
    stream.avail_out = (uInt)*size;
    if (inflateInit2(&stream, ZLIB_OR_GZIP) != Z_OK) return "not enough memory";
    int status = inflate(&stream, Z_FINISH);
    const char *cause = stream.msg ? stream.msg : zError(status);
    if (status == Z_BUF_ERROR) cause = stream.avail_in > 0 ? TOO_MUCH : "it is cut short";
    *size = stream.total_out;
    inflateEnd(&stream);
    return status == Z_STREAM_END ? NULL : cause;
}

static const char *unpack_zstd(const char *packed, size_t packed_size, void *into, size_t *size)
{
    *size = ZSTD_decompress(into, *size, packed, packed_size);
    if (!ZSTD_isError(*size)) return NULL;
    return ZSTD_getErrorCode(*size) == ZSTD_error_dstSize_tooSmall ? TOO_MUCH : ZSTD_getErrorName(*size);
}

/* core.decompress(bytes, method, tiles): the ids of at most that many tiles; or nil and a cause. */
int tiller_decompress(lua_State *L)
{
    size_t packed_size;
    const char *packed = luaL_checklstring(L, 1, &packed_size);
    bool is_zstd = strcmp(luaL_checkstring(L, 2), "zstd") == 0;
    size_t size = 4 * check_cell_count(L, tiller_check_whole(L, 3, "the number of tiles"), 1);
    if (packed_size > INT_MAX) tiller_raise(L, "the data is too long");
    void *ids = lua_newuserdata(L, size);
    const char *cause = (is_zstd ? unpack_zstd : unpack_deflate)(packed, packed_size, ids, &size);
    if (cause) return push_cause(L, cause);
    lua_pushlstring(L, ids, size);
    return 1;
}
