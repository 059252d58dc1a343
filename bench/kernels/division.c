#include <stdio.h>

static int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }

static int steps(int x)
{
    int count = 0;
    for (; x != 1; count++)
        x = x % 2 == 0 ? x / 2 : 3 * x + 1;
    return count;
}

int main(void)
{
    int n, total = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 1; i <= n; i++) {
        for (int j = 1; j <= n; j++)
            total += gcd(i, j);
        for (int j = 0; j < 100; j++)
            total += steps(i * 30 + j);
    }
    printf("%d\n", total);
}
