/* The number types of a kernel. Every kernel is compiled twice, once for each width. */
#pragma once
#include <stdint.h>

#ifdef WIDTH_WIDE
/* Flows and costs are 128 bits too, since capacity - lower and a negated cost can pass 64. */
typedef __int128 int128 __attribute__((aligned(8)));
typedef int128 flow_t, cost_t, excess_t, price_t;
typedef unsigned __int128 unsigned_price_t;
#else
typedef int32_t flow_t, cost_t;
typedef int64_t excess_t, price_t;
typedef uint64_t unsigned_price_t;
#endif

/* A checked build asserts the algorithms' invariants as it goes. `make sanitize` makes one. */
#ifndef CHECKED
#define CHECKED 0
#endif

/* The type of a function that is compiled for wider vectors too, and chosen from at run time. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(WIDTH_WIDE)
#define vectorised_int __attribute__((target_clones("avx2", "default"))) int
#pragma GCC diagnostic ignored "-Wattributes" /* Cython gives that type to a variable as well */
#else
#define vectorised_int int
#endif

/* An eighth of the range, so that a sum of a few prices and scaled costs cannot overflow. */
#define PRICE_LIMIT ((price_t)1 << (8 * sizeof(price_t) - 4))
#define PRICE_INFINITY (4 * PRICE_LIMIT)

/* Shifting a negative number left is undefined in C. */
#define shifted(value, bits) ((price_t)((unsigned_price_t)(price_t)(value) << (bits)))

/* `cdef inline` must mean it: gcc otherwise calls the arc scans, and drops calls that only prefetch. */
#undef CYTHON_INLINE
#define CYTHON_INLINE inline __attribute__((always_inline))
