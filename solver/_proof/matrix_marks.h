/* The checker's one loop over every entry. It is written plainly, and again for AVX2. */
#pragma once
#include <stdint.h>

/* Gives a bit for each of up to 64 costs that, times the sign, is below its price plus the bar. */
static inline uint64_t plain_marks(const double *cost, const double *price, double sign, double bar,
                                   int size) {
    uint64_t marks = 0;
    for (int at = 0; at < size; at++) marks |= (uint64_t)(sign * cost[at] < price[at] + bar) << at;
    return marks;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

__attribute__((target("avx2"))) static uint64_t wide_marks(const double *cost, const double *price,
                                                           double sign, double bar, int size) {
#define FOUR(at) \
    (uint64_t) _mm256_movemask_pd( \
        (__m256d)(sign * _mm256_loadu_pd(cost + (at)) < _mm256_loadu_pd(price + (at)) + bar))
    uint64_t marks = 0;
    int at = 0;
    for (; at + 16 <= size; at += 16)
        marks |= (FOUR(at) | FOUR(at + 4) << 4 | FOUR(at + 8) << 8 | FOUR(at + 12) << 12) << at;
    for (; at + 4 < size; at += 4) marks |= FOUR(at) << at;
    return marks | FOUR(size - 4) << (size - 4);
}

#define marks_below(cost, price, sign, bar, size) \
    ((size) >= 4 && __builtin_cpu_supports("avx2") ? wide_marks : plain_marks)( \
        cost, price, sign, bar, size)
#else
#define marks_below plain_marks
#endif
