/* The run-time library. */
#include <stdlib.h>

#include "system.h"
#include "output.c"
#include "no-callers.c"
#include "errors.c"
#include "input.c"
#include "strings.c"
#include "reals.c"
#include "hosted.c"
#if defined __unix__ || defined __APPLE__
#include "posix-files.c"
#else
#include "standard-files.c"
#endif
#include "counted-stack.c"

static char *os_map(size_t size)
{
    return calloc(size, 1);
}

/* In C, the least int divided by -1 has no result. */
int32_t alan_quotient(int32_t dividend, int32_t divisor)
{
    return divisor == -1 ? SUB(0, dividend) : dividend / divisor;
}

int32_t alan_modulo(int32_t dividend, int32_t divisor)
{
    return divisor == -1 ? 0 : dividend % divisor;
}
