/* What the runtime and a program call each other by. */
#include <stddef.h>
#include <stdint.h>

/* As RuntimeError in the compiler. */
enum error {
    DIVISION_BY_ZERO = 1,
    INDEX_OUT_OF_BOUNDS = 2,
    ARRAY_OVERRUN = 3,
    NULL_DEREFERENCE = 4,
    ASSERTION_FAILED = 5,
    BAD_INPUT = 6,
    MISSING_RESULT = 7,
    STACK_OVERFLOW = 8,
    OUT_OF_MEMORY = 9,
    INVALID_OPERATION = 10,
};

/* The message of each error, in which a placeholder stands for a number. */
extern const char *const alan_messages[];

enum placeholder { LINE_PLACEHOLDER = 1, INDEX_PLACEHOLDER = 2, LENGTH_PLACEHOLDER = 3 };

/* Which routine a stack overflow names: one of these, or above 0 for a recursion, and the further out, the higher. */
enum rank { HUGE_FRAME = -1, NOT_RECURSIVE = 0 };

void alan_main(void);

extern int32_t alan_catchers;
extern int32_t alan_raised;
_Noreturn void alan_fail(int32_t error, int32_t line, int32_t index, int32_t length);
int32_t alan_raise(int32_t error, int32_t line, int32_t index, int32_t length);

void alan_write_char(uint32_t character);
void alan_write_integer(int32_t value);
void alan_write_byte(uint32_t value);
void alan_write_line(int32_t value);
void alan_write_result(int32_t value);
int32_t alan_read_integer(void);
uint32_t alan_read_byte(void);
uint32_t alan_read_char(void);
int32_t alan_scan_integer(int32_t line);
uint32_t alan_scan_char(int32_t line);

void alan_write_bytes(const char *text, int32_t length, int32_t line);
void alan_write_known(const char *text, int32_t size);
void alan_read_bytes(int32_t room, char *text, int32_t length, int32_t line);
int32_t alan_strlen(const char *text, int32_t length, int32_t line);
int32_t alan_strcmp(const char *first, int32_t first_length, const char *second, int32_t second_length, int32_t line);
void alan_strcpy(char *target, int32_t length, const char *source, int32_t source_length, int32_t line);
void alan_strcat(char *target, int32_t length, const char *source, int32_t source_length, int32_t line);

struct string;
void alan_write_string(const struct string *text);
int32_t alan_compare_strings(const struct string *first, const struct string *second);
const struct string *alan_scan_string(int32_t line);

double alan_truncate(double x);
double alan_remainder(double x, double y);
void alan_write_real(double x);
double alan_scan_real(int32_t line);
