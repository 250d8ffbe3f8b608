/*
 * Native KLU as a peer of `circuitlu bench --peer`, with its default settings.
 *
 * Reads commands from standard input and answers each with one line:
 *   load N ENTRIES     then, in binary: N + 1 column starts, row indices, two sets of values, and b.
 *                      Answers with the factor entries, the flops and the backward error.
 *   complex            then two sets of complex values for that pattern, and b. Answers with 0.
 *   memory             answers with the bytes that KLU holds for the real analysis and factors, by its own count.
 *   time CALL COUNT    answers with the nanoseconds of one call, the mean of COUNT. CALL is analyze, pivoting,
 *                      refactor, solve, step (refactor and solve), transposed, solve16 (16 vectors), complex-refactor,
 *                      complex-solve, or jobK: analyze, factor and solve, then K - 1 steps.
 */
#include <klu.h>
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { VECTORS = 16 };

static int n, entries, *start, *rows, turn, iterations;
static double *values[2], *complex_values[2], *b, *complex_b, *x, skipped_nanos;
static size_t held;
static klu_common common;
static klu_symbolic *symbolic;
static klu_numeric *numeric, *complex_numeric;

static void fail(const char *what) {
    printf("error %s (KLU status %d)\n", what, common.status);
    exit(1);
}

static void *receive(void *old, size_t count, size_t size) {
    void *array = realloc(old, (count + 1) * size);
    if (!array || fread(array, size, count, stdin) != count) fail("short input");
    return array;
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return 1e9 * t.tv_sec + t.tv_nsec;
}

static void analyze(void) {
    klu_free_symbolic(&symbolic, &common);
    if (!(symbolic = klu_analyze(n, start, rows, &common))) fail("analysis failed");
}

static void pivoting(void) {
    klu_free_numeric(&numeric, &common);
    if (!(numeric = klu_factor(start, rows, values[turn ^= 1], symbolic, &common))) fail("factorization failed");
}

static void refactor(void) {
    if (!klu_refactor(start, rows, values[turn ^= 1], symbolic, numeric, &common)) fail("refactorization failed");
}

/* KLU solves in place, so keeping b costs it a copy. */
static double *copy(const double *vectors, int count) {
    return memcpy(x, vectors, (size_t) count * n * sizeof *x);
}

static void solve(void) {
    klu_solve(symbolic, numeric, n, 1, copy(b, 1), &common);
}

static void transposed(void) {
    klu_tsolve(symbolic, numeric, n, 1, copy(b, 1), &common);
}

static void solve_block(void) {
    klu_solve(symbolic, numeric, n, VECTORS, copy(b, VECTORS), &common);
}

static void complex_refactor(void) {
    if (!klu_z_refactor(start, rows, complex_values[turn ^= 1], symbolic, complex_numeric, &common)) {
        fail("complex refactorization failed");
    }
}

static void complex_solve(void) {
    klu_z_solve(symbolic, complex_numeric, n, 1, copy(complex_b, 2), &common);
}

static void step(void) {
    refactor();
    solve();
}

/* Every step does the same work, so after a second of them the rest are taken to last as long. */
static void job(void) {
    analyze();
    pivoting();
    solve();
    double begin = now(), spent = 0;
    int steps = 0;
    for (; steps < iterations - 1 && spent < 1e9; steps++) {
        step();
        spent = now() - begin;
    }
    if (steps > 0) skipped_nanos += spent / steps * (iterations - 1 - steps);
}

static double backward_error(void) {
    long double *product = calloc(n + 1, sizeof *product);
    double *row_sum = calloc(n + 1, sizeof *row_sum), residual = 0, norm_a = 0, norm_x = 0, norm_b = 0;
    for (int j = 0; j < n; j++) {
        for (int p = start[j]; p < start[j + 1]; p++) {
            product[rows[p]] += (long double) values[turn][p] * x[j];
            row_sum[rows[p]] += fabs(values[turn][p]);
        }
    }
    for (int i = 0; i < n; i++) {
        residual = fmax(residual, fabsl(b[i] - product[i]));
        norm_a = fmax(norm_a, row_sum[i]);
        norm_x = fmax(norm_x, fabs(x[i]));
        norm_b = fmax(norm_b, fabs(b[i]));
    }
    free(product);
    free(row_sum);
    return residual / (norm_a * norm_x + norm_b);
}

static void load(void) {
    start = receive(start, n + 1, sizeof *start);
    rows = receive(rows, entries, sizeof *rows);
    values[0] = receive(values[0], entries, sizeof(double));
    values[1] = receive(values[1], entries, sizeof(double));
    b = receive(b, n, sizeof *b);
    b = realloc(b, ((size_t) VECTORS * n + 1) * sizeof *b);
    x = realloc(x, ((size_t) VECTORS * n + 1) * sizeof *x);
    if (!b || !x) fail("out of memory");
    for (size_t k = 1; k < VECTORS; k++) memcpy(b + k * n, b, n * sizeof *b);
    klu_z_free_numeric(&complex_numeric, &common);
    turn = 1;
    iterations = 1;
    job();
    held = common.memusage;
    klu_flops(symbolic, numeric, &common);
    printf("%ld %.0f %g\n", (long) numeric->lnz + numeric->unz - n + numeric->nzoff, common.flops, backward_error());
}

static void load_complex(void) {
    complex_values[0] = receive(complex_values[0], entries, 2 * sizeof(double));
    complex_values[1] = receive(complex_values[1], entries, 2 * sizeof(double));
    complex_b = receive(complex_b, n, 2 * sizeof(double));
    klu_z_free_numeric(&complex_numeric, &common);
    complex_numeric = klu_z_factor(start, rows, complex_values[0], symbolic, &common);
    if (!complex_numeric) fail("complex factorization failed");
    puts("0");
}

static const struct {
    const char *name;
    void (*make)(void);
} calls[] = {
    {"analyze", analyze}, {"pivoting", pivoting}, {"refactor", refactor}, {"solve", solve}, {"step", step},
    {"transposed", transposed}, {"solve16", solve_block},
    {"complex-refactor", complex_refactor}, {"complex-solve", complex_solve},
};

static void measure(const char *name, int count) {
    void (*call)(void) = sscanf(name, "job%d", &iterations) == 1 ? job : NULL;
    for (size_t k = 0; k < sizeof calls / sizeof *calls; k++) {
        if (!strcmp(name, calls[k].name)) call = calls[k].make;
    }
    if (!call) fail("unknown call");
    double begin = now();
    skipped_nanos = 0;
    for (int k = 0; k < count; k++) call();
    printf("%f\n", (now() - begin + skipped_nanos) / count);
}

int main(void) {
    char line[128], name[32];
    int count;
    /* Freed memory is kept, or page faults would make KLU's full factorization look up to twice as slow. */
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    mallopt(M_TOP_PAD, 1 << 28);
    klu_defaults(&common);
    while (fgets(line, sizeof line, stdin)) {
        if (sscanf(line, "load %d %d", &n, &entries) == 2) load();
        else if (!strcmp(line, "complex\n")) load_complex();
        else if (!strcmp(line, "memory\n")) printf("%zu\n", held);
        else if (sscanf(line, "time %31s %d", name, &count) == 2) measure(name, count);
        else fail("unknown command");
        fflush(stdout);
    }
    return 0;
}
