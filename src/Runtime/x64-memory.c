/* The routines on bytes that a C library would have, for x86-64. They work on chunks, each of which fills an SSE register. */

enum { CHUNK = 16, CACHE_LINE = 64, PAGE = 4096 };

/* `rep` is quickest on long runs, but slow to start. */
enum { LONG_RUN = 512 };

typedef char chunk __attribute__((vector_size(CHUNK), aligned(1), may_alias));

static inline chunk load(const char *from) { return *(const chunk *)from; }
static inline void store(char *to, chunk bytes) { *(chunk *)to = bytes; }

/* Copying */

/* Copies one to two times the size of a type as two pieces, the first and the last, which may overlap each other. */
#define MOVE_ENDS(type, to, from, size)                                      \
    do {                                                                     \
        type first;                                                          \
        type last;                                                           \
        __builtin_memcpy(&first, from, sizeof first);                        \
        __builtin_memcpy(&last, from + size - sizeof last, sizeof last);     \
        __builtin_memcpy(to, &first, sizeof first);                          \
        __builtin_memcpy(to + size - sizeof last, &last, sizeof last);       \
    } while (0)

static void move_long(char *to, const char *from, size_t size)
{
    /* The loops leave out a part of a chunk at one end. Both ends are read before anything can overwrite them. */
    const chunk first = load(from);
    const chunk last = load(from + size - CHUNK);

    /* As unsigned numbers, a negative distance is a huge one. */
    const int starts_inside_source = (uintptr_t)to - (uintptr_t)from < size;
    const int is_just_below_source = (uintptr_t)from - (uintptr_t)to < CACHE_LINE;
    if (starts_inside_source) {
        for (size_t rest = size; rest > CHUNK; rest -= CHUNK)
            store(to + rest - CHUNK, load(from + rest - CHUNK));
    } else if (size >= LONG_RUN && !is_just_below_source) {
        __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(size) : : "memory");
        return;
    } else {
        for (size_t done = 0; done + CHUNK < size; done += CHUNK)
            store(to + done, load(from + done));
    }

    store(to, first);
    store(to + size - CHUNK, last);
}

static inline void move(char *to, const char *from, size_t size)
{
    if (size > 2 * CHUNK)
        move_long(to, from, size);
    else if (size >= CHUNK)
        MOVE_ENDS(chunk, to, from, size);
    else if (size >= sizeof(uint64_t))
        MOVE_ENDS(uint64_t, to, from, size);
    else if (size >= sizeof(uint32_t))
        MOVE_ENDS(uint32_t, to, from, size);
    else if (size >= sizeof(uint16_t))
        MOVE_ENDS(uint16_t, to, from, size);
    else if (size == 1)
        *to = *from;
}

/* Searching. A mask has a bit for each byte, the first byte's being the lowest. */

static inline uint64_t mask_of(chunk comparison) { return (uint16_t)__builtin_ia32_pmovmskb128(comparison); }
static inline size_t first_in(uint64_t mask) { return (size_t)__builtin_ctzll(mask); }

static inline uint64_t matches_in_chunk(const char *text, char value)
{
    return mask_of(load(text) == value);
}

static inline uint64_t matches_in_line(const char *line, char value)
{
    return matches_in_chunk(line, value)
        | matches_in_chunk(line + CHUNK, value) << CHUNK
        | matches_in_chunk(line + 2 * CHUNK, value) << 2 * CHUNK
        | matches_in_chunk(line + 3 * CHUNK, value) << 3 * CHUNK;
}

/* It reads past both ends of the text, but never into another page. */
static inline size_t find(const char *text, char value, size_t size)
{
    const int page_holds_chunk = (uintptr_t)text % PAGE <= PAGE - CHUNK;
    if (page_holds_chunk) {
        const uint64_t in_first_chunk = matches_in_chunk(text, value);
        if (in_first_chunk)
            return first_in(in_first_chunk);
    }

    const size_t skew = (uintptr_t)text % CACHE_LINE;
    const uint64_t in_first_line = matches_in_line(text - skew, value) >> skew;
    if (in_first_line)
        return first_in(in_first_line);

    for (size_t offset = CACHE_LINE - skew; offset < size; offset += CACHE_LINE) {
        const uint64_t in_line = matches_in_line(text + offset, value);
        if (in_line)
            return offset + first_in(in_line);
    }
    return size;
}

static inline int32_t skip_equal(const char *first, const char *second, int32_t size)
{
    int32_t done = 0;
    for (; done + CHUNK <= size; done += CHUNK) {
        const uint64_t differences = mask_of(load(first + done) != load(second + done));
        const uint64_t stops = differences | matches_in_chunk(first + done, 0);
        if (stops)
            return done + (int32_t)first_in(stops);
    }
    return done;
}

/* LLVM may turn a loop, or the copy of an array, into a call of any of these. */

void *memset(void *target, int value, size_t size)
{
    char *to = target;
    if (size >= LONG_RUN) {
        __asm__ volatile("rep stosb" : "+D"(to), "+c"(size) : "a"(value) : "memory");
        return target;
    }

    const chunk values = (chunk){0} + (char)value;
    for (; size >= CHUNK; size -= CHUNK) {
        store(to, values);
        to += CHUNK;
    }
    for (size_t i = 0; i < size; i++)
        to[i] = (char)value;
    return target;
}

void *memmove(void *target, const void *source, size_t size)
{
    move(target, source, size);
    return target;
}

void *memcpy(void *target, const void *source, size_t size) __attribute__((alias("memmove")));

int memcmp(const void *first, const void *second, size_t size)
{
    const unsigned char *left = first;
    const unsigned char *right = second;
    for (size_t i = 0; i < size; i++) {
        if (left[i] != right[i])
            return left[i] - right[i];
    }
    return 0;
}

int bcmp(const void *first, const void *second, size_t size) __attribute__((alias("memcmp")));

void *memchr(const void *text, int value, size_t size)
{
    if (size == 0)
        return NULL;
    const size_t offset = find(text, (char)value, size);
    return offset < size ? (char *)text + offset : NULL;
}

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
