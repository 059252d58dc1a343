#include <stdio.h>

static int distance[800][800];

static void relax(int d[][800], int n)
{
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                if (d[i][k] + d[k][j] < d[i][j])
                    d[i][j] = d[i][k] + d[k][j];
}

int main(void)
{
    int n, sum = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            distance[i][j] = (i * 31 + j * 17) % 1000 + 1;
    relax(distance, n);
    for (int i = 0; i < n; i++)
        sum += distance[i][n - 1 - i];
    printf("%d\n", sum);
}
