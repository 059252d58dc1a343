#include <stdio.h>

static int a[640000], b[640000], c[640000];

static void by_rows(const int *x, const int *y, int *z, int n)
{
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            for (int j = 0; j < n; j++)
                z[i * n + j] += x[i * n + k] * y[k * n + j];
}

static void by_cells(const int *x, const int *y, int *z, int n)
{
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            int cell = 0;
            for (int k = 0; k < n; k++)
                cell += x[i * n + k] * y[k * n + j];
            z[i * n + j] -= cell / 2;
        }
}

int main(void)
{
    int n, sum = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i < n * n; i++) {
        a[i] = i % 7;
        b[i] = i % 5;
    }
    by_rows(a, b, c, n);
    by_cells(b, a, c, n);
    for (int i = 0; i < n * n; i++)
        sum = (sum + c[i]) % 1000003;
    printf("%d\n", sum);
}
