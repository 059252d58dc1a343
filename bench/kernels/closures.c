#include <stdio.h>

struct board {
    unsigned char rows[32], rising[64], falling[64];
    int n, found;
};

static void mark(struct board *b, int row, int column, unsigned char value)
{
    b->rows[row] = value;
    b->rising[row + column] = value;
    b->falling[row - column + b->n] = value;
}

static void place(struct board *b, int column)
{
    if (column == b->n) {
        b->found++;
        return;
    }
    for (int row = 0; row < b->n; row++)
        if (!b->rows[row] && !b->rising[row + column] && !b->falling[row - column + b->n]) {
            mark(b, row, column, 1);
            place(b, column + 1);
            mark(b, row, column, 0);
        }
}

int main(void)
{
    struct board b = {0};
    if (scanf("%d", &b.n) != 1)
        return 1;
    place(&b, 0);
    printf("%d\n", b.found);
}
