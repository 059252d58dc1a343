/* Input and output with nothing but standard C. */
#include <stdio.h>

/* On Windows a stream would otherwise write CR LF for each LF. */
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#define WRITE_AS_IS(stream) _setmode(_fileno(stream), _O_BINARY)
#else
#define WRITE_AS_IS(stream) (void)(stream)
#endif

/* It stops at the end of a line, since more may be yet to be typed. */
static long os_read(void *data, size_t size)
{
    unsigned char *bytes = data;
    size_t count = 0;
    while (count < size && (count == 0 || bytes[count - 1] != '\n')) {
        const int character = getchar();
        if (character == EOF)
            break;
        bytes[count++] = (unsigned char)character;
    }
    return count == 0 && ferror(stdin) ? FAILED : (long)count;
}

static long os_write(enum file file, const void *data, size_t size)
{
    FILE *stream = file == STANDARD_ERROR ? stderr : stdout;
    WRITE_AS_IS(stream);
    return fwrite(data, 1, size, stream) == size && fflush(stream) == 0 ? (long)size : FAILED;
}

/* These streams block. */
static void os_wait(enum file file, enum readiness wanted)
{
    (void)file;
    (void)wanted;
}

/* There is no way to tell, and someone may be watching. */
static int os_output_is_terminal(void)
{
    return 1;
}

static _Noreturn void os_exit(int status)
{
    _Exit(status);
}
