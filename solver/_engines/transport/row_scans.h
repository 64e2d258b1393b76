/* The scans of one row of doubles, in which the matrix engines spend most of their time.
 *
 * A compiler does not vectorise a minimum of doubles, so each scan is written twice: plainly, and
 * for AVX2, which is chosen at run time. A NaN is never the least, so it forbids a pair as inf does.
 */
#pragma once
#include <math.h>
#include <stdint.h>

typedef struct {
    double value, second; /* inf if there is none; only `two_least` finds the second */
    int32_t place;
} Least;

enum { LANES = 8, AHEAD = 2048 /* bytes to prefetch, where rows are read in turn */ };

/* Tests clear this, to run the plain scans. */
static int has_wide_vectors;

static inline Least with_offer(Least least, double value, int32_t place) {
    if (value < least.value) return (Least){value, least.value, place};
    if (value < least.second) least.second = value;
    return least;
}

static Least plain_two_least(const double *cost, const double *price, int32_t size) {
    Least least = {INFINITY, INFINITY, 0};
    for (int32_t at = 0; at < size; at++) least = with_offer(least, cost[at] - price[at], at);
    return least;
}

static Least plain_relax(const double *cost, const double *price, double base, double *distance,
                         int32_t size) {
    Least least = {INFINITY, INFINITY, 0};
    for (int32_t at = 0; at < size; at++) {
        double offer = cost[at] - price[at] + base;
        distance[at] = offer < distance[at] ? offer : distance[at];
        if (distance[at] < least.value) least.value = distance[at], least.place = at;
    }
    return least;
}

