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

/* What a run-time error says of a call: the routine and the line that made it; or, with no line, the array that had a bad index. */
struct mention {
    intptr_t name; /* Its offset in `alan_names`. */
    intptr_t line;
    intptr_t calls; /* These two are 0, until an error counts the frames. */
    intptr_t depth;
};

/* A call, by the address to which it returns. */
struct site {
    const char *address;
    struct mention *mention;
};

/* Only a plain build has these. The sites are in the order of their addresses, and a null ends them. The first name is the source's. */
extern const struct site alan_sites[] __attribute__((weak));
extern const char alan_names[] __attribute__((weak));
