// What a careful programmer would write by hand: one path at a time, xoshiro256++ and a 256-layer ziggurat.
// Usage: yardstick CASE PATHS STEPS. Prints nanoseconds per step, the mean of the first state at T, its standard error.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct { uint64_t a, b, c, d; } Generator;

static inline uint64_t rotate(uint64_t x, int places) { return x << places | x >> (64 - places); }

static inline uint64_t word(Generator *g) {
  uint64_t result = rotate(g->a + g->d, 23) + g->a, shifted = g->b << 17;
  g->c ^= g->a; g->d ^= g->b; g->b ^= g->c; g->a ^= g->d;
  g->c ^= shifted; g->d = rotate(g->d, 45);
  return result;
}

static inline double uniform(Generator *g) { return ((word(g) >> 11) + 0.5) * 0x1p-53; }

enum { LAYERS = 256 };
static const double TAIL = 3.6541528853610088, LAYER_AREA = 4.92867323399e-3;
static double edge[LAYERS + 1], height[LAYERS + 1], scaled_edge[LAYERS];

static void build_ziggurat(void) {
  edge[0] = LAYER_AREA / exp(-TAIL * TAIL / 2);
  edge[1] = TAIL;
  for (int i = 2; i < LAYERS; i++) edge[i] = sqrt(-2 * log(LAYER_AREA / edge[i - 1] + exp(-edge[i - 1] * edge[i - 1] / 2)));
  for (int i = 0; i <= LAYERS; i++) height[i] = exp(-edge[i] * edge[i] / 2);
  for (int i = 0; i < LAYERS; i++) scaled_edge[i] = edge[i] * 0x1p-52;
}

static inline __attribute__((always_inline)) double normal(Generator *g) {
  for (;;) {
    uint64_t bits = word(g);
    int layer = bits & (LAYERS - 1);
    double x = ((int64_t)bits >> 11) * scaled_edge[layer];
    if (__builtin_expect(fabs(x) < edge[layer + 1], 1)) return x;
    if (layer == 0) {
      double excess;
      do excess = -log(uniform(g)) / TAIL; while (-2 * log(uniform(g)) < excess * excess);
      return copysign(TAIL + excess, x);
    }
    if (height[layer] + uniform(g) * (height[layer + 1] - height[layer]) < exp(-x * x / 2)) return x;
  }
}

// Read at run time, as Driftlab's parameters are.
static volatile double GBM_MU = -1, GBM_SIGMA = 0.5, VDP_MU = 1, VDP_SIGMA = 1;

static inline double euler_gbm(Generator *g, long steps, double h) {
  double x = 1, mu = GBM_MU, sigma = GBM_SIGMA, root = sqrt(h);
  for (long n = 0; n < steps; n++) x *= 1 + mu * h + sigma * root * normal(g);
  return x;
}

static inline double tamed_van_der_pol(Generator *g, long steps, double h) {
  double x = 2, y = 0, mu = VDP_MU, noise = VDP_SIGMA * sqrt(h);
  for (long n = 0; n < steps; n++) {
    double fx = y, fy = mu * (1 - x * x) * y - x, tamed = h / (1 + h * sqrt(fx * fx + fy * fy));
    x += tamed * fx;
    y += tamed * fy + noise * normal(g);
  }
  return x;
}

// The predictor gets N exactly, so one exponential serves two steps.
static inline double heun_sabr_log(Generator *g, long steps, double h) {
  double s = 0, n = 0, volatility = 1, root = sqrt(h);
  for (long k = 0; k < steps; k++) {
    double dw1 = root * normal(g), before = volatility;
    n += root * normal(g) - h / 2;
    volatility = exp(n);
    s += (before + volatility) / 2 * dw1;
  }
  return s;
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

#define CASE(name, path)                                                        \
  if (!strcmp(argv[1], name)) {                                                 \
    Generator g = {0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb, 1}; \
    double sum = 0, squares = 0, start = seconds();                             \
    for (long p = 0; p < paths; p++) {                                          \
      double x = path(&g, steps, 1.0 / steps);                                  \
      sum += x;                                                                 \
      squares += x * x;                                                         \
    }                                                                           \
    double mean = sum / paths;                                                  \
    printf("%g %.9g %g\n", (seconds() - start) * 1e9 / paths / steps, mean, sqrt((squares / paths - mean * mean) / paths)); \
    return 0;                                                                   \
  }

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  long paths = atol(argv[2]), steps = atol(argv[3]);
  build_ziggurat();
  CASE("gbm", euler_gbm)
  CASE("van-der-pol", tamed_van_der_pol)
  CASE("sabr-log", heun_sabr_log)
  return 2;
}
