/* A plain solver to benchmark: successive shortest paths, found by Bellman and Ford's method.
   It reads a DIMACS file on standard input. mcfbench gives it no lower bounds. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define FAR (1LL << 62)

typedef struct { int tail, head; long long room, cost; } Arc;  /* arc a ^ 1 is a's reverse */

static int n, m, *entry;
static Arc *arcs;
static long long *excess, *distance, total;

static void push(int a, long long amount) {
    arcs[a].room -= amount;
    arcs[a ^ 1].room += amount;
    excess[arcs[a].tail] -= amount;
    excess[arcs[a].head] += amount;
    total += amount * arcs[a].cost;
}

static void read_network(void) {
    char line[256];
    int v, w, count;
    long long amount, cost;
    while (fgets(line, sizeof line, stdin)) {
        if (sscanf(line, "p min %d %d", &n, &count) == 2) {
            arcs = calloc(2 * count, sizeof *arcs);
            excess = calloc(n + 1, sizeof *excess);
            distance = calloc(n + 1, sizeof *distance);
            entry = calloc(n + 1, sizeof *entry);
        } else if (sscanf(line, "n %d %lld", &v, &amount) == 2) {
            excess[v] = amount;
        } else if (sscanf(line, "a %d %d 0 %lld %lld", &v, &w, &amount, &cost) == 4) {
            arcs[m++] = (Arc){v, w, amount, cost};
            arcs[m++] = (Arc){w, v, 0, -cost};
        }
    }
}

/* The nearest node that lacks flow, seen from all that have too much. 0 if none can be reached. */
static int nearest_deficit(void) {
    for (int v = 1; v <= n; v++) distance[v] = excess[v] > 0 ? 0 : FAR, entry[v] = -1;
    for (int changed = 1; changed;) {
        changed = 0;
        for (int a = 0; a < m; a++) {
            long long from = distance[arcs[a].tail];
            if (arcs[a].room && from < FAR && from + arcs[a].cost < distance[arcs[a].head])
                distance[arcs[a].head] = from + arcs[a].cost, entry[arcs[a].head] = a, changed = 1;
        }
    }
    int best = 0;
    for (int v = 1; v <= n; v++)
        if (excess[v] < 0 && distance[v] < (best ? distance[best] : FAR)) best = v;
    return best;
}

static void augment_to(int sink) {
    long long amount = -excess[sink];
    int v;
    for (v = sink; entry[v] >= 0; v = arcs[entry[v]].tail)
        if (arcs[entry[v]].room < amount) amount = arcs[entry[v]].room;
    if (excess[v] < amount) amount = excess[v];
    for (v = sink; entry[v] >= 0; v = arcs[entry[v]].tail) push(entry[v], amount);
}

int main(void) {
    read_network();
    clock_t started = clock();
    long paths = 0;
    for (int a = 0; a < m; a += 2)
        if (arcs[a].cost < 0) push(a, arcs[a].room);  /* so that no cycle is negative */
    for (int sink; (sink = nearest_deficit()); paths++) augment_to(sink);

    printf("c seconds %.6f\n", (double)(clock() - started) / CLOCKS_PER_SEC);
    printf("c count paths %ld\n", paths);
    for (int v = 1; v <= n; v++)
        if (excess[v]) return puts("s infeasible") < 0;
    return printf("s %lld\n", total) < 0;
}
