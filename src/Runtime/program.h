/* What the compiled program supplies. */
#include <stdint.h>

extern void alan_main(void);

/* The same program for any x86-64 processor. If there is one, `alan_main` needs the level x86-64-v3. */
extern void alan_portable_main(void) __attribute__((weak));

/* As RuntimeError in the compiler. */
enum error {
    ARRAY_OVERRUN = 3,
    BAD_INPUT = 6,
    STACK_OVERFLOW = 8,
    OUT_OF_MEMORY = 9,
    INVALID_OPERATION = 10,
};

/* The message of each error, in which a placeholder stands for a number. */
extern const char *const alan_messages[];

enum placeholder { LINE_PLACEHOLDER = 1, INDEX_PLACEHOLDER = 2, LENGTH_PLACEHOLDER = 3 };

/* Where a routine's code is, with its OverflowBlame from the compiler. */
struct routine {
    const char *start;
    const char *end;
    intptr_t line;
    intptr_t rank;  /* One of those below, or above 0 for a recursion: the further out, the higher. */
    intptr_t calls; /* 0, until the stack overflows and they are counted. */
};

enum rank { HUGE_FRAME = -1, NOT_RECURSIVE = 0 };

/* A null start ends the table. A program may have none. */
extern struct routine alan_routines[] __attribute__((weak));
