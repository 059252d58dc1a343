/* C11. Build it with `cc file.c -lm`. The program follows these declarations, and its run-time library follows that. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <math.h>
#include <string.h>

/* A fused multiplication and addition would round once where the program rounds twice. */
#if defined __GNUC__ && !defined __clang__
#pragma GCC optimize("fp-contract=off")
#else
#pragma STDC FP_CONTRACT OFF
#endif

#include "library.h"

/* Ints wrap. */
#define ADD(a, b) ((int32_t)((uint32_t)(a) + (uint32_t)(b)))
#define SUB(a, b) ((int32_t)((uint32_t)(a) - (uint32_t)(b)))
#define MUL(a, b) ((int32_t)((uint32_t)(a) * (uint32_t)(b)))
int32_t alan_quotient(int32_t dividend, int32_t divisor);
int32_t alan_modulo(int32_t dividend, int32_t divisor);

/* The address of an element of some size. */
#define ELEMENT(array, index, size) ((void *)((char *)(array) + (size_t)(index) * (size)))

/* Memory for cells of several types. A pointer takes eight bytes of it on any machine. */
#define RECORD(size) union { uint8_t bytes[size]; int32_t ints[(size) / 4]; double reals[(size) / 8]; void *pointers[(size) / 8]; }

/* A recursive routine counts its calls and checks the stack. A rank of NOT_RECURSIVE ends the table. */
struct recursion { int32_t line; int32_t rank; long calls; };
extern struct recursion alan_recursions[];
void alan_enter(int recursion);
void alan_leave(int recursion);

/* The stack for a large frame is checked before its call, and so that frame must stay out of its caller's. */
void alan_need_stack(double bytes, int32_t line, int32_t rank);
#ifdef __GNUC__
#define OWN_FRAME __attribute__((noinline))
#else
#define OWN_FRAME
#endif
