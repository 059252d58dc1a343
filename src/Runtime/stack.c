/* The stack. Running into the guard below it is a fault, so calls pay nothing for the check. */

/* A system's entry point has faults sent to `report_fault`, and calls `run_program` on a large stack. */

enum { STACK_SIZE = 512 << 20, GUARD_SIZE = 1 << 20 };

/* Its lowest address. It grows down from `stack + stack_size`. */
static char *stack;
static size_t stack_size = STACK_SIZE;

static _Noreturn void run_program(void)
{
    flushes_lines = os_output_is_terminal();
    end_traces_at(CURRENT_FRAME);
    choose_main()();
    flush();
    os_exit(0);
}

/* As OverflowBlame in the compiler. */
enum { CALLS_COUNTED = 1 << 16, FAIR_SHARE = 8 };

/* A word of the stack, from its lowest address, read as if it were a return address. */
static const char *stack_word(size_t index)
{
    return ((const char *const *)(void *)stack)[index];
}

static struct routine *routine_at(const char *code)
{
    for (struct routine *routine = alan_routines; routine->start; routine++) {
        if (code >= routine->start && code <= routine->end)
            return routine;
    }
    return NULL;
}

struct span {
    const char *start;
    const char *end;
};

/* The addresses between which all recursive routines lie. The end is null if there are none. */
static struct span span_of_recursions(void)
{
    struct span span = {(const char *)UINTPTR_MAX, NULL};
    for (const struct routine *routine = alan_routines; routine->start; routine++) {
        if (routine->rank <= NOT_RECURSIVE)
            continue;
        if (routine->start < span.start)
            span.start = routine->start;
        if (routine->end > span.end)
            span.end = routine->end;
    }
    return span;
}

/* Counts the latest calls of each recursive routine, by the words that look like return addresses. Returns the maximum. */
static intptr_t count_calls(void)
{
    const struct span recursions = span_of_recursions();
    if (!recursions.end)
        return 0;

    const size_t words = stack_size / sizeof(const char *);
    intptr_t maximum = 0;
    int counted = 0;
    for (size_t i = 0; i < words && counted < CALLS_COUNTED; i++) {
        const char *word = stack_word(i);
        if (word <= recursions.start || word > recursions.end)
            continue;

        struct routine *routine = routine_at(word);
        if (!routine || routine->rank <= NOT_RECURSIVE)
            continue;

        counted++;
        routine->calls++;
        if (routine->calls > maximum)
            maximum = routine->calls;
    }
    return maximum;
}

/* Of the recursions with a fair share of the calls, the outermost; null if there is none. */
static const struct routine *find_recursion(void)
{
    const intptr_t maximum = count_calls();
    if (maximum == 0)
        return NULL;

    const struct routine *outermost = NULL;
    for (const struct routine *routine = alan_routines; routine->start; routine++) {
        const int has_fair_share = routine->calls * FAIR_SHARE >= maximum;
        if (has_fair_share && (!outermost || routine->rank > outermost->rank))
            outermost = routine;
    }
    return outermost;
}

/* The routine that called this library, when the stack is full. */
static const struct routine *find_caller(void)
{
    enum { DEEPEST_LIBRARY_CALL = 512 };
    for (size_t i = 0; i < DEEPEST_LIBRARY_CALL; i++) {
        const struct routine *caller = routine_at(stack_word(i));
        if (caller)
            return caller;
    }
    return NULL;
}

/* `running` is null if the fault struck inside this library. */
static const struct routine *blame_overflow(const struct routine *running)
{
    if (running && running->rank == HUGE_FRAME)
        return running;

    const struct routine *recursion = find_recursion();
    if (recursion)
        return recursion;
    return running ? running : find_caller();
}

static _Noreturn void fail_in(const struct routine *routine, enum error error)
{
    alan_fail(error, routine ? (int32_t)routine->line : 1, 0, 0);
}

/* Reports a fault at an address, by the instruction at `code` in some frame. Those two are null if the system does not say. */
static _Noreturn void report_fault(const char *address, const char *code, const char *frame)
{
    const struct routine *running = routine_at(code);
    start_trace_at_fault(frame, stack);
    const int is_in_guard = address >= stack - GUARD_SIZE && address < stack;
    if (!is_in_guard)
        fail_in(running, INVALID_OPERATION);

    const struct routine *blamed = blame_overflow(running);
    const int is_further_out = blamed && blamed != running && blamed->rank > NOT_RECURSIVE;
    trace_overflow(is_further_out ? blamed : NULL);
    fail_in(blamed, STACK_OVERFLOW);
}
