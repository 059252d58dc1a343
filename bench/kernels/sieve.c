#include <stdio.h>

static unsigned char composite[20000001];

int main(void)
{
    int n, count = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int round = 0; round < 5; round++) {
        for (int i = 0; i <= n; i++)
            composite[i] = 0;
        for (int i = 2; i * i <= n; i++)
            if (!composite[i])
                for (int j = i * i; j <= n; j += i)
                    composite[j] = 1;
        for (int i = 2; i <= n; i++)
            if (!composite[i])
                count++;
    }
    printf("%d\n", count);
}
