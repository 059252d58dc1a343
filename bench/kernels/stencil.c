#include <stdio.h>

static unsigned char even[262144], odd[262144];

static void step(const unsigned char *from, unsigned char *to, int n)
{
    for (int y = 1; y < n - 1; y++)
        for (int x = 1; x < n - 1; x++) {
            int at = y * n + x;
            unsigned char near = from[at - n - 1] + from[at - n] + from[at - n + 1] + from[at - 1]
                               + from[at + 1] + from[at + n - 1] + from[at + n] + from[at + n + 1];
            to[at] = near == 3 || (near == 2 && from[at] == 1);
        }
}

int main(void)
{
    int n, alive = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i < n * n; i++)
        even[i] = i % 7 * (i % 13) % 5 == 1;
    for (int i = 0; i < 300; i++) {
        step(even, odd, n);
        step(odd, even, n);
    }
    for (int i = 0; i < n * n; i++)
        alive += even[i];
    printf("%d\n", alive);
}
