/** intuition/icclass.h. */

export const ICM = { SETLOOP: 0x402, CLEARLOOP: 0x403, CHECKLOOP: 0x404 } as const;
export const ICA = { TARGET: 0x80040001, MAP: 0x80040002 } as const;

/** The data of a tag that is mapped to this becomes the Code of an IDCMP_IDCMPUPDATE message. */
export const ICSPECIAL_CODE = 0x80040003;
export const ICTARGET_IDCMP = 0xffffffff;
