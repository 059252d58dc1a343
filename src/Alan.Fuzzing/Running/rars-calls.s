# Goes before a program for RARS, so that it runs on Linux, or under qemu-riscv32. Each `ecall` of the program comes here instead.
# tp, which programs leave alone, holds the way here and the way back in turn. Registers are kept in the floating-point ones.

	.option	push
	.option	arch, +f

	.macro	linux number
	li	a7,\number
	ecall
	.endm

	.macro	service number, label
	li	t0,\number
	beq	a7,t0,\label
	.endm

	.bss
.Lbuffer:	.space	16
.Lallocated:	.space	4
	.balign	16
.Lheap:	.space	0x3c0000

	.text
.Lreturn:
	fmv.x.w	a0,f0
	fmv.x.w	a1,f1
	fmv.x.w	a2,f2
	fmv.x.w	a7,f3
	fmv.x.w	t0,f4
	fmv.x.w	t1,f5
	fmv.x.w	t2,f6
	jalr	tp,0(tp)
.Lenter:
	fmv.w.x	f0,a0
	fmv.w.x	f1,a1
	fmv.w.x	f2,a2
	fmv.w.x	f3,a7
	fmv.w.x	f4,t0
	fmv.w.x	f5,t1
	fmv.w.x	f6,t2
	service	1, .Lprint_integer
	service	5, .Lread_integer
	service	9, .Lallocate
	service	10, .Lexit
	service	11, .Lprint_character
	service	64, .Las_linux
	service	93, .Las_linux
	unimp

.Lexit:	li	a0,0
	linux	93

.Las_linux:
	ecall
.Lreturn_a0:
	fmv.w.x	f0,a0
	j	.Lreturn

.Lallocate:
	lw	t0,.Lallocated
	add	t1,t0,a0
	sw	t1,.Lallocated,t2
	la	a0,.Lheap
	add	a0,a0,t0
	j	.Lreturn_a0

.Lprint_character:
	la	a1,.Lbuffer+15
	sb	a0,0(a1)
	j	.Lprint

.Lprint_integer:
	la	a1,.Lbuffer+16
	li	t2,10
	mv	t0,a0
	bgez	a0,.Lnext_digit
	neg	t0,a0
.Lnext_digit:
	remu	t1,t0,t2
	divu	t0,t0,t2
	addi	t1,t1,'0'
	addi	a1,a1,-1
	sb	t1,0(a1)
	bnez	t0,.Lnext_digit
	bgez	a0,.Lprint
	li	t1,'-'
	addi	a1,a1,-1
	sb	t1,0(a1)

# From a1 to the end of the buffer.
.Lprint:
	la	a2,.Lbuffer+16
	sub	a2,a2,a1
	li	a0,1
	linux	64
	j	.Lreturn

# The line must be a number in range, as whoever runs this has seen to. At the end of the input it stops, as RARS does.
.Lread_integer:
	li	t1,0
	li	t2,1
.Lnext_byte:
	li	a0,0
	la	a1,.Lbuffer
	li	a2,1
	linux	63
	blez	a0,.Lbad_input
	lbu	a0,0(a1)
	li	t0,'\n'
	beq	a0,t0,.Lread_done
	li	t0,'-'
	bne	a0,t0,.Ldigit
	li	t2,-1
	j	.Lnext_byte
.Ldigit:
	li	t0,10
	mul	t1,t1,t0
	addi	a0,a0,-'0'
	add	t1,t1,a0
	j	.Lnext_byte
.Lread_done:
	mul	a0,t1,t2
	j	.Lreturn_a0
.Lbad_input:
	li	a0,70
	linux	93

	.option	pop

	.macro	ecall
	jalr	tp,0(tp)
	.endm

# The program's first instruction follows.
	.globl	_start
_start:	la	tp,.Lenter
