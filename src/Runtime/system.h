/* What the part for a system must supply, beside an entry point. */

enum file { STANDARD_INPUT = 0, STANDARD_OUTPUT = 1, STANDARD_ERROR = 2 };

enum readiness { READABLE, WRITABLE };

/* Why a read or a write failed: Linux's numbers, negated. Any other negative number is as FAILED. */
enum failure { INTERRUPTED = -4, FAILED = -5, NOT_OPEN = -9, WOULD_BLOCK = -11, CLOSED_PIPE = -32 };

/* Each returns a count of bytes, or a failure. */
static long os_read(void *data, size_t size);
static long os_write(enum file file, const void *data, size_t size);

static void os_wait(enum file file, enum readiness wanted);
static int os_output_is_terminal(void);

/* Zeroed pages that cost nothing until they are touched; null if there is no room. */
static char *os_map(size_t size);

static _Noreturn void os_exit(int status);

/* Copies bytes, which may overlap. */
static inline void move(char *to, const char *from, size_t size);

/* The offset of a byte, or the size or more if it is absent. The size is not 0. */
static inline size_t find(const char *text, char value, size_t size);

/* How many leading bytes, up to the size, are known to be equal and not 0. A system with no quick way may say none. */
static inline int32_t skip_equal(const char *first, const char *second, int32_t size);

#ifdef ALAN_FREESTANDING
int memcmp(const void *first, const void *second, size_t size);
size_t strlen(const char *text);
#define fabs __builtin_fabs
#define copysign __builtin_copysign
#define NAN __builtin_nan("")
#else
#include <math.h>
#include <string.h>
#endif