static void plain_least_by_lane(const double *cost, const double *price, int32_t size,
                                int32_t *places) {
    double least[LANES];
    for (int lane = 0; lane < LANES; lane++) least[lane] = INFINITY, places[lane] = lane;
    for (int32_t at = 0; at < size; at++)
        if (cost[at] - price[at] < least[at % LANES])
            least[at % LANES] = cost[at] - price[at], places[at % LANES] = at;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define AVX2 __attribute__((target("avx2")))
#define AVX2_INLINE AVX2 static inline __attribute__((always_inline))
#define CHOOSE(name, size, ...) \
    (has_wide_vectors && (size) >= LANES ? wide_##name(__VA_ARGS__) : plain_##name(__VA_ARGS__))

static inline void detect_vectors(void) { has_wide_vectors = __builtin_cpu_supports("avx2"); }

/* The least of each of four lanes, and the place at which its group of eight starts. */
typedef struct { __m256d value, second, start; } Lanes;

AVX2_INLINE Lanes no_lanes(void) {
    return (Lanes){_mm256_set1_pd(INFINITY), _mm256_set1_pd(INFINITY), _mm256_setzero_pd()};
}

/* Where either is NaN, the instructions for min and max give their second operand. */
AVX2_INLINE void offer(Lanes *lanes, __m256d value, __m256d start) {
    lanes->start = _mm256_blendv_pd(lanes->start, start, (__m256d)(value < lanes->value));
    lanes->second = _mm256_min_pd(_mm256_max_pd(lanes->value, value), lanes->second);
    lanes->value = _mm256_min_pd(value, lanes->value);
}

AVX2_INLINE __m256d reduced_at(const double *cost, const double *price, int32_t at) {
    return _mm256_loadu_pd(cost + at) - _mm256_loadu_pd(price + at);
}

/* Gives the least of all eight in every lane. */
AVX2_INLINE __m256d spread_least(__m256d low, __m256d high) {
    __m256d least = _mm256_min_pd(low, high);
    least = _mm256_min_pd(least, _mm256_permute2f128_pd(least, least, 1));
    return _mm256_min_pd(least, _mm256_permute_pd(least, 5));
}

AVX2_INLINE Least least_of(Lanes low, Lanes high) {
    __m256d least = spread_least(low.value, high.value);
    __m256d in_low = (__m256d)(low.value == least), in_high = (__m256d)(high.value == least);
    int lanes = _mm256_movemask_pd(in_low) | _mm256_movemask_pd(in_high) << 4;
    __m256d second = spread_least(_mm256_blendv_pd(low.value, low.second, in_low),
                                  _mm256_blendv_pd(high.value, high.second, in_high));
    double starts[LANES];
    _mm256_storeu_pd(starts, low.start), _mm256_storeu_pd(starts + 4, high.start);
    int lane = __builtin_ctz(lanes);
    return (Least){least[0], lanes & (lanes - 1) ? least[0] : second[0], (int)starts[lane] + lane};
}

/* The last group of eight ends with the row. Its places that were seen before are made NaN. */
AVX2_INLINE void scan_lanes(const double *cost, const double *price, int32_t size,
                            int ahead, Lanes *low, Lanes *high) {
    __m256d start = _mm256_setzero_pd();
    int32_t at = 0, last = size - LANES;
    for (*low = *high = no_lanes(); at < last; at += LANES, start += (double)LANES) {
        __builtin_prefetch((const void *)((uintptr_t)(cost + at) + ahead));
        offer(low, reduced_at(cost, price, at), start);
        offer(high, reduced_at(cost, price, at + 4), start);
    }
    __m256d seen = _mm256_set1_pd(at - last);
    __m256d seen_low = (__m256d)((__m256d){0, 1, 2, 3} < seen);
    __m256d seen_high = (__m256d)((__m256d){4, 5, 6, 7} < seen);
    offer(low, _mm256_or_pd(reduced_at(cost, price, last), seen_low), start - seen);
    offer(high, _mm256_or_pd(reduced_at(cost, price, last + 4), seen_high), start - seen);
}

AVX2 static Least wide_two_least(const double *cost, const double *price, int32_t size) {
    Lanes low, high;
    scan_lanes(cost, price, size, 0, &low, &high);
    return least_of(low, high);
}

AVX2 static Least wide_least(const double *cost, const double *price, int32_t size) {
    Lanes low, high;
    scan_lanes(cost, price, size, AHEAD, &low, &high);
    Least least = least_of(low, high);
    return (Least){least.value, INFINITY, least.place};
}

AVX2 static void wide_least_by_lane(const double *cost, const double *price, int32_t size,
                                    int32_t *places) {
    Lanes low, high;
    scan_lanes(cost, price, size, AHEAD, &low, &high);
    _mm_storeu_si128((__m128i *)places, _mm256_cvttpd_epi32(low.start + (__m256d){0, 1, 2, 3}));
    _mm_storeu_si128((__m128i *)places + 1, _mm256_cvttpd_epi32(high.start + (__m256d){4, 5, 6, 7}));
}

AVX2 static Least wide_relax(const double *cost, const double *price, double base,
                             double *distance, int32_t size) {
    Lanes low = no_lanes(), high = no_lanes();
    __m256d start = _mm256_setzero_pd();
    int32_t last = size - LANES;
#define LOWERED(at) \
    _mm256_min_pd(reduced_at(cost, price, at) + base, _mm256_loadu_pd(distance + (at)))
    __m256d last_low = LOWERED(last), last_high = LOWERED(last + 4);
    for (int32_t at = 0; at < last; at += LANES, start += (double)LANES) {
        __m256d one = LOWERED(at), other = LOWERED(at + 4);
        _mm256_storeu_pd(distance + at, one), _mm256_storeu_pd(distance + at + 4, other);
        offer(&low, one, start), offer(&high, other, start);
    }
    _mm256_storeu_pd(distance + last, last_low), _mm256_storeu_pd(distance + last + 4, last_high);
    offer(&low, last_low, _mm256_set1_pd(last)), offer(&high, last_high, _mm256_set1_pd(last));
    Least least = least_of(low, high);
    return (Least){least.value, INFINITY, least.place};
}
#else
#define CHOOSE(name, size, ...) plain_##name(__VA_ARGS__)
static inline void detect_vectors(void) {}
#endif

#define plain_least plain_two_least

/* The least of cost - price, and its place. */
#define least_reduced(cost, price, size) CHOOSE(least, size, cost, price, size)
/* The same, with the second least. */
#define two_least(cost, price, size) CHOOSE(two_least, size, cost, price, size)
/* The place of the least in each of LANES interleaved parts of a row that is no shorter. */
#define least_by_lane(cost, price, size, out) CHOOSE(least_by_lane, size, cost, price, size, out)
/* Lowers each distance to cost - price + base, and gives the least distance. */
#define relax_row(cost, price, base, to, size) CHOOSE(relax, size, cost, price, base, to, size)
