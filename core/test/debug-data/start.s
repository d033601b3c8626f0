| Starts the programs whose variables are compared with gdb's. They use no OS, so that they run under
| Linux too. The registers are cleared so that both machines begin alike.
	.section .text.entry,"ax"
	.globl _start
_start:	movem.l	%d2-%d7/%a2-%a6,-(%sp)
	movem.l	zeros,%d0-%d7/%a0-%a6
	fmovem.x zeros,%fp0-%fp7
	jsr	main
	.globl finished
finished:
	movem.l	(%sp)+,%d2-%d7/%a2-%a6
	moveq	#0,%d0
	rts
zeros:	.space 96
