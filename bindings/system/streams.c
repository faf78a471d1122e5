/* Lua files that io.open cannot make: drafts, files in memory, and a standard output of one's own. */
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <lauxlib.h>

#include "system/system_module.h"

/* It counts as closed until it has a `closef`. */
static luaL_Stream *push_stream(lua_State *L)
{
    luaL_Stream *stream = lua_newuserdatauv(L, sizeof *stream, 0);
    *stream = (luaL_Stream){0};
    luaL_setmetatable(L, LUA_FILEHANDLE);
    return stream;
}

static int close_stream(lua_State *L)
{
    luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    return luaL_fileresult(L, fclose(stream->f) == 0, NULL);
}

/* Some file systems find that they are full only when the bytes go to the disk. */
static int close_draft(lua_State *L)
{
    FILE *file = ((luaL_Stream *)luaL_checkudata(L, 1, LUA_FILEHANDLE))->f;
    bool is_stored = fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP);
    if (is_stored) return close_stream(L);
    int problem = errno;
    (void)fclose(file);
    errno = problem;
    return luaL_fileresult(L, false, NULL);
}

/* Closes the descriptor if it fails. */
static bool write_to(luaL_Stream *stream, int descriptor, lua_CFunction close_function)
{
    if (descriptor < 0) return false;
    stream->f = fdopen(descriptor, "w");
    if (stream->f)
        stream->closef = close_function;
    else
        close(descriptor);
    return stream->f != NULL;
}

/* system.open_draft(draft, place): a new file to take the place of another, with its permissions; or nil and
 * a message. Until system.forget_draft(draft), the program's end removes it. */
int tiller_open_draft(lua_State *L)
{
    const char *draft = luaL_checkstring(L, 1), *place = luaL_checkstring(L, 2);
    luaL_Stream *stream = push_stream(L);
    struct stat earlier;
    bool replaces = stat(place, &earlier) == 0;
    if (replaces && access(place, W_OK) != 0) return luaL_fileresult(L, false, NULL);
    errno = ENAMETOOLONG;
    if (!tiller_note_draft(draft)) return luaL_fileresult(L, false, NULL);
    int descriptor = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (descriptor >= 0 && replaces) (void)fchmod(descriptor, earlier.st_mode & 0777);
    if (write_to(stream, descriptor, close_draft)) return 1;
    tiller_forget_draft(draft);
    return luaL_fileresult(L, false, NULL);
}

/* system.memory_file(bytes, room): a file that holds these bytes, takes `room` more, and is on no disk. */
int tiller_memory_file(lua_State *L)
{
    size_t size, room = (size_t)luaL_checkinteger(L, 2);
    const char *bytes = luaL_checklstring(L, 1, &size);
    luaL_Stream *stream = push_stream(L);
    stream->f = fmemopen(NULL, size + room + 1, "w+"); /* it keeps a zero byte at the end */
    if (!stream->f) return luaL_fileresult(L, false, NULL);
    stream->closef = close_stream;
    if (fwrite(bytes, 1, size, stream->f) == size && fseek(stream->f, 0, SEEK_SET) == 0) return 1;
    return luaL_fileresult(L, false, NULL);
}

/* system.reserve_output(): a file that is now the only way to standard output, or nil and a message. Whatever
 * else is printed goes to standard error. */
int tiller_reserve_output(lua_State *L)
{
    luaL_Stream *stream = push_stream(L);
    bool is_copied = write_to(stream, fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), close_stream);
    if (is_copied && fflush(stdout) == 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0) return 1;
    return luaL_fileresult(L, false, "standard output");
}

/* system.has_lost_output(): whether anything printed since the last call has failed to be written. `print`
 * does not say. */
int tiller_has_lost_output(lua_State *L)
{
    lua_pushboolean(L, fflush(stdout) != 0 || ferror(stdout));
    clearerr(stdout);
    return 1;
}
