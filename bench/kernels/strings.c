#include <stdio.h>
#include <string.h>

static int occurrences(const char *s, const char *pattern)
{
    int count = 0;
    for (int i = 0; s[i]; i++) {
        int j = 0;
        while (pattern[j] && s[i + j] == pattern[j])
            j++;
        count += !pattern[j];
    }
    return count;
}

int main(void)
{
    char text[400], copy[400] = "", word[8];
    int n, total = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i < n; i++) {
        strcpy(text, "start ");
        for (int j = 0; j < 20; j++) {
            strcpy(word, "abcab ");
            word[(i + j) % 5] = 'a' + j % 3;
            strcat(text, word);
        }
        total += strlen(text) + occurrences(text, "ab") + (strcmp(text, copy) < 0);
        strcpy(copy, text);
    }
    printf("%d\n", total);
}
