#include <stdio.h>

static int number[4000], product[4000];

static void multiply(int *a, int *b, int *c, int n)
{
    for (int i = 0; i < n; i++)
        c[i] = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; i + j < n; j++)
            c[i + j] += a[i] * b[j];
    int carry = 0;
    for (int i = 0; i < n; i++) {
        carry += c[i];
        c[i] = carry % 100;
        carry /= 100;
    }
}

int main(void)
{
    int rounds, sum = 0;
    if (scanf("%d", &rounds) != 1)
        return 1;
    number[0] = 3;
    for (; rounds != 0; rounds--) {
        multiply(number, number, product, 4000);
        multiply(product, product, number, 4000);
    }
    for (int i = 0; i < 4000; i++)
        sum += number[i];
    printf("%d\n", sum);
}
