#include <stdio.h>

static int keys[65537], counts[65537], used;

static int slot(int key)
{
    int at = key * 31 % 65537;
    while (keys[at] != 0 && keys[at] != key) {
        at++;
        if (at == 65537)
            at = 0;
    }
    return at;
}

static void add(int key)
{
    int at = slot(key);
    if (keys[at] == 0) {
        keys[at] = key;
        used++;
    }
    counts[at]++;
}

static void clear(void)
{
    for (int i = 0; i < 65537; i++)
        keys[i] = counts[i] = 0;
    used = 0;
}

int main(void)
{
    int rounds, seed = 5, sum = 0;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (; rounds > 0; rounds--) {
        clear();
        while (used < 45000) {
            seed = (seed * 1103 + 12345) % 1000003;
            add(seed + 1);
        }
        for (int i = 1; i < 30000; i++)
            sum += counts[slot(i * 7)];
    }
    printf("%d\n", sum);
}
