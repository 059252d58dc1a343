#include <stdio.h>

static int data[100000], spare[100000];

static void pass(int *from, int *onto, int unit)
{
    int counts[128] = {0};
    for (int i = 0; i < 100000; i++)
        counts[from[i] / unit % 128]++;
    for (int i = 1; i < 128; i++)
        counts[i] += counts[i - 1];
    for (int i = 100000 - 1; i >= 0; i--)
        onto[--counts[from[i] / unit % 128]] = from[i];
}

int main(void)
{
    int rounds, seed = 4, sum = 0;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < 100000; i++)
            data[i] = seed = (seed * 1103 + 12345) % 1000003;
        pass(data, spare, 1);
        pass(spare, data, 128);
        pass(data, spare, 16384);
        sum += spare[round - 1];
    }
    printf("%d\n", sum);
}
