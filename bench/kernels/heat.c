#include <stdio.h>

static double plate[100][100], next[100][100];

static void spread(double from[][100], double onto[][100], int n)
{
    for (int y = 1; y < n - 1; y++)
        for (int x = 1; x < n - 1; x++)
            onto[y][x] = (from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1]) * 0.25;
}

int main(void)
{
    int n, rounds, warm = 0;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    for (int i = 0; i < n; i++)
        plate[0][i] = next[0][i] = 100.0;
    for (int i = 0; i < rounds; i++) {
        spread(plate, next, n);
        spread(next, plate, n);
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            if (plate[i][j] > 10.0)
                warm++;
    printf("%d\n", warm);
}
