/* Input and output on any POSIX system. */
#include <errno.h>
#include <poll.h>
#include <unistd.h>

static long count_or_failure(long result)
{
    if (result >= 0)
        return result;

    switch (errno) {
    case EINTR: return INTERRUPTED;
    case EBADF: return NOT_OPEN;
    case EAGAIN: return WOULD_BLOCK;
    case EPIPE: return CLOSED_PIPE;
    default: return FAILED;
    }
}

static long os_read(void *data, size_t size)
{
    return count_or_failure(read(STANDARD_INPUT, data, size));
}

static long os_write(enum file file, const void *data, size_t size)
{
    return count_or_failure(write(file, data, size));
}

static void os_wait(enum file file, enum readiness wanted)
{
    enum { FOREVER = -1 };
    struct pollfd request = {.fd = file, .events = wanted == READABLE ? POLLIN : POLLOUT};
    poll(&request, 1, FOREVER);
}

static int os_output_is_terminal(void)
{
    return isatty(STANDARD_OUTPUT);
}

static _Noreturn void os_exit(int status)
{
    _exit(status);
}
