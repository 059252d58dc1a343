#include <stdio.h>

int main(void)
{
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i < n; i++) {
        printf("%d", i * 397 - n);
        if (i % 3 == 0)
            fputs(" fizz", stdout);
        putchar('\n');
    }
}
