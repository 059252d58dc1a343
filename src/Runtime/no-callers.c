/* In the place of callers.c, where a C compiler lays out this library's frames as it likes. An error then has only its first line. */

#define LINKS_FRAME
#define start_trace(innermost) ((void)0)
#define end_traces_at(outermost) ((void)0)
#define start_trace_at_fault(frame, lowest) ((void)(frame))
#define trace_overflow(blamed) ((void)(blamed))
#define write_trace() ((void)0)
