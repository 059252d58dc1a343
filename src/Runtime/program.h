/* What a program in machine code defines, beside what library.h asks for. */

/* The same program for any x86-64 processor. If there is one, `alan_main` needs the level x86-64-v3. */
extern void alan_portable_main(void) __attribute__((weak));

/* Where a routine's code is, with its OverflowBlame from the compiler. */
struct routine {
    const char *start;
    const char *end;
    intptr_t line;
    intptr_t rank;
    intptr_t calls; /* 0, until the stack overflows and they are counted. */
};

/* A null start ends the table. */
extern struct routine alan_routines[];
