/* Memory and the start of a program, on any POSIX system. */
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>

static char *os_map(size_t size)
{
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

static void os_protect(void *start, size_t size)
{
    mprotect(start, size, PROT_NONE);
}

/* Starting. The only portable way onto another stack is a thread. */

static const char *instruction_of(const void *context)
{
#if defined __linux__ && defined __x86_64__
    return (const char *)((const ucontext_t *)context)->uc_mcontext.gregs[REG_RIP];
#elif defined __linux__ && defined __aarch64__
    return (const char *)((const ucontext_t *)context)->uc_mcontext.pc;
#else
    (void)context;
    return NULL;
#endif
}

static void on_fault(int signal, siginfo_t *information, void *context)
{
    (void)signal;
    report_fault(information->si_addr, instruction_of(context), NULL);
}

static void *run_thread(void *unused)
{
    (void)unused;
    const stack_t alternate = {.ss_sp = signal_stack, .ss_size = sizeof signal_stack};
    sigaltstack(&alternate, NULL);
    run_program();
}

static int try_start_thread(pthread_t *thread)
{
    pthread_attr_t attributes;
    return pthread_attr_init(&attributes) == 0
        && pthread_attr_setstack(&attributes, stack, stack_size) == 0
        && pthread_create(thread, &attributes, run_thread, NULL) == 0;
}

int main(void)
{
    const struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    sigaction(SIGFPE, &action, NULL);
    map_stack();

    pthread_t thread;
    if (!try_start_thread(&thread))
        alan_fail(OUT_OF_MEMORY, 1, 0, 0);
    return pthread_join(thread, NULL);
}
