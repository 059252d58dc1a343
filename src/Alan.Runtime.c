/*
 * The run-time library of compiled programs.
 *
 * With ALAN_FREESTANDING it needs no C library and runs on Linux x86-64 alone. Without, it runs on POSIX.
 * Only the two sections marked "Platform" differ.
 *
 * An array arrives as its address and length. A routine that can fail also gets the line of its call.
 * The interpreter has the same library in Execution/Library.cs, and tests hold the two equal.
 */
#define _GNU_SOURCE
#include <stddef.h>
#include <stdint.h>

/* What the compiled program supplies. */
extern void alan_main(void);
extern const char *const alan_messages[]; /* By error. Bytes 1, 2 and 3 stand for the line, an index and a length. */

/* Where each routine's code is, with its OverflowBlame from the compiler. A null start ends the table. */
extern struct routine { const char *start, *end; intptr_t line, rank, calls; } alan_routines[] __attribute__((weak));

/* As RuntimeError in the compiler. */
enum error { ARRAY_OVERRUN = 3, BAD_INPUT = 6, STACK_OVERFLOW = 8, OUT_OF_MEMORY = 9 };

enum { EXIT_ERROR = 70, EXIT_CLOSED_PIPE = 141, BUFFER_SIZE = 1 << 16 };

/* Why a read or a write failed: Linux's numbers, negated. */
enum { INTERRUPTED = -4, FAILED = -5, NOT_OPEN = -9, WOULD_BLOCK = -11, CLOSED_PIPE = -32 };

enum readiness { READABLE = 1, WRITABLE = 4 };

#define STACK_SIZE ((size_t)512 << 20)
#define GUARD_SIZE ((size_t)1 << 20)

/* Platform: system calls, which return a negated errno on failure, and the memory routines. */

#ifdef ALAN_FREESTANDING

static long system_call(long number, long a, long b, long c, long d, long e)
{
    register long r10 __asm__("r10") = d, r8 __asm__("r8") = e, r9 __asm__("r9") = 0;
    __asm__ volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9) : "rcx", "r11", "memory");
    return number;
}

static long os_read(void *data, size_t size) { return system_call(0, 0, (long)data, (long)size, 0, 0); }
static long os_write(int file, const void *data, size_t size) { return system_call(1, file, (long)data, (long)size, 0, 0); }
static void os_protect(void *start, size_t size) { system_call(10, (long)start, (long)size, 0, 0, 0); }

static void os_wait(int file, enum readiness wanted)
{
    struct { int file; short wanted, found; } request = {file, (short)wanted, 0};
    system_call(7 /* poll */, (long)&request, 1, -1, 0, 0);
}

static int os_output_is_terminal(void)
{
    char settings[64];
    return system_call(16, 1, 0x5401 /* TCGETS */, (long)settings, 0, 0) == 0;
}

static char *os_map(size_t size)
{
    long start = system_call(9, 0, (long)size, 3 /* read, write */, 0x4022 /* private, anonymous, no reserve */, -1);
    return start < 0 ? NULL : (char *)start;
}

static _Noreturn void os_exit(int status)
{
    for (;;)
        system_call(231, status, 0, 0, 0, 0);
}

typedef char chunk __attribute__((vector_size(16), aligned(1), may_alias));

/* `rep` is quickest on long runs, but slow to start. */
enum { LONG_RUN = 512 };

void *memset(void *target, int value, size_t size)
{
    char *to = target;
    if (size >= LONG_RUN)
        __asm__ volatile("rep stosb" : "+D"(to), "+c"(size) : "a"(value) : "memory");
    for (chunk values = (chunk){0} + (char)value; size >= 16; size -= 16, to += 16)
        *(chunk *)to = values;
    while (size--)
        *to++ = (char)value;
    return target;
}

