#include <stdio.h>

static int best[100001], above[10001], row[10001];
static unsigned char a[10000], b[10000];

static int max(int x, int y) { return x > y ? x : y; }

static int knapsack(int items, int capacity)
{
    for (int i = 0; i < items; i++) {
        int weight = i * 37 % 500 + 1, value = i * 91 % 700;
        for (int c = capacity; c >= weight; c--)
            best[c] = max(best[c], best[c - weight] + value);
    }
    return best[capacity];
}

static int common(int n)
{
    for (int i = 0; i < n; i++) {
        a[i] = i * i % 7;
        b[i] = i * 5 % 11;
    }
    for (int i = 1; i <= n; i++) {
        for (int j = 1; j <= n; j++)
            row[j] = a[i - 1] == b[j - 1] ? above[j - 1] + 1 : max(above[j], row[j - 1]);
        for (int j = 0; j <= n; j++)
            above[j] = row[j];
    }
    return row[n];
}

int main(void)
{
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    printf("%d\n", knapsack(n / 3, n * 10));
    printf("%d\n", common(n));
}
