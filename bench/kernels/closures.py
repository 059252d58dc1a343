def count(n):
    rows, rising, falling = [0] * 32, [0] * 64, [0] * 64
    found = 0

    def place(column):
        nonlocal found
        if column == n:
            found += 1
            return
        for row in range(n):
            if not rows[row] and not rising[row + column] and not falling[row - column + n]:
                rows[row] = rising[row + column] = falling[row - column + n] = 1
                place(column + 1)
                rows[row] = rising[row + column] = falling[row - column + n] = 0

    place(0)
    return found


print(count(int(input())))
