#include <stdio.h>

static int escape(double cx, double cy)
{
    double x = 0, y = 0;
    int rounds = 0;
    while (rounds < 200 && x * x + y * y <= 4.0) {
        double next = x * x - y * y + cx;
        y = 2.0 * x * y + cy;
        x = next;
        rounds++;
    }
    return rounds;
}

int main(void)
{
    int n, sum = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    double cy = -1.0;
    for (int row = 1; row <= n; row++) {
        double cx = -2.0;
        for (int column = 1; column <= n; column++) {
            sum += escape(cx, cy);
            cx += 0.003;
        }
        cy += 0.002;
    }
    printf("%d\n", sum);
}
