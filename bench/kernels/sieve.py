def main():
    n = int(input())
    composite = bytearray(20000001)
    count = 0
    for _ in range(5):
        for i in range(n + 1):
            composite[i] = 0
        i = 2
        while i * i <= n:
            if not composite[i]:
                for j in range(i * i, n + 1, i):
                    composite[j] = 1
            i += 1
        for i in range(2, n + 1):
            if not composite[i]:
                count += 1
    print(count)


main()
