#include <stdio.h>
#include <stdlib.h>

/* In a message, the byte 1 stands for the line. */
static void fail(const char *message, int line)
{
    fflush(stdout);
    for (; *message; message++) {
        if (*message == 1)
            fprintf(stderr, "%d", line);
        else
            fputc(*message, stderr);
    }
    fputc('\n', stderr);
    exit(70);
}

static int is_space(int character)
{
    return character == ' ' || character == '\t' || character == '\r' || character == '\n';
}

void print(int value)
{
    printf("%d\n", value);
}

/* Reads a word, which must be a number in range. */
int input(int line)
{
    int character = getchar();
    while (is_space(character))
        character = getchar();

    const int is_negative = character == '-';
    if (character == '-' || character == '+')
        character = getchar();

    long long value = 0;
    do {
        value = value * 10 + (character - '0');
        if (character < '0' || character > '9' || value > 2147483647LL + is_negative)
            fail(bad_input, line);
        character = getchar();
    } while (character != EOF && !is_space(character));
    return (int)(is_negative ? -value : value);
}

int checked_quotient(int dividend, int divisor, int line)
{
    if (divisor == 0)
        fail(zero_divisor, line);
    return divisor == -1 ? (int)(0u - (unsigned)dividend) : dividend / divisor;
}
