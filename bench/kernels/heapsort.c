#include <stdio.h>

static int heap[200000];

static void sift(int *a, int root, int size)
{
    int value = a[root];
    for (int child = 2 * root + 1; child < size; child = 2 * root + 1) {
        if (child + 1 < size && a[child] < a[child + 1])
            child++;
        if (a[child] <= value)
            break;
        a[root] = a[child];
        root = child;
    }
    a[root] = value;
}

static void sort(int *a, int size)
{
    for (int i = size / 2 - 1; i >= 0; i--)
        sift(a, i, size);
    while (size > 1) {
        size--;
        int top = a[0];
        a[0] = a[size];
        a[size] = top;
        sift(a, 0, size);
    }
}

int main(void)
{
    int rounds, seed = 1, sum = 0;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (; rounds > 0; rounds--) {
        for (int i = 0; i < 200000; i++)
            heap[i] = seed = (seed * 1103 + 12345) % 1000003;
        sort(heap, 200000);
        sum += heap[rounds * 1000];
    }
    printf("%d\n", sum);
}
