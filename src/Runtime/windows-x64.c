/*
 * Windows on x86-64, with kernel32 alone. The program and this library keep the calling convention of Linux, so that a compiler for
 * Linux can build them; only calls to and from the system use that of Windows. The constants and structures go by the system's names.
 */

#define WINAPI __attribute__((ms_abi))

/* The linker puts each function's address in the word of this name, and asks the loader for those that are used. */
#define IMPORT(result, name, ...) extern result(WINAPI *name)(__VA_ARGS__) __asm__("__imp_" #name)

enum { STD_INPUT_HANDLE = -10, STD_OUTPUT_HANDLE = -11, STD_ERROR_HANDLE = -12 };
enum { ERROR_ACCESS_DENIED = 5, ERROR_INVALID_HANDLE = 6, ERROR_HANDLE_EOF = 38, ERROR_BROKEN_PIPE = 109, ERROR_NO_DATA = 232 };
enum { ERROR_PIPE_NOT_CONNECTED = 233 };
enum { MEM_COMMIT = 0x1000, MEM_RESERVE = 0x2000, PAGE_READWRITE = 4 };
enum { EXCEPTION_CONTINUE_SEARCH = 0 };

#define EXCEPTION_ACCESS_VIOLATION 0xC0000005u
#define EXCEPTION_INT_DIVIDE_BY_ZERO 0xC0000094u
#define EXCEPTION_INT_OVERFLOW 0xC0000095u
#define EXCEPTION_STACK_OVERFLOW 0xC00000FDu

struct context {
    char before_rsp[0x98];
    char *rsp;
    const char *rbp;
    char before_rip[0x50];
    const char *rip;
};

/* A record starts with the exception's code. */
struct exception_pointers {
    const uint32_t *record;
    const struct context *context;
};

typedef WINAPI int32_t exception_handler(const struct exception_pointers *exception);

IMPORT(void *, GetStdHandle, int32_t which);
IMPORT(int32_t, ReadFile, void *file, void *data, uint32_t size, uint32_t *count, void *overlapped);
IMPORT(int32_t, WriteFile, void *file, const void *data, uint32_t size, uint32_t *count, void *overlapped);
IMPORT(int32_t, GetConsoleMode, void *file, uint32_t *mode);
IMPORT(uint32_t, GetLastError, void);
IMPORT(void *, VirtualAlloc, void *address, size_t size, uint32_t type, uint32_t protection);
IMPORT(void *, AddVectoredExceptionHandler, uint32_t is_first, exception_handler *handler);
IMPORT(int32_t, SetThreadStackGuarantee, uint32_t *size);
IMPORT(void, ExitProcess, uint32_t status);
IMPORT(int32_t, TerminateProcess, intptr_t process, uint32_t status);

/* A pipe whose writer has gone is at its end. */
static long read_bytes(char *data, size_t size)
{
    uint32_t count = 0;
    if (ReadFile(GetStdHandle(STD_INPUT_HANDLE), data, (uint32_t)size, &count, NULL))
        return count;

    const uint32_t error = GetLastError();
    if (error == ERROR_BROKEN_PIPE || error == ERROR_HANDLE_EOF)
        return 0;
    return error == ERROR_INVALID_HANDLE || error == ERROR_ACCESS_DENIED ? NOT_OPEN : FAILED;
}

/* A line that ends in CR LF is given as if it ended in LF. So a CR at the end of a read waits for the next. */
static long os_read(void *data, size_t size)
{
    static int holds_return;
    char *bytes = data;
    long kept = 0;
    while (kept == 0) {
        const long held = holds_return;
        bytes[0] = '\r';
        const long count = read_bytes(bytes + held, size - (size_t)held);
        holds_return = 0;
        if (count <= 0)
            return held ? held : count;

        const long end = held + count;
        holds_return = bytes[end - 1] == '\r';
        for (long i = 0; i < end - holds_return; i++) {
            if (bytes[i] != '\r' || bytes[i + 1] != '\n')
                bytes[kept++] = bytes[i];
        }
    }
    return kept;
}

static long os_write(enum file file, const void *data, size_t size)
{
    uint32_t count = 0;
    if (WriteFile(GetStdHandle(file == STANDARD_ERROR ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE), data, (uint32_t)size, &count, NULL))
        return count;

    const uint32_t error = GetLastError();
    return error == ERROR_BROKEN_PIPE || error == ERROR_NO_DATA || error == ERROR_PIPE_NOT_CONNECTED ? CLOSED_PIPE : FAILED;
}

/* These handles block. */
static void os_wait(enum file file, enum readiness wanted)
{
    (void)file;
    (void)wanted;
}

static int os_output_is_terminal(void)
{
    uint32_t mode;
    return GetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), &mode) != 0;
}

static char *os_map(size_t size)
{
    return VirtualAlloc(NULL, size, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE);
}

/* An orderly exit runs the system's libraries, for which a full stack may have no room. */
static int is_stack_full;

static _Noreturn void os_exit(int status)
{
    enum { CURRENT_PROCESS = -1 };
    if (is_stack_full)
        TerminateProcess(CURRENT_PROCESS, (uint32_t)status);
    for (;;)
        ExitProcess((uint32_t)status);
}

/*
 * Starting. Windows checks the stack pointer against the thread's own limits, so the program stays on the stack that the loader made.
 * The file's header asks for a large one.
 */

static char *stack_top;

/* A vectored handler is called before any frame is unwound, so the program needs no tables for that. */
static WINAPI int32_t on_exception(const struct exception_pointers *exception)
{
    const uint32_t code = *exception->record;
    const char *instruction = exception->context->rip;
    stack = exception->context->rsp;
    stack_size = (size_t)(stack_top - stack);
    is_stack_full = code == EXCEPTION_STACK_OVERFLOW;
    if (is_stack_full)
        report_fault(stack - 1, instruction, exception->context->rbp);

    /* The system's own code may raise such an exception, and handle it. */
    const int is_fault = code == EXCEPTION_ACCESS_VIOLATION || code == EXCEPTION_INT_DIVIDE_BY_ZERO || code == EXCEPTION_INT_OVERFLOW;
    if (is_fault && routine_at(instruction))
        report_fault(NULL, instruction, exception->context->rbp);
    return EXCEPTION_CONTINUE_SEARCH;
}

WINAPI _Noreturn void _start(void)
{
    uint32_t room_for_handler = 128 << 10;
    stack_top = __builtin_frame_address(0);
    SetThreadStackGuarantee(&room_for_handler);
    AddVectoredExceptionHandler(1, on_exception);
    run_program();
}
