/** Discretised SPDEs and other systems of many states, each in a few lines. */
export const LARGE_SYSTEMS = {
  "cubic-chain": `N = 4
dX[i] = (r (X[i-1] - 2X[i] + X[i+1]) + X[i] - X[i]^3) dt + X[i] dW[i]  for i = 1..N
X[0] = X[N+1] = 0
X(0) = 1`,

  "allen-cahn": `N = 100
c[m] = -sum((2 pi k)^2 cos(2 pi k m/N), k = -N/2+1..N/2)/N  for m = 0..N-1 periodic
q[k] = sqrt(2 k^-3.001)  for k = 1..N/2-1
du[i] = (D sum(c[i-j] u[j], j = 1..N) + u[i] - u[i]^3) dt
  + sigma sum(q[k] (cos(2 pi k i/N) dW[2k-1] + sin(2 pi k i/N) dW[2k]), k = 1..N/2-1)  for i = 1..N
u[i](0) = sin(2 pi i/N)`,

  "neal-funnel": `n = 9
dx = v dt
dy[i] = w[i] dt  for i = 1..n
dv = (-gamma v - u (x/9 + n/2 - exp(-x) sum(y[k]^2, k = 1..n)/2)) dt + sqrt(2 gamma u) dW[1]
dw[i] = (-gamma w[i] - u y[i] exp(-x)) dt + sqrt(2 gamma u) dW[i+1]`,

  "shell-pattern": `N = 21; dx = 5/(N - 1)
s = r_a (1 - (2 nu/pi) atan(W))
a[i]' = s (a[i]^2/b[i] + b_a) - r_a a[i] + D_a (a[i-1] - 2a[i] + a[i+1])/dx^2
b[i]' = s a[i]^2 - r_b b[i] + b_b + D_b (b[i-1] - 2b[i] + b[i+1])/dx^2
for i = 1..N mirrored
a(0) = 0.2; b(0) = 0.1`,

  "hbv-spatial": `N = 21
delta = delta0 (1 - (2 nu/pi) atan(W))
U[i,j]' = s - beta U[i,j] V[i,j] - m U[i,j]
I[i,j]' = beta U[i,j] V[i,j] - delta I[i,j]
V[i,j]' = d (V[i-1,j] + V[i+1,j] + V[i,j-1] + V[i,j+1] - 4V[i,j]) + p I[i,j] - c V[i,j]
for i, j = 1..N mirrored`,
};
