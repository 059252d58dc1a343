/* Which copy of the program suits the processor. Only one that is linked with no C library can have two. */

typedef void main_function(void);

#ifdef ALAN_FREESTANDING
#include <cpuid.h>

/* Whether it has all of the level x86-64-v3, and the system saves its AVX registers. */
static int has_wide_vectors(void)
{
    const unsigned basic = bit_SSE3 | bit_SSSE3 | bit_FMA | bit_CMPXCHG16B | bit_SSE4_1 | bit_SSE4_2 | bit_MOVBE | bit_POPCNT
        | bit_OSXSAVE | bit_AVX | bit_F16C;
    const unsigned structured = bit_BMI | bit_AVX2 | bit_BMI2;
    const unsigned extended = bit_LAHF_LM | bit_LZCNT;
    unsigned eax;
    unsigned ebx;
    unsigned ecx;
    unsigned edx;

    __cpuid(1, eax, ebx, ecx, edx);
    if ((ecx & basic) != basic)
        return 0;
    if (!__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) || (ebx & structured) != structured)
        return 0;
    __cpuid(0x80000001, eax, ebx, ecx, edx);
    if ((ecx & extended) != extended)
        return 0;

    enum { SSE_AND_AVX_STATE = 0x6 };
    __asm__ volatile("xgetbv" : "=a"(eax), "=d"(edx) : "c"(0));
    return (eax & SSE_AND_AVX_STATE) == SSE_AND_AVX_STATE;
}

static main_function *choose_main(void)
{
    return alan_portable_main && !has_wide_vectors() ? alan_portable_main : alan_main;
}
#else
static main_function *choose_main(void)
{
    return alan_main;
}
#endif
