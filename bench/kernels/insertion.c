#include <stdio.h>

static int a[6001], seed = 11;

static void sort(int n)
{
    for (int i = 2; i <= n; i++) {
        int value = a[i], j = i - 1;
        for (; j >= 1 && a[j] > value; j--)
            a[j + 1] = a[j];
        a[j + 1] = value;
    }
}

static int position(int key, int n)
{
    int low = 1, high = n;
    while (low < high) {
        int middle = (low + high) / 2;
        if (a[middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int main(void)
{
    int rounds, sum = 0;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 1; i <= 6000; i++)
            a[i] = seed = (seed * 1103 + 12345) % 1000003;
        sort(6000);
        for (int i = 1; i <= 100000; i++) {
            seed = (seed * 1103 + 12345) % 1000003;
            sum = (sum + position(seed, 6000)) % 1000003;
        }
    }
    printf("%d\n", sum);
}
