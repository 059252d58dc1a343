#include <stdio.h>

static int ways[50001], fewest[50001], coin[2000];

int main(void)
{
    int kinds;
    if (scanf("%d", &kinds) != 1)
        return 1;
    for (int k = 0; k < kinds; k++)
        coin[k] = k * 37 % 1009 + 3;
    for (int sum = 1; sum <= 50000; sum++)
        fewest[sum] = 99999;
    ways[0] = 1;
    for (int k = 0; k < kinds; k++) {
        for (int sum = coin[k]; sum <= 50000; sum++) {
            ways[sum] = (ways[sum] + ways[sum - coin[k]]) % 1000007;
            if (fewest[sum - coin[k]] + 1 < fewest[sum])
                fewest[sum] = fewest[sum - coin[k]] + 1;
        }
    }
    printf("%d\n", ways[50000] + fewest[50000]);
}
