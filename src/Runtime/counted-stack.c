/* The stack of a program in C, which has no way to survive a fault. So routines check it, and count their calls for the message. */

enum { STACK_SIZE = 1 << 30, SMALLEST_STACK = 1 << 20 };

/* This share of the stack is kept for the small frames that are not checked. */
enum { UNCHECKED_SHARE = 8 };

/* A compiler may turn a recursion into a loop that takes no stack. The interpreter has the same limit. */
enum { MAXIMUM_CALLS = 1 << 25 };

/* As OverflowBlame in the compiler. */
enum { FAIR_SHARE = 8 };

static uintptr_t stack_start;
static size_t stack_size = STACK_SIZE;

/* A sanitizer keeps variables off the stack, but not frames. */
static uintptr_t stack_position(void)
{
#ifdef __GNUC__
    return (uintptr_t)__builtin_frame_address(0);
#else
    volatile char marker = 0;
    const uintptr_t position = (uintptr_t)&marker;
    return position;
#endif
}

static size_t stack_left(void)
{
    const uintptr_t position = stack_position();
    const size_t used = position < stack_start ? stack_start - position : position - stack_start;
    const size_t room = stack_size - stack_size / UNCHECKED_SHARE;
    return used < room ? room - used : 0;
}

/* It names the outermost recursion with a fair share of the calls; failing that, the routine that found no room. */
static _Noreturn void overflow(int32_t line)
{
    long maximum = 0;
    for (const struct recursion *recursion = alan_recursions; recursion->rank != NOT_RECURSIVE; recursion++)
        maximum = recursion->calls > maximum ? recursion->calls : maximum;

    int32_t rank = NOT_RECURSIVE;
    for (const struct recursion *recursion = alan_recursions; recursion->rank != NOT_RECURSIVE; recursion++) {
        if (recursion->calls > 0 && recursion->calls * FAIR_SHARE >= maximum && recursion->rank > rank) {
            rank = recursion->rank;
            line = recursion->line;
        }
    }
    alan_fail(STACK_OVERFLOW, line, 0, 0);
}

/* These two have frames of their own, so that their position is beyond the whole of their caller's. */
OWN_FRAME void alan_enter(int recursion)
{
    alan_recursions[recursion].calls++;
    if (alan_recursions[recursion].calls > MAXIMUM_CALLS || stack_left() == 0)
        overflow(alan_recursions[recursion].line);
}

void alan_leave(int recursion)
{
    alan_recursions[recursion].calls--;
}

OWN_FRAME void alan_need_stack(double bytes, int32_t line, int32_t rank)
{
    if (bytes < (double)stack_left())
        return;
    if (rank == HUGE_FRAME)
        alan_fail(STACK_OVERFLOW, line, 0, 0);
    overflow(line);
}

static _Noreturn void *run_program(void *unused)
{
    (void)unused;
    stack_start = stack_position();
    flushes_lines = os_output_is_terminal();
    alan_main();
    flush();
    os_exit(0);
}

/* Only a thread can be given a large stack. Before version 2.34, glibc has threads only with `-pthread`. */
#if defined __APPLE__ || (defined __unix__ && (defined _REENTRANT || !defined __GLIBC__ || __GLIBC_MINOR__ >= 34))
#include <pthread.h>

static void try_thread(void)
{
    pthread_attr_t attributes;
    pthread_t thread;
    const int has_stack = pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, stack_size) == 0;
    if (has_stack && pthread_create(&thread, &attributes, run_program, NULL) == 0)
        pthread_join(thread, NULL);
}
#else
static void try_thread(void)
{
}
#endif

/* The program ends the process, so a thread that returns never started. */
int main(void)
{
    for (; stack_size > SMALLEST_STACK; stack_size /= 2)
        try_thread();
    run_program(NULL);
}
