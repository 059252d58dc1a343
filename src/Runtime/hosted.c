/* The routines on bytes, from the C library. */

static inline void move(char *to, const char *from, size_t size)
{
    memmove(to, from, size);
}

static inline size_t find(const char *text, char value, size_t size)
{
    const char *found = memchr(text, value, size);
    return found ? (size_t)(found - text) : size;
}

static inline int32_t skip_equal(const char *first, const char *second, int32_t size)
{
    (void)first;
    (void)second;
    (void)size;
    return 0;
}