/* Copies from one to two pieces of a type, which may overlap each other: the first and the last. */
#define MOVE_ENDS(type)                                                       \
    do {                                                                      \
        type first, last;                                                     \
        __builtin_memcpy(&first, from, sizeof first);                         \
        __builtin_memcpy(&last, from + size - sizeof last, sizeof last);      \
        __builtin_memcpy(to, &first, sizeof first);                           \
        __builtin_memcpy(to + size - sizeof last, &last, sizeof last);        \
    } while (0)

static void move_long(char *to, const char *from, size_t size)
{
    chunk first = *(const chunk *)from, last = *(const chunk *)(from + size - 16);
    char *start = to, *end = to + size;
    if ((uintptr_t)to - (uintptr_t)from < size)
        for (; size > 16; size -= 16)
            *(chunk *)(to + size - 16) = *(const chunk *)(from + size - 16);
    else if (size >= LONG_RUN && (uintptr_t)from - (uintptr_t)to >= 64)
        __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(size) : : "memory");
    else
        for (size_t done = 0; done + 16 < size; done += 16)
            *(chunk *)(to + done) = *(const chunk *)(from + done);
    *(chunk *)start = first;
    *(chunk *)(end - 16) = last;
}

static inline void move(char *to, const char *from, size_t size)
{
    if (size > 32)
        move_long(to, from, size);
    else if (size >= 16)
        MOVE_ENDS(chunk);
    else if (size >= 8)
        MOVE_ENDS(uint64_t);
    else if (size >= 4)
        MOVE_ENDS(uint32_t);
    else if (size >= 2)
        MOVE_ENDS(uint16_t);
    else if (size)
        *to = *from;
}

void *memmove(void *target, const void *source, size_t size)
{
    move(target, source, size);
    return target;
}

void *memcpy(void *target, const void *source, size_t size) __attribute__((alias("memmove")));

static inline uint64_t matches(const char *text, char value) { return (uint16_t)__builtin_ia32_pmovmskb128(*(const chunk *)text == value); }

static inline uint64_t line_matches(const char *line, char value)
{
    return matches(line, value) | matches(line + 16, value) << 16 | matches(line + 32, value) << 32 | matches(line + 48, value) << 48;
}

/* The offset of a byte, or the size or more if it is absent. It reads past both ends, but never into another page. */
static inline size_t find(const char *text, char value, size_t size)
{
    uint64_t found;
    if ((uintptr_t)text % 4096 <= 4096 - 16 && (found = matches(text, value)))
        return (size_t)__builtin_ctzll(found);

    size_t skew = (uintptr_t)text % 64, offset = 0;
    if ((found = line_matches(text - skew, value) >> skew))
        return (size_t)__builtin_ctzll(found);
    for (offset = 64 - skew; offset < size; offset += 64)
        if ((found = line_matches(text + offset, value)))
            return offset + (size_t)__builtin_ctzll(found);
    return size;
}

/* LLVM may turn a loop into a call of one of these. */

int memcmp(const void *first, const void *second, size_t size)
{
    const unsigned char *a = first, *b = second;
    for (; size; size--, a++, b++)
        if (*a != *b)
            return *a - *b;
    return 0;
}

int bcmp(const void *first, const void *second, size_t size) __attribute__((alias("memcmp")));

