#include <stdio.h>

static unsigned char seen[8][8];
static int down[8], across[8], rows, columns;

static void move(int number, int dy, int dx)
{
    down[number] = dy;
    across[number] = dx;
}

static int tours(int y, int x, int left)
{
    if (left == 0)
        return 1;
    seen[y][x] = 1;
    int count = 0;
    for (int k = 0; k < 8; k++) {
        int ny = y + down[k], nx = x + across[k];
        if (ny >= 0 && ny < rows && nx >= 0 && nx < columns && seen[ny][nx] == 0)
            count += tours(ny, nx, left - 1);
    }
    seen[y][x] = 0;
    return count;
}

int main(void)
{
    if (scanf("%d %d", &rows, &columns) != 2)
        return 1;
    move(0, 1, 2);
    move(1, 2, 1);
    move(2, 2, -1);
    move(3, 1, -2);
    move(4, -1, -2);
    move(5, -2, -1);
    move(6, -2, 1);
    move(7, -1, 2);
    printf("%d\n", tours(0, 0, rows * columns - 1));
}
