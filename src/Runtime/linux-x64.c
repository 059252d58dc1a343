/* Linux on x86-64, with no C library. The constants and structures are the kernel's, under its names. */

enum system_call {
    SYS_READ = 0,
    SYS_WRITE = 1,
    SYS_POLL = 7,
    SYS_MMAP = 9,
    SYS_MPROTECT = 10,
    SYS_RT_SIGACTION = 13,
    SYS_IOCTL = 16,
    SYS_MADVISE = 28,
    SYS_SIGALTSTACK = 131,
    SYS_EXIT_GROUP = 231,
};

enum { POLLIN = 1, POLLOUT = 4 };
enum { TCGETS = 0x5401 };
enum { PROT_NONE = 0, PROT_READ = 1, PROT_WRITE = 2 };
enum { MAP_PRIVATE = 0x2, MAP_ANONYMOUS = 0x20, MAP_NORESERVE = 0x4000 };
enum { MADV_HUGEPAGE = 14 };
enum { SIGFPE = 8, SIGSEGV = 11 };
enum { SA_SIGINFO = 0x4, SA_RESTORER = 0x04000000, SA_ONSTACK = 0x08000000 };

struct pollfd {
    int file;
    short wanted;
    short found;
};

struct siginfo {
    int number;
    int error;
    int code;
    const char *address;
};

struct sigaltstack {
    char *start;
    int flags;
    size_t size;
};

struct ucontext {
    unsigned long flags;
    struct ucontext *link;
    struct sigaltstack stack;
    unsigned long before_rbp[10];
    const char *rbp;
    unsigned long before_rip[5];
    const char *rip;
};

typedef void signal_handler(int signal, const struct siginfo *information, const struct ucontext *context);

struct sigaction {
    signal_handler *handler;
    unsigned long flags;
    signal_handler *restorer;
    uint64_t mask;
};

/* Returns a negated errno on failure. The sixth argument is always 0. */
static long system_call(enum system_call number, long first, long second, long third, long fourth, long fifth)
{
    long result = number;
    register long r10 __asm__("r10") = fourth;
    register long r8 __asm__("r8") = fifth;
    register long r9 __asm__("r9") = 0;
    __asm__ volatile("syscall"
                     : "+a"(result)
                     : "D"(first), "S"(second), "d"(third), "r"(r10), "r"(r8), "r"(r9)
                     : "rcx", "r11", "memory");
    return result;
}

static long os_read(void *data, size_t size)
{
    return system_call(SYS_READ, STANDARD_INPUT, (long)data, (long)size, 0, 0);
}

static long os_write(enum file file, const void *data, size_t size)
{
    return system_call(SYS_WRITE, file, (long)data, (long)size, 0, 0);
}

static void os_wait(enum file file, enum readiness wanted)
{
    enum { FOREVER = -1 };
    struct pollfd request = {.file = file, .wanted = wanted == READABLE ? POLLIN : POLLOUT};
    system_call(SYS_POLL, (long)&request, 1, FOREVER, 0, 0);
}

static int os_output_is_terminal(void)
{
    char settings[64];
    return system_call(SYS_IOCTL, STANDARD_OUTPUT, TCGETS, (long)settings, 0, 0) == 0;
}

static char *os_map(size_t size)
{
    enum { NO_FILE = -1 };
    const long flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    const long start = system_call(SYS_MMAP, 0, (long)size, PROT_READ | PROT_WRITE, flags, NO_FILE);
    return start < 0 ? NULL : (char *)start;
}

static void os_protect(void *start, size_t size)
{
    system_call(SYS_MPROTECT, (long)start, (long)size, PROT_NONE, 0, 0);
}

static _Noreturn void os_exit(int status)
{
    for (;;)
        system_call(SYS_EXIT_GROUP, status, 0, 0, 0, 0);
}

/* Starting */

static void on_fault(int signal, const struct siginfo *information, const struct ucontext *context)
{
    (void)signal;
    report_fault(information->address, context->rip, context->rbp);
}

static void catch_faults(void)
{
    const struct sigaltstack alternate = {.start = signal_stack, .size = sizeof signal_stack};
    system_call(SYS_SIGALTSTACK, (long)&alternate, 0, 0, 0, 0);

    /* The kernel insists on a restorer, though the handler never returns to it. */
    const struct sigaction action = {.handler = on_fault, .flags = SA_SIGINFO | SA_ONSTACK | SA_RESTORER, .restorer = on_fault};
    system_call(SYS_RT_SIGACTION, SIGSEGV, (long)&action, 0, sizeof action.mask, 0);
    system_call(SYS_RT_SIGACTION, SIGFPE, (long)&action, 0, sizeof action.mask, 0);
}

/* Large arrays fault less, and miss the TLB less, on huge pages. The kernel may ignore the advice. */
static void advise_huge_pages(void)
{
    enum { HUGE_PAGE = 2 << 20 };
    extern char __bss_start[];
    extern char _end[];
    const long start = ((long)__bss_start + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    const long end = (long)_end / HUGE_PAGE * HUGE_PAGE;
    if (start < end)
        system_call(SYS_MADVISE, start, end - start, MADV_HUGEPAGE, 0, 0);
}

__attribute__((force_align_arg_pointer)) _Noreturn void _start(void)
{
    advise_huge_pages();
    map_stack();
    catch_faults();

    /* A frame pointer of 0 ends a debugger's backtrace. */
    __asm__ volatile("mov %0, %%rsp\n\t"
                     "xor %%ebp, %%ebp\n\t"
                     "call *%1"
                     :
                     : "a"(stack + stack_size), "c"(run_program)
                     : "memory");
    __builtin_unreachable();
}
