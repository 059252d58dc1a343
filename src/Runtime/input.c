/* Buffered input, of bytes and of integers. A `read` routine takes whatever comes; a `scan` routine fails on bad input. */

enum { END = -1 };

static unsigned char input[BUFFER_SIZE];
static long input_position;
static long input_length;

/* A terminal can be read again after Ctrl-D, but the first end is final. An input that was never open is empty. */
static int refill(void)
{
    static int has_ended;
    if (has_ended)
        return END;

    flush();
    do
        input_length = os_read(input, BUFFER_SIZE);
    while (try_again(input_length, STANDARD_INPUT, READABLE));
    if (input_length < 0 && input_length != NOT_OPEN)
        give_up("run-time error: the input cannot be read\n");

    input_position = 0;
    has_ended = input_length <= 0;
    return has_ended ? END : input[0];
}

static inline int peek(void)
{
    return input_position < input_length ? input[input_position] : refill();
}

/* Consumes the byte that `peek` has just given, and gives the one after it. */
static inline int advance(void)
{
    input_position++;
    return peek();
}

static inline int next(void)
{
    const int character = peek();
    if (character != END)
        input_position++;
    return character;
}

static inline int is_blank(int character) { return character == ' ' || character == '\t' || character == '\r'; }
static inline int is_space(int character) { return is_blank(character) || character == '\n'; }
static inline int is_digit(int character) { return character >= '0' && character <= '9'; }

/* Skips white space and a sign, and returns whether that was a minus. */
static inline int skip_to_digits(void)
{
    int character = peek();
    while (is_space(character))
        character = advance();
    if (character == '+' || character == '-')
        input_position++;
    return character == '-';
}

/* Consumes the rest of a word, and returns whether there was any. */
static int skip_rest_of_word(void)
{
    int had_rest = 0;
    for (int character = peek(); character != END && !is_space(character); character = advance())
        had_rest = 1;
    return had_rest;
}

/* It takes the end of the line too, if only blanks stand before that. */
int32_t alan_read_integer(void)
{
    const int is_negative = skip_to_digits();
    uint32_t value = 0;
    int character = peek();
    while (is_digit(character)) {
        value = value * 10 + (uint32_t)(character - '0');
        character = advance();
    }

    while (is_blank(character))
        character = advance();
    if (character == '\n')
        input_position++;
    return (int32_t)(is_negative ? 0u - value : value);
}

uint32_t alan_read_byte(void)
{
    return (uint8_t)alan_read_integer();
}

uint32_t alan_read_char(void)
{
    const int character = next();
    return character == END ? 0 : (uint32_t)character;
}

int32_t alan_scan_integer(int32_t line)
{
    const int is_negative = skip_to_digits();
    const int has_digits = is_digit(peek());
    const int64_t limit = (int64_t)INT32_MAX + is_negative;
    int64_t value = 0;
    for (int character = peek(); is_digit(character); character = advance()) {
        if (value <= limit)
            value = value * 10 + (character - '0');
    }

    const int had_rest = skip_rest_of_word();
    if (had_rest || !has_digits || value > limit)
        return alan_raise(BAD_INPUT, line, 0, 0);
    return (int32_t)(is_negative ? -value : value);
}

uint32_t alan_scan_char(int32_t line)
{
    if (peek() == END)
        return (uint32_t)alan_raise(BAD_INPUT, line, 0, 0);
    return (uint32_t)next();
}
