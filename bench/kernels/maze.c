#include <stdio.h>

static unsigned char wall[400][400];
static int steps[400][400], queue[160000], first, last, seed = 9;

static void visit(int y, int x, int distance)
{
    if (y < 0 || y >= 400 || x < 0 || x >= 400)
        return;
    if (wall[y][x] == 1 || steps[y][x] >= 0)
        return;
    steps[y][x] = distance;
    queue[last++] = y * 400 + x;
}

static void build(void)
{
    for (int y = 0; y < 400; y++) {
        for (int x = 0; x < 400; x++) {
            seed = (seed * 1103 + 12345) % 1000003;
            wall[y][x] = 0;
            if (seed % 4 == 0)
                wall[y][x] = 1;
            steps[y][x] = -1;
        }
    }
    wall[200][200] = 0;
}

static int search(void)
{
    int next = 0;
    first = last = 0;
    visit(200, 200, 0);
    while (first != last) {
        int y = queue[first] / 400, x = queue[first] % 400;
        first++;
        next = steps[y][x] + 1;
        visit(y - 1, x, next);
        visit(y + 1, x, next);
        visit(y, x - 1, next);
        visit(y, x + 1, next);
    }
    return last + next;
}

int main(void)
{
    int rounds, sum = 0;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (; rounds != 0; rounds--) {
        build();
        sum += search();
    }
    printf("%d\n", sum);
}
