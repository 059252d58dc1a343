/*
 * The run-time library of compiled programs, as one translation unit: a portable core, and a part for one system.
 * The interpreter has the same library in Execution/Library.cs, and tests hold the two equal.
 *
 * The calling convention
 *
 * Both sides follow the system's C convention. Every name that they share starts with `alan_`.
 *
 *   Start      The runtime owns the entry point. It maps a stack, calls `alan_main` on it, flushes the output and exits.
 *              Runtime/library.h and Runtime/program.h list all that a program defines.
 *   Scalars    An int is an int32_t, a real is a double, and a byte or a character is widened with zeros to a uint32_t.
 *   Arrays     An array is two arguments: its address, and its length in elements.
 *   Strings    An immutable string is the address of a `struct string`. Null is the empty one.
 *   Lines      A routine that can fail takes the line of its call as its last argument.
 *   Errors     A failed check calls `alan_fail`, which never returns, or `alan_raise` if a `try` may catch the error.
 *   Handlers   Code inside a `try` adds 1 to `alan_catchers` for the time of each call. While that is not 0, an error sets
 *              `alan_raised` and returns a result that means nothing. Each caller tests the flag, and returns in turn
 *              or goes to its handler, which clears it.
 *   Callers    A program that defines `alan_sites` links its frames through rbp. The freestanding library is compiled to leave
 *              that register alone, so an error finds the program's frames from anywhere in it.
 *   Overflow   No routine checks the stack. A frame that is larger than a page must touch its pages in order, so that it
 *              cannot step over the guard below the stack.
 *
 * To add a system, write a file that supplies Runtime/system.h, and choose it below. A program in C has another root,
 * Runtime/single-file.c.
 */
#define _GNU_SOURCE

#include "Runtime/library.h"
#include "Runtime/program.h"
#include "Runtime/system.h"

/* Each part uses only those above it. */
#include "Runtime/output.c"
#ifdef ALAN_FREESTANDING
#include "Runtime/callers.c"
#else
#include "Runtime/no-callers.c"
#endif
#include "Runtime/errors.c"
#include "Runtime/input.c"
#include "Runtime/strings.c"
#include "Runtime/reals.c"
#include "Runtime/processor.c"
#include "Runtime/stack.c"

#if defined ALAN_WINDOWS
#include "Runtime/x64-memory.c"
#include "Runtime/windows-x64.c"
#elif defined ALAN_FREESTANDING
#include "Runtime/x64-memory.c"
#include "Runtime/mapped-stack.c"
#include "Runtime/linux-x64.c"
#else
#include "Runtime/mapped-stack.c"
#include "Runtime/hosted.c"
#include "Runtime/posix-files.c"
#include "Runtime/posix.c"
#endif
