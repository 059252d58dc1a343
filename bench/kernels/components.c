#include <stdio.h>

static int parent[100000], size[100000], seed = 2, parts;

static int draw(void)
{
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % 100000;
}

static int find(int x)
{
    while (parent[x] != x) {
        parent[x] = parent[parent[x]];
        x = parent[x];
    }
    return x;
}

static void unite(int x, int y)
{
    x = find(x);
    y = find(y);
    if (x == y)
        return;
    parts--;
    if (size[x] < size[y]) { parent[x] = y; size[y] += size[x]; }
    else { parent[y] = x; size[x] += size[y]; }
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (; rounds > 0; rounds--) {
        for (int i = 0; i < 100000; i++) {
            parent[i] = i;
            size[i] = 1;
        }
        parts += 100000;
        for (int i = 0; i < 120000; i++) {
            int first = draw();
            unite(first, draw());
        }
    }
    printf("%d\n", parts);
}
