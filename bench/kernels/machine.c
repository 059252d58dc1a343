#include <stdio.h>

static int code[64], stack[64], cells[8], size;

static void emit(int operation, int operand)
{
    code[size] = operation;
    code[size + 1] = operand;
    size += 2;
}

static int run(void)
{
    int at = 0, top = 0;
    for (;;) {
        int operation = code[at], operand = code[at + 1];
        at += 2;
        if (operation == 0) { stack[top] = operand; top++; }
        else if (operation == 1) { stack[top] = cells[operand]; top++; }
        else if (operation == 2) { top--; cells[operand] = stack[top]; }
        else if (operation == 3) { top--; stack[top - 1] += stack[top]; }
        else if (operation == 4) { top--; stack[top - 1] -= stack[top]; }
        else if (operation == 5) { top--; stack[top - 1] *= stack[top]; }
        else if (operation == 6) stack[top - 1] %= 9973;
        else if (operation == 7) { top--; if (stack[top] != 0) at = operand; }
        else return stack[top - 1];
    }
}

int main(void)
{
    if (scanf("%d", &cells[0]) != 1)
        return 1;
    emit(1, 0); emit(6, 0); emit(1, 0); emit(6, 0); emit(5, 0); emit(1, 1); emit(3, 0); emit(6, 0); emit(2, 1);
    emit(1, 0); emit(0, 1); emit(4, 0); emit(2, 0); emit(1, 0); emit(7, 0);
    emit(1, 1); emit(8, 0);
    printf("%d\n", run());
}
