#include <stdio.h>

static int data[3000000];

static void swap(int *a, int *b)
{
    int t = *a;
    *a = *b;
    *b = t;
}

static void quicksort(int *v, int low, int high)
{
    if (low >= high)
        return;
    int pivot = v[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (v[i] < pivot)
            i++;
        while (v[j] > pivot)
            j--;
        if (i <= j)
            swap(&v[i++], &v[j--]);
    }
    quicksort(v, low, j);
    quicksort(v, i, high);
}

static void insertion_sort(int *v, int n)
{
    for (int i = 1; i < n; i++)
        for (int j = i; j > 0 && v[j - 1] > v[j]; j--)
            swap(&v[j - 1], &v[j]);
}

static void fill(int *v, int n)
{
    for (int i = 0, seed = 1; i < n; i++)
        v[i] = seed = (seed * 1103 + 12345) % 1000003;
}

int main(void)
{
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    fill(data, n);
    quicksort(data, 0, n - 1);
    printf("%d\n", data[n / 3]);
    fill(data, n / 100);
    insertion_sort(data, n / 100);
    printf("%d\n", data[n / 300]);
}
