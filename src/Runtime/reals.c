/* Reals. Each step is as the definition of Zeno gives it, so that every engine prints the same digits. */

static inline int is_nan(double x) { return x != x; }
static inline int is_finite(double x) { return x - x == 0; }

double alan_truncate(double x)
{
    const int may_have_fraction = fabs(x) < 0x1p52;
    return may_have_fraction ? copysign((double)(int64_t)x, x) : x;
}

/* The exact remainder: each subtraction is of a number within a factor of two, and so is not rounded. */
double alan_remainder(double x, double y)
{
    if (!is_finite(x) || is_nan(y) || y == 0)
        return NAN;

    const double unit = fabs(y);
    double rest = fabs(x);
    double part = unit;
    while (part * 2 <= rest)
        part *= 2;
    for (; rest >= unit; part /= 2)
        rest -= rest >= part ? part : 0;
    return copysign(rest, x);
}

/* Writes a number from 0 to below 1e18, rounded to six decimals. */
static void put_decimals(double x)
{
    enum { DECIMALS = 6, MILLION = 1000000 };
    const int64_t whole = (int64_t)x;
    const int64_t half_millionths = (int64_t)((x - (double)whole) * (2.0 * MILLION));
    const int64_t millionths = (half_millionths + 1) / 2;
    put_digits((uint64_t)(whole + millionths / MILLION), 1);
    alan_write_char('.');
    put_digits((uint64_t)(millionths % MILLION), DECIMALS);
}

static void put_with_exponent(double x)
{
    const double rounds_to_ten = 9.9999995;
    uint64_t exponent = 0;
    while (x >= rounds_to_ten) {
        x /= 10;
        exponent++;
    }
    put_decimals(x);
    put("e+", 2);
    put_digits(exponent, 1);
}

void alan_write_real(double x)
{
    if (x < 0)
        alan_write_char('-');

    const double magnitude = fabs(x);
    if (is_nan(x))
        put("nan", 3);
    else if (!is_finite(x))
        put("inf", 3);
    else if (magnitude >= 1e18)
        put_with_exponent(magnitude);
    else
        put_decimals(magnitude);
}

double alan_scan_real(int32_t line)
{
    const int is_negative = skip_to_digits();
    int is_valid = is_digit(peek());
    double digits = 0;
    while (is_digit(peek()))
        digits = digits * 10 + (next() - '0');

    double scale = 1;
    if (peek() == '.') {
        next();
        is_valid = is_valid && is_digit(peek());
        while (is_digit(peek())) {
            digits = digits * 10 + (next() - '0');
            scale *= 10;
        }
    }

    const int had_rest = skip_rest_of_word();
    const double magnitude = digits / scale;
    if (had_rest || !is_valid || !is_finite(magnitude))
        return alan_raise(BAD_INPUT, line, 0, 0);
    return is_negative ? -magnitude : magnitude;
}
