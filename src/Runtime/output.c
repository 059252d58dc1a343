/* Buffered output, of bytes and of integers. */

enum { EXIT_ERROR = 70, EXIT_CLOSED_PIPE = 141 };

enum { BUFFER_SIZE = 1 << 16 };

static char output[BUFFER_SIZE];
static size_t output_length;
static enum file output_file = STANDARD_OUTPUT;
static int flushes_lines;

/* Whether a read or a write should be made again. Whoever shares the file may have made it non-blocking, so this waits. */
static int try_again(long result, enum file file, enum readiness wanted)
{
    if (result == WOULD_BLOCK)
        os_wait(file, wanted);
    return result == WOULD_BLOCK || result == INTERRUPTED;
}

/* Returns 0, or why it failed. */
static long write_all(enum file file, const char *data, size_t size)
{
    size_t done = 0;
    while (done < size) {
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
    write_all(STANDARD_ERROR, complaint, strlen(complaint));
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

static void put(const char *text, size_t size)
{
    const int ends_line = flushes_lines && size > 0 && find(text, '\n', size) < size;
    while (size > BUFFER_SIZE - output_length) {
        const size_t room = BUFFER_SIZE - output_length;
        move(output + output_length, text, room);
        output_length = BUFFER_SIZE;
        flush();
        text += room;
        size -= room;
    }

    move(output + output_length, text, size);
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

/* Enough for any number that fits an int64_t. */
enum { MAXIMUM_DIGITS = 19 };

static inline int count_digits(uint64_t value)
{
    int count = 1;
    for (uint64_t bound = 10; count < MAXIMUM_DIGITS && value >= bound; bound *= 10)
        count++;
    return count;
}

/* Writes a number, padded with zeros to a width. It goes from the right, two digits at a time. */
static inline void put_digits(uint64_t value, int width)
{
    static const char pairs[] =
        "00010203040506070809101112131415161718192021222324"
        "25262728293031323334353637383940414243444546474849"
        "50515253545556575859606162636465666768697071727374"
        "75767778798081828384858687888990919293949596979899";
    int count = count_digits(value);
    if (count < width)
        count = width;
    if (output_length + MAXIMUM_DIGITS >= BUFFER_SIZE)
        flush();

    char *start = output + output_length;
    output_length += (size_t)count;
    while (count >= 2) {
        count -= 2;
        move(start + count, pairs + 2 * (value % 100), 2);
        value /= 100;
    }
    if (count == 1)
        *start = (char)('0' + value);
}

void alan_write_integer(int32_t value)
{
    uint32_t magnitude = (uint32_t)value;
    if (value < 0) {
        alan_write_char('-');
        magnitude = 0u - magnitude;
    }
    put_digits(magnitude, 1);
}

void alan_write_byte(uint32_t value)
{
    put_digits(value, 1);
}

void alan_write_line(int32_t value)
{
    alan_write_integer(value);
    alan_write_char('\n');
}

void alan_write_result(int32_t value)
{
    static const char label[] = "Result: ";
    put(label, sizeof label - 1);
    alan_write_line(value);
}
