| This is all the startup code that the program has. `stop` returns its argument. It changes the
| registers that a call must keep, so that the frames outside it need their saved copies.
	.text
	jmp	_main
	.globl	___main
___main:
	rts
	.globl	_stop
_stop:	movel	sp@(4),d0
	moveml	d2-d7/a2-a6,sp@-
	fmovem	fp2-fp7,sp@-
	moveml	junk,d2-d7/a2-a6
	fmovem	junk,fp2-fp7
	.globl	_stopped
_stopped:
	fmovem	sp@+,fp2-fp7
	moveml	sp@+,d2-d7/a2-a6
	rts
junk:	.fill	72,1,0x55
