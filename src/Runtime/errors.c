/* Run-time errors. */

/* How many `try` blocks are waiting for a call to return. */
int32_t alan_catchers;

/* Whether an error is on its way to one of them. */
int32_t alan_raised;

LINKS_FRAME _Noreturn void alan_fail(int32_t error, int32_t line, int32_t index, int32_t length)
{
    start_trace(CURRENT_FRAME);
    flush();
    output_file = STANDARD_ERROR;
    for (const char *at = alan_messages[error]; *at; at++) {
        if (*at == LINE_PLACEHOLDER)
            alan_write_integer(line);
        else if (*at == INDEX_PLACEHOLDER)
            alan_write_integer(index);
        else if (*at == LENGTH_PLACEHOLDER)
            alan_write_integer(length);
        else
            alan_write_char((unsigned char)*at);
    }
    alan_write_char('\n');
    write_trace();
    flush();
    os_exit(EXIT_ERROR);
}

/* Returns only if there is a handler, to which the compiled code then unwinds. The result is 0. */
LINKS_FRAME int32_t alan_raise(int32_t error, int32_t line, int32_t index, int32_t length)
{
    if (alan_catchers == 0) {
        start_trace(CURRENT_FRAME);
        alan_fail(error, line, index, length);
    }
    alan_raised = 1;
    return 0;
}
