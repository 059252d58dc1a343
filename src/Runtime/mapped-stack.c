/* A stack that the program maps for itself. The entry point calls `map_stack`, and has faults reported on `signal_stack`. */

/* The system supplies this. It makes any access to some pages a fault. */
static void os_protect(void *start, size_t size);

/* The stack on which a fault is reported. */
static char signal_stack[1 << 16];

/* Under a cap on address space, it takes what it can get. */
static void map_stack(void)
{
    char *guard = os_map(GUARD_SIZE + stack_size);
    while (!guard) {
        stack_size /= 2;
        if (stack_size < GUARD_SIZE)
            alan_fail(OUT_OF_MEMORY, 1, 0, 0);
        guard = os_map(GUARD_SIZE + stack_size);
    }
    os_protect(guard, GUARD_SIZE);
    stack = guard + GUARD_SIZE;
}