size_t strlen(const char *text)
{
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

size_t wcslen(const wchar_t *text)
{
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

void *memchr(const void *text, int value, size_t size)
{
    const size_t offset = size ? find(text, (char)value, size) : 0;
    return offset < size ? (char *)text + offset : NULL;
}

#else

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static long checked(long result)
{
    if (result >= 0)
        return result;
    switch (errno) {
    case EINTR: return INTERRUPTED;
    case EBADF: return NOT_OPEN;
    case EAGAIN: return WOULD_BLOCK;
    case EPIPE: return CLOSED_PIPE;
    default: return FAILED;
    }
}

static void os_wait(int file, enum readiness wanted) { poll(&(struct pollfd){file, wanted == READABLE ? POLLIN : POLLOUT, 0}, 1, -1); }
static long os_read(void *data, size_t size) { return checked(read(0, data, size)); }
static long os_write(int file, const void *data, size_t size) { return checked(write(file, data, size)); }
static void os_protect(void *start, size_t size) { mprotect(start, size, PROT_NONE); }
static int os_output_is_terminal(void) { return isatty(1); }
static _Noreturn void os_exit(int status) { _exit(status); }

static void move(char *to, const char *from, size_t size) { memmove(to, from, size); }

static size_t find(const char *text, char value, size_t size)
{
    const char *found = memchr(text, value, size);
    return found ? (size_t)(found - text) : size;
}

static char *os_map(size_t size)
{
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

#endif

/* Output */

static char output[BUFFER_SIZE];
static size_t output_length;
static int output_file = 1, flushes_lines;

/* Whether a read or a write should be made again. Whoever shares the file may have made it non-blocking, so this waits. */
static int try_again(long result, int file, enum readiness wanted)
{
    if (result == WOULD_BLOCK)
        os_wait(file, wanted);
    return result == WOULD_BLOCK || result == INTERRUPTED;
}

/* Returns 0, or why it failed. */
static long write_all(int file, const char *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        const long written = os_write(file, data + done, size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (!try_again(written, file, WRITABLE))
            return written;
    }
    return 0;
}

static _Noreturn void give_up(const char *complaint)
{
    write_all(2, complaint, strlen(complaint));
    os_exit(EXIT_ERROR);
}

static void flush(void)
{
    const long failure = write_all(output_file, output, output_length);
    if (failure == CLOSED_PIPE)
        os_exit(EXIT_CLOSED_PIPE);
    if (failure)
        give_up("run-time error: the output cannot be written\n");
    output_length = 0;
}

static void put(const void *data, size_t size)
{
    const char *from = data;
    int ends_line = flushes_lines && size && find(data, '\n', size) < size;
    for (size_t room; size > (room = BUFFER_SIZE - output_length); from += room, size -= room) {
        memcpy(output + output_length, from, room);
        output_length = BUFFER_SIZE;
        flush();
    }
    move(output + output_length, from, size);
    output_length += size;
    if (ends_line)
        flush();
}

void alan_write_char(uint32_t character)
{
    if (output_length == BUFFER_SIZE)
        flush();
    output[output_length++] = (char)character;
    if (flushes_lines && character == '\n')
        flush();
}

/* Writes a number with at least some digits, two at a time. */
static inline void put_digits(uint64_t value, int least)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233343536373839404142434445464748495051525354555657585960616263646566676869707172737475767778798081828384858687888990919293949596979899";
    int count = 1;
    for (uint64_t bound = 10; count < 19 && value >= bound; bound *= 10)
        count++;
    count = count < least ? least : count;
    if (output_length + 20 > BUFFER_SIZE)
        flush();

    char *start = output + output_length;
    output_length += (size_t)count;
    for (; count >= 2; count -= 2, value /= 100)
        __builtin_memcpy(start + count - 2, pairs + 2 * (value % 100), 2);
    if (count)
        *start = (char)('0' + value);
}

void alan_write_integer(int32_t value)
{
    if (value < 0)
        alan_write_char('-');
    put_digits(value < 0 ? 0u - (uint32_t)value : (uint32_t)value, 1);
}

void alan_write_byte(uint32_t value) { put_digits(value, 1); }

void alan_write_line(int32_t value)
{
    alan_write_integer(value);
    alan_write_char('\n');
}

void alan_write_result(int32_t value)
{
    put("Result: ", 8);
    alan_write_line(value);
}

/* Errors */

/* How many `try` blocks are waiting for a call to return, and whether an error is on its way to one. */
int32_t alan_catchers, alan_raised;

_Noreturn void alan_fail(int32_t error, int32_t line, int32_t index, int32_t length)
{
    flush();
    output_file = 2;
    for (const char *at = alan_messages[error]; *at; at++) {
        if (*at > 0 && *at <= 3)
            alan_write_integer(*at == 1 ? line : *at == 2 ? index : length);
        else
            alan_write_char((unsigned char)*at);
    }
    alan_write_char('\n');
    flush();
    os_exit(EXIT_ERROR);
}

/* Returns only if there is a handler, to which the compiled code then unwinds. */
int32_t alan_raise(int32_t error, int32_t line, int32_t index, int32_t length)
{
    if (!alan_catchers)
        alan_fail(error, line, index, length);
    alan_raised = 1;
    return 0;
}

/* Input */

enum { END = -1 };

static unsigned char input[BUFFER_SIZE];
static long input_position, input_length;

/* A terminal can be read again after Ctrl-D, but the first end is final. An input that was never open is empty. */
static int refill(void)
{
    static int has_ended;
    if (has_ended)
        return END;

    flush();
    do
        input_length = os_read(input, BUFFER_SIZE);
    while (try_again(input_length, 0, READABLE));
    if (input_length < 0 && input_length != NOT_OPEN)
        give_up("run-time error: the input cannot be read\n");

    input_position = 0;
    has_ended = input_length <= 0;
    return has_ended ? END : input[0];
}

static inline int peek(void) { return input_position < input_length ? input[input_position] : refill(); }

static inline int next(void)
{
    int character = peek();
    input_position += character != END;
    return character;
}

static inline int is_blank(int c) { return c == ' ' || c == '\t' || c == '\r'; }
static inline int is_space(int c) { return is_blank(c) || c == '\n'; }
static inline int is_digit(int c) { return c >= '0' && c <= '9'; }

/* Skips white space and a sign, and returns whether that was a minus. */
static inline int skip_to_digits(void)
{
    while (is_space(peek()))
        next();
    return (peek() == '+' || peek() == '-') && next() == '-';
}

/* Consumes the rest of a word, and returns whether there was none. */
static int ends_word(void)
{
    int was_over = 1;
    for (int c; (c = peek()) != END && !is_space(c); was_over = 0)
        next();
    return was_over;
}

int32_t alan_read_integer(void)
{
    int is_negative = skip_to_digits(), c;
    uint32_t value = 0;
    for (; is_digit(c = peek()); input_position++)
        value = value * 10 + (uint32_t)(c - '0');
    for (; is_blank(c); c = peek())
        input_position++;
    input_position += c == '\n';
    return (int32_t)(is_negative ? 0u - value : value);
}

uint32_t alan_read_byte(void) { return (uint8_t)alan_read_integer(); }

uint32_t alan_read_char(void)
{
    int character = next();
    return character == END ? 0 : (uint32_t)character;
}

int32_t alan_scan_integer(int32_t line)
{
    int is_negative = skip_to_digits(), has_digits = is_digit(peek());
    int64_t value = 0, limit = (int64_t)INT32_MAX + is_negative;
    for (; is_digit(peek()); next())
        value = value > limit ? value : value * 10 + (peek() - '0');
    if (!ends_word() || !has_digits || value > limit)
        return alan_raise(BAD_INPUT, line, 0, 0);
    return (int32_t)(is_negative ? -value : value);
}

uint32_t alan_scan_char(int32_t line) { return (uint32_t)(peek() == END ? alan_raise(BAD_INPUT, line, 0, 0) : next()); }

/* Strings in arrays of bytes */

static int32_t overrun(int32_t length, int32_t line) { return alan_raise(ARRAY_OVERRUN, line, 0, length); }

/* The length of a string, or -1 after raising an error. */
static inline int32_t measure(const char *text, int32_t length, int32_t line)
{
    size_t size = find(text, 0, (size_t)length);
    return size < (size_t)length ? (int32_t)size : overrun(length, line) - 1;
}

int32_t alan_strlen(const char *text, int32_t length, int32_t line) { return measure(text, length, line); }

void alan_write_bytes(const char *text, int32_t length, int32_t line)
{
    int32_t size = measure(text, length, line);
    if (size > 0)
        put(text, (size_t)size);
}

/* For a literal, whose length the compiler knows. */
void alan_write_known(const char *text, int32_t size) { put(text, (size_t)size); }

void alan_read_bytes(int32_t most, char *text, int32_t length, int32_t line)
{
    for (int32_t stored = 0; stored < most; stored++) {
        if (stored == length) {
            overrun(length, line);
            return;
        }
        int character = stored == most - 1 ? END : next();
        int is_over = character == END || character == '\n';
        text[stored] = is_over ? 0 : (char)character;
        if (is_over)
            return;
    }
}

int32_t alan_strcmp(const char *a, int32_t a_length, const char *b, int32_t b_length, int32_t line)
{
    int32_t shorter = a_length < b_length ? a_length : b_length, i = 0;
#ifdef ALAN_FREESTANDING
    for (unsigned stops; i + 16 <= shorter; i += 16) {
        stops = (unsigned)__builtin_ia32_pmovmskb128(*(const chunk *)(a + i) != *(const chunk *)(b + i)) | (unsigned)matches(a + i, 0);
        if (stops) {
            i += __builtin_ctz(stops);
            break;
        }
    }
#endif
    for (; i < shorter; i++)
        if (a[i] != b[i] || !a[i])
            return ((unsigned char)a[i] > (unsigned char)b[i]) - ((unsigned char)a[i] < (unsigned char)b[i]);
    return overrun(shorter, line);
}

static inline void copy_string(char *target, int32_t length, int32_t offset, const char *source, int32_t source_length, int32_t line)
{
    int32_t size = offset < 0 ? -1 : measure(source, source_length, line);
    if (size >= length - offset)
        overrun(length, line);
    else if (size >= 0)
        move(target + offset, source, (size_t)size + 1);
}

void alan_strcpy(char *target, int32_t length, const char *source, int32_t source_length, int32_t line)
{
    copy_string(target, length, 0, source, source_length, line);
}

void alan_strcat(char *target, int32_t length, const char *source, int32_t source_length, int32_t line)
{
    copy_string(target, length, measure(target, length, line), source, source_length, line);
}

/* Immutable strings, which are never freed. Null is the empty one. */

struct string { int32_t length; char bytes[]; };

void alan_write_string(const struct string *text)
{
    if (text)
        put(text->bytes, (size_t)text->length);
}

int32_t alan_compare_strings(const struct string *a, const struct string *b)
{
    int32_t a_length = a ? a->length : 0, b_length = b ? b->length : 0, shorter = a_length < b_length ? a_length : b_length;
    int order = shorter ? memcmp(a->bytes, b->bytes, (size_t)shorter) : 0;
    return order ? order : a_length - b_length;
}

const struct string *alan_scan_string(int32_t line)
{
    static char *heap;
    static size_t room;
    if (peek() == END) {
        alan_raise(BAD_INPUT, line, 0, 0);
        return NULL;
    }

    /* The string grows at the end of the heap, and moves to a larger one when it must. */
    size_t size = sizeof(struct string);
    for (int character; (character = next()) != END && character != '\n'; heap[size++] = (char)character) {
        if (size + sizeof(struct string) < room)
            continue;
        char *larger = size < INT32_MAX / 2 ? os_map(room = 2 * size + BUFFER_SIZE) : NULL;
        if (!larger)
            alan_fail(OUT_OF_MEMORY, line, 0, 0);
        heap = size > sizeof(struct string) ? memcpy(larger, heap, size) : larger;
    }
    if (size == sizeof(struct string))
        return NULL;

    struct string *text = (struct string *)(void *)heap;
    text->length = (int32_t)(size - sizeof(struct string));
    size = (size + 3) & ~(size_t)3;
    heap += size;
    room -= size;
    return text;
}

/* Reals. Each step is as the definition of Zeno gives it, so that every engine prints the same digits. */

static inline int is_finite(double x) { return x - x == 0; }

double alan_truncate(double x) { return __builtin_fabs(x) < 0x1p52 ? __builtin_copysign((double)(int64_t)x, x) : x; }

/* The exact remainder: each subtraction is of a number within a factor of two, and so is not rounded. */
double alan_remainder(double x, double y)
{
    double rest = __builtin_fabs(x), unit = __builtin_fabs(y), part = unit;
    if (!is_finite(x) || y != y || y == 0)
        return __builtin_nan("");
    while (part * 2 <= rest)
        part *= 2;
    for (; rest >= unit; part /= 2)
        rest -= rest >= part ? part : 0;
    return __builtin_copysign(rest, x);
}

void alan_write_real(double x)
{
    if (x < 0)
        alan_write_char('-');
    if (!is_finite(x)) {
        put(x != x ? "nan" : "inf", 3);
        return;
    }

    double size = __builtin_fabs(x);
    uint64_t exponent = 0;
    for (int is_huge = size >= 1e18; is_huge && size >= 9.9999995; exponent++)
        size /= 10;
    int64_t whole = (int64_t)size, fraction = ((int64_t)((size - (double)whole) * 2000000.0) + 1) / 2;
    put_digits((uint64_t)(whole + fraction / 1000000), 1);
    alan_write_char('.');
    put_digits((uint64_t)(fraction % 1000000), 6);
    if (exponent) {
        put("e+", 2);
        put_digits(exponent, 1);
    }
}

double alan_scan_real(int32_t line)
{
    int is_negative = skip_to_digits(), is_valid = is_digit(peek());
    double digits = 0, scale = 1;
    while (is_digit(peek()))
        digits = digits * 10 + (next() - '0');
    if (peek() == '.') {
        next();
        for (is_valid &= is_digit(peek()); is_digit(peek()); scale *= 10)
            digits = digits * 10 + (next() - '0');
    }
    if (!ends_word() || !is_valid || !is_finite(digits / scale))
        return alan_raise(BAD_INPUT, line, 0, 0);
    return is_negative ? -(digits / scale) : digits / scale;
}

/* The stack. Running into the guard below it is a signal, so calls pay nothing for the check. */

static char *stack, signal_stack[1 << 16];
static size_t stack_size = STACK_SIZE;

/* Under a cap on address space, it takes what it can get. */
static void map_stack(void)
{
    while (!(stack = os_map(stack_size + GUARD_SIZE)))
        if ((stack_size /= 2) < GUARD_SIZE)
            alan_fail(OUT_OF_MEMORY, 1, 0, 0);
    os_protect(stack, GUARD_SIZE);
    stack += GUARD_SIZE;
}

/* As OverflowBlame in the compiler. */
enum { NOT_RECURSIVE = 0, HUGE_FRAME = -1, CALLS_COUNTED = 1 << 16, FAIR_SHARE = 8 };

static struct routine *routine_at(const char *code)
{
    for (struct routine *routine = alan_routines; routine && routine->start; routine++)
        if (code >= routine->start && code <= routine->end)
            return routine;
    return NULL;
}

/* Counts the latest calls of recursive routines, by the words of the stack that look like return addresses. Returns the most. */
static intptr_t count_calls(void)
{
    const char *first = (const char *)UINTPTR_MAX, *last = NULL;
    for (const struct routine *routine = alan_routines; routine && routine->start; routine++) {
        if (routine->rank > NOT_RECURSIVE) {
            first = routine->start < first ? routine->start : first;
            last = routine->end > last ? routine->end : last;
        }
    }

    const char *const *word = (const char *const *)(void *)stack, *const *end = word + stack_size / sizeof *word;
    intptr_t greatest = 0;
    for (int counted = 0; last && word < end && counted < CALLS_COUNTED; word++) {
        struct routine *routine = *word > first && *word <= last ? routine_at(*word) : NULL;
        if (!routine || routine->rank <= NOT_RECURSIVE)
            continue;
        counted++;
        routine->calls++;
        greatest = routine->calls > greatest ? routine->calls : greatest;
    }
    return greatest;
}

/* Of the recursions with a fair share of the calls, the outermost; null if there is none. */
static const struct routine *find_recursion(void)
{
    const intptr_t greatest = count_calls();
    const struct routine *outermost = NULL;
    for (const struct routine *routine = alan_routines; greatest && routine->start; routine++)
        if (routine->calls * FAIR_SHARE >= greatest && (!outermost || routine->rank > outermost->rank))
            outermost = routine;
    return outermost;
}

static const struct routine *blame_overflow(const struct routine *last)
{
    enum { DEEPEST_LIBRARY_CALL = 512 };
    const struct routine *recursion = last && last->rank == HUGE_FRAME ? NULL : find_recursion();
    if (recursion)
        return recursion;

    /* If the fault struck inside this library, its caller is on the stack. */
    for (size_t i = 0; !last && i < DEEPEST_LIBRARY_CALL; i++)
        last = routine_at(((const char **)(void *)stack)[i]);
    return last;
}

/* Reports a fault at an address, by some code. */
static _Noreturn void report_fault(const char *address, const char *code)
{
    enum { INVALID_OPERATION = 10 };
    const int is_overflow = address >= stack - GUARD_SIZE && address < stack;
    const struct routine *routine = is_overflow ? blame_overflow(routine_at(code)) : routine_at(code);
    alan_fail(is_overflow ? STACK_OVERFLOW : INVALID_OPERATION, routine ? (int32_t)routine->line : 1, 0, 0);
}

static _Noreturn void run(void)
{
    flushes_lines = os_output_is_terminal();
    alan_main();
    flush();
    os_exit(0);
}

/* Platform: starting the program on its stack. */

#ifdef ALAN_FREESTANDING

static void on_fault(int signal, const char *const *information, const char *const *context)
{
    (void)signal;
    report_fault(information[2] /* si_addr */, context[21] /* rip */);
}

/* Large arrays fault less, and miss the TLB less, on huge pages. The kernel may ignore the advice. */
static void advise_huge_pages(void)
{
    extern char __bss_start[], _end[];
    const long huge = 2 << 20, start = ((long)__bss_start + huge - 1) & -huge, end = (long)_end & -huge;
    if (start < end)
        system_call(28, start, end - start, 14 /* MADV_HUGEPAGE */, 0, 0);
}

__attribute__((force_align_arg_pointer)) _Noreturn void _start(void)
{
    advise_huge_pages();
    const long alternate[] = {(long)signal_stack, 0, sizeof signal_stack};
    const long action[] = {(long)on_fault, 0x0C000004 /* on the alternate stack, with a restorer and information */, (long)on_fault, 0};
    map_stack();
    system_call(131, (long)alternate, 0, 0, 0, 0);
    system_call(13, 11 /* SIGSEGV */, (long)action, 0, 8, 0);
    system_call(13, 8 /* SIGFPE */, (long)action, 0, 8, 0);
    __asm__ volatile("mov %0, %%rsp\n\txor %%ebp, %%ebp\n\tcall *%1" : : "a"(stack + stack_size), "c"(run) : "memory");
    __builtin_unreachable();
}

#else

static void on_fault(int signal, siginfo_t *information, void *context)
{
    (void)signal;
#if defined __linux__ && defined __x86_64__
    report_fault(information->si_addr, (const char *)((ucontext_t *)context)->uc_mcontext.gregs[REG_RIP]);
#else
    (void)context;
    report_fault(information->si_addr, NULL);
#endif
}

static void *start(void *unused)
{
    (void)unused;
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    run();
}

int main(void)
{
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    sigaction(SIGFPE, &action, NULL);
    map_stack();

    pthread_t thread;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, stack_size) || pthread_create(&thread, &attributes, start, NULL))
        alan_fail(OUT_OF_MEMORY, 1, 0, 0);
    return pthread_join(thread, NULL);
}

#endif
