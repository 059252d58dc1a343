/*
 * The lines after a run-time error's first: its array and its callers, as Interpreter.Result.cs finds them and TraceText.cs words them.
 * They come from the program's tables and a walk of its frames, so nothing is spent before the error.
 */

enum { CALLERS_SHOWN = 30 };

/* A function that asks for its frame gets one, linked to the program's. It is kept apart, so that its callers need none. */
#define CURRENT_FRAME __builtin_frame_address(0)
#define LINKS_FRAME __attribute__((noinline))

/* What a frame pointer points to. */
struct frame {
    const struct frame *caller;
    const char *return_address;
};

static struct {
    int is_started;
    const struct frame *innermost;
    const char *end;

    /* Whether a caller has the place of its outermost call, and not of its innermost. That does not depend on where a stack ends. */
    int orders_from_outside;
} trace;

/* The first to know of an error has the frame that counts. */
static void start_trace(const struct frame *innermost)
{
    if (!trace.is_started)
        trace.innermost = innermost;
    trace.is_started = 1;
}

static void end_traces_at(const char *outermost)
{
    trace.end = outermost;
}

/* Null unless a frame can be there. A program without checks may have overwritten its links. */
static const struct frame *frame_at(const void *pointer, const void *lowest)
{
    const uintptr_t address = (uintptr_t)pointer;
    const int is_in_stack = address >= (uintptr_t)lowest && address < (uintptr_t)trace.end;
    return is_in_stack && address % _Alignof(struct frame) == 0 ? pointer : NULL;
}

static const struct frame *caller_of(const struct frame *frame)
{
    return frame_at(frame->caller, frame + 1);
}

static void start_trace_at_fault(const char *frame, const char *lowest)
{
    start_trace(frame_at(frame, lowest));
}

/* What the blamed routine had called in turn is a matter of chance, and is left out. It is null if it was the one running. */
static void trace_overflow(const struct routine *blamed)
{
    trace.orders_from_outside = 1;
    if (!blamed || !alan_sites)
        return;

    for (const struct frame *frame = trace.innermost; frame; frame = caller_of(frame)) {
        if (frame->return_address > blamed->start && frame->return_address <= blamed->end) {
            trace.innermost = caller_of(frame);
            return;
        }
    }
}

/* Null for a call of which there is nothing to say. */
static struct mention *mention_at(const char *return_address, size_t site_count)
{
    size_t low = 0;
    size_t high = site_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (alan_sites[middle].address == return_address)
            return alan_sites[middle].mention;
        if (alan_sites[middle].address < return_address)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

/* Gives each mention its count and its depth. Returns how many callers there are. */
static int32_t count_frames(void)
{
    size_t site_count = 0;
    while (alan_sites[site_count].address)
        site_count++;

    int32_t callers = 0;
    intptr_t depth = 0;
    for (const struct frame *frame = trace.innermost; frame; frame = caller_of(frame)) {
        struct mention *mention = mention_at(frame->return_address, site_count);
        if (!mention)
            continue;

        depth++;
        if (mention->calls == 0 && mention->line != 0)
            callers++;
        if (mention->calls == 0 || trace.orders_from_outside)
            mention->depth = depth;
        mention->calls++;
    }
    return callers;
}

/* The mention that comes next, outwards from a depth; null if there is none. */
static const struct mention *mention_beyond(intptr_t depth)
{
    const struct mention *nearest = NULL;
    for (const struct site *site = alan_sites; site->address; site++) {
        if (site->mention->depth > depth && (!nearest || site->mention->depth < nearest->depth))
            nearest = site->mention;
    }
    return nearest;
}

static void put_text(const char *text)
{
    put(text, strlen(text));
}

static void write_array(const struct mention *array)
{
    put_text("  the array is ");
    put_text(alan_names + array->name);
    put_text("\n");
}

static void write_caller(const struct mention *caller)
{
    put_text("  called from ");
    put_text(alan_names + caller->name);
    put_text(" at ");
    put_text(alan_names);
    put_text(":");
    alan_write_integer((int32_t)caller->line);
    if (caller->calls > 1) {
        put_text(", ");
        alan_write_integer((int32_t)caller->calls);
        put_text(" times");
    }
    put_text("\n");
}

static void write_trace(void)
{
    if (!alan_sites)
        return;

    const int32_t callers = count_frames();
    const struct mention *mention = mention_beyond(0);
    if (mention && mention->line == 0) {
        write_array(mention);
        mention = mention_beyond(mention->depth);
    }

    for (int shown = 0; mention && shown < CALLERS_SHOWN; shown++) {
        write_caller(mention);
        mention = mention_beyond(mention->depth);
    }

    if (callers > CALLERS_SHOWN) {
        put_text("  and from ");
        alan_write_integer(callers - CALLERS_SHOWN);
        put_text(" more\n");
    }
}
