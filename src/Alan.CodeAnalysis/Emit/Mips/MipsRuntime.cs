using Alan.CodeAnalysis.Emit.Risc;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>The two routines that MIPS programs share.</summary>
internal static class MipsRuntime
{
    /// <summary>
    /// While it runs, $t8 is the value, $t9 the largest allowed, and $a3 says whether there has been a digit (1) and a sign (2).
    /// It asks for many bytes at once, since the window of MARS lets one type only as many as are asked for.
    /// SPIM can neither wait nor tell why a read failed, so one that fails is tried again for some seconds.
    /// </summary>
    public const string ReadNumber = """
        # Reads a word of standard input into $v0, and sets $v1 if it is not an integer in range.
        read_number: li $t8,0
        li $t9,2147483647
        li $a3,0
        read_next: lw $a1,input_next
        lw $v0,input_end
        bne $a1,$v0,read_byte
        lw $v0,input_ended
        bnez $v0,read_end
        li $v1,20000000
        read_again: li $a0,0
        la $a1,input
        li $a2,256
        li $v0,14
        syscall
        bgtz $v0,read_filled
        addiu $v1,$v1,-1
        beqz $v1,read_bad
        bltz $v0,read_again
        sw $a2,input_ended
        j read_end
        read_filled: addu $v0,$v0,$a1
        sw $v0,input_end
        read_byte: lbu $v0,0($a1)
        addiu $a1,$a1,1
        sw $a1,input_next
        beq $v0,32,read_space
        beq $v0,9,read_space
        beq $v0,10,read_space
        beq $v0,13,read_space
        beq $v0,43,read_sign
        bne $v0,45,read_digit
        addiu $t9,$t9,1
        read_sign: bnez $a3,read_bad
        li $a3,2
        j read_next
        read_digit: addiu $v0,$v0,-48
        bgeu $v0,10,read_bad
        li $v1,214748364
        bgtu $t8,$v1,read_bad
        li $v1,10
        mul $t8,$t8,$v1
        addu $t8,$t8,$v0
        bgtu $t8,$t9,read_bad
        ori $a3,$a3,1
        j read_next
        read_space: beqz $a3,read_next
        read_end: andi $a3,$a3,1
        beqz $a3,read_bad
        li $v1,0
        move $v0,$t8
        bgez $t9,read_done
        subu $v0,$zero,$t8
        read_done: jr $ra
        read_bad: li $v1,1
        jr $ra
        """;

    public const string Fail = """
        # Writes the message at $t0 to standard error, with the line in $t1 for each byte 1, and exits with 70.
        fail: lbu $t2,0($t0)
        beqz $t2,fail_exit
        move $a1,$t0
        li $a2,1
        bne $t2,1,fail_write
        la $a1,digits+12
        li $a2,0
        li $t3,10
        fail_digit: div $t1,$t3
        mflo $t1
        mfhi $t2
        addiu $t2,$t2,48
        addiu $a1,$a1,-1
        sb $t2,0($a1)
        addiu $a2,$a2,1
        bnez $t1,fail_digit
        fail_write: li $a0,2
        li $v0,15
        syscall
        addiu $t0,$t0,1
        j fail
        fail_exit: li $a0,70
        li $v0,17
        syscall
        """;

    /// <summary>What <see cref="ReadNumber"/> keeps.</summary>
    public static IEnumerable<Line> InputData =>
    [
        Line.Label("input_next"), Line.Other(".word", "0"),
        Line.Label("input_end"), Line.Other(".word", "0"),
        Line.Label("input_ended"), Line.Other(".word", "0"),
        Line.Label("input"), Line.Other(".space", "256"),
    ];
}
