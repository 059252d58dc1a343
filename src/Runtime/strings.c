/* Strings in arrays of bytes, which end at a 0. */

enum { NO_END = -1 };

static int32_t overrun(int32_t length, int32_t line)
{
    return alan_raise(ARRAY_OVERRUN, line, 0, length);
}

/* The length of a string, or NO_END after raising an error. */
static inline int32_t measure(const char *text, int32_t length, int32_t line)
{
    const size_t size = find(text, 0, (size_t)length);
    if (size < (size_t)length)
        return (int32_t)size;
    overrun(length, line);
    return NO_END;
}

int32_t alan_strlen(const char *text, int32_t length, int32_t line)
{
    return measure(text, length, line);
}

void alan_write_bytes(const char *text, int32_t length, int32_t line)
{
    const int32_t size = measure(text, length, line);
    if (size > 0)
        put(text, (size_t)size);
}

/* For a literal, whose length the compiler knows. */
void alan_write_known(const char *text, int32_t size)
{
    put(text, (size_t)size);
}

/* Reads a line, or as much of it as fits in `room` bytes with its 0. */
void alan_read_bytes(int32_t room, char *text, int32_t length, int32_t line)
{
    for (int32_t stored = 0; stored < room; stored++) {
        if (stored == length) {
            overrun(length, line);
            return;
        }

        const int character = stored == room - 1 ? END : next();
        if (character == END || character == '\n') {
            text[stored] = 0;
            return;
        }
        text[stored] = (char)character;
    }
}

int32_t alan_strcmp(const char *first, int32_t first_length, const char *second, int32_t second_length, int32_t line)
{
    const int32_t shorter = first_length < second_length ? first_length : second_length;
    for (int32_t i = skip_equal(first, second, shorter); i < shorter; i++) {
        const unsigned char left = (unsigned char)first[i];
        const unsigned char right = (unsigned char)second[i];
        if (left != right || left == 0)
            return (left > right) - (left < right);
    }
    return overrun(shorter, line);
}

static inline void copy_string(char *target, int32_t length, int32_t offset, const char *source, int32_t source_length, int32_t line)
{
    const int32_t size = measure(source, source_length, line);
    if (size == NO_END)
        return;
    if (size >= length - offset)
        overrun(length, line);
    else
        move(target + offset, source, (size_t)size + 1);
}

void alan_strcpy(char *target, int32_t length, const char *source, int32_t source_length, int32_t line)
{
    copy_string(target, length, 0, source, source_length, line);
}

void alan_strcat(char *target, int32_t length, const char *source, int32_t source_length, int32_t line)
{
    const int32_t end = measure(target, length, line);
    if (end != NO_END)
        copy_string(target, length, end, source, source_length, line);
}

/* Immutable strings, which are never freed. Null is the empty one. */

struct string {
    int32_t length;
    char bytes[];
};

/* The free part of the heap. A string that is being read grows at its start. */
static char *heap;
static size_t heap_room;

static int32_t length_of(const struct string *text)
{
    return text ? text->length : 0;
}

void alan_write_string(const struct string *text)
{
    if (text)
        put(text->bytes, (size_t)text->length);
}

int32_t alan_compare_strings(const struct string *first, const struct string *second)
{
    const int32_t first_length = length_of(first);
    const int32_t second_length = length_of(second);
    const int32_t shorter = first_length < second_length ? first_length : second_length;
    const int order = shorter > 0 ? memcmp(first->bytes, second->bytes, (size_t)shorter) : 0;
    return order != 0 ? order : first_length - second_length;
}

/* Moves the unfinished string, which has some size with its header, to a larger heap. */
static void grow_heap(size_t size, int32_t line)
{
    const size_t room = 2 * size + BUFFER_SIZE;
    char *larger = size < INT32_MAX / 2 ? os_map(room) : NULL;
    if (!larger)
        alan_fail(OUT_OF_MEMORY, line, 0, 0);
    if (size > sizeof(struct string))
        move(larger, heap, size);
    heap = larger;
    heap_room = room;
}

/* Takes the finished string off the heap, and leaves that aligned for the next. */
static const struct string *finish_string(size_t size)
{
    struct string *text = (struct string *)(void *)heap;
    text->length = (int32_t)(size - sizeof(struct string));

    const size_t alignment = _Alignof(struct string);
    const size_t padded = (size + alignment - 1) / alignment * alignment;
    heap += padded;
    heap_room -= padded;
    return text;
}

const struct string *alan_scan_string(int32_t line)
{
    if (peek() == END) {
        alan_raise(BAD_INPUT, line, 0, 0);
        return NULL;
    }

    size_t size = sizeof(struct string);
    for (int character = next(); character != END && character != '\n'; character = next()) {
        if (size + _Alignof(struct string) >= heap_room)
            grow_heap(size, line);
        heap[size++] = (char)character;
    }
    return size == sizeof(struct string) ? NULL : finish_string(size);
}
