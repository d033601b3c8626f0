	section CODE,code
	xref _main
	jmp _main
	xdef _stop,_stopped
_stop:	move.l 4(sp),d0
	movem.l d2-d7/a2-a6,-(sp)
	fmovem fp2-fp7,-(sp)
	movem.l junk,d2-d7/a2-a6
	fmovem junk,fp2-fp7
_stopped:
	fmovem (sp)+,fp2-fp7
	movem.l (sp)+,d2-d7/a2-a6
	rts
junk:	dcb.b 72,$55
