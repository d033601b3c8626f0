/* The disk devices, mounter.library and diskio.library. */
#ifndef DISKS_H
#define DISKS_H
#include "dos.h"

struct IOExtTD { struct IOStdReq req; ULONG count; APTR secLabel; };
struct DriveGeometry { ULONG sectorSize, totalSectors, cylinders, cylSectors, heads, trackSectors, bufMemType; UBYTE deviceType, flags; UWORD reserved; };
struct NSDeviceQueryResult { ULONG format, sizeAvailable; UWORD type, subType, *commands; };
struct SCSICmd { APTR data; ULONG length, actual; const UBYTE *command; UWORD cmdLength, cmdActual; UBYTE flags, status, *senseData; UWORD senseLength, senseActual; };
struct DosEnvec {
  ULONG tableSize, sizeBlock, secOrg, surfaces, sectorPerBlock, blocksPerTrack, reserved, preAlloc, interleave;
  ULONG lowCyl, highCyl, numBuffers, bufMemType, maxTransfer, mask, bootPri, dosType;
};
struct FileSysStartupMsg { ULONG unit; LONG device, environ; ULONG flags; };
struct Quad { ULONG high, low; };

enum { CMD_RESET = 1, CMD_READ, CMD_WRITE, CMD_UPDATE, CMD_CLEAR, CMD_STOP, CMD_START, CMD_FLUSH };
enum {
  TD_MOTOR = 9, TD_SEEK, TD_FORMAT, TD_REMOVE, TD_CHANGENUM, TD_CHANGESTATE, TD_PROTSTATUS, TD_RAWREAD, TD_RAWWRITE,
  TD_GETDRIVETYPE, TD_GETNUMTRACKS, TD_ADDCHANGEINT, TD_REMCHANGEINT, TD_GETGEOMETRY, TD_EJECT,
  TD_READ64, TD_WRITE64, TD_SEEK64, TD_FORMAT64, HD_SCSICMD, MD_SETPARMS = 0x1000
};
enum { TDF_EXTCOM = 0x8000, NSCMD_DEVICEQUERY = 0x4000, NSCMD_TD_READ64 = 0xc000, NSCMD_TD_WRITE64, NSCMD_ETD_READ64 = 0xe000 };
enum { IOF_QUICK = 1, IOTDF_INDEXSYNC = 16, IOTDF_WORDSYNC = 32, SCSIF_READ = 1, SCSIF_AUTOSENSE = 2, SCSIF_OLDAUTOSENSE = 6 };
enum { TD_SECTOR = 512, ACTION_DISK_INFO = 25, ACTION_INHIBIT = 31 };
enum { DIOS_Cache = 0x80000001, DIOS_WriteCache, DIOS_Inhibit, DIOS_DOSType, DIOS_DOSTypeMask, DIOS_Error, DIOS_ReadOnly };
enum {
  DIOQ_DiskPresent = 0x80000001, DIOQ_WriteProtected, DIOQ_DiskValid, DIOQ_TotalSectors, DIOQ_BytesPerSector,
  DIOQ_SectorShift, DIOQ_SectorMask, DIOQ_TotalBytes, DIOQ_DOSDevName
};

#define BeginIO(a) CALL1(((struct IORequest *)(a))->device, 30, a1, a)
#define ReadLink(a, b, c, d, e) CALL5(DOSBase, 438, d1, a, d2, b, d3, c, d4, d, d5, e)
#define Inhibit(a, b) CALL2(DOSBase, 726, d1, a, d2, b)

extern struct Library *MounterBase;
#define AnnounceDevice(name, unit) CALL2(MounterBase, 30, a0, name, d0, unit)
#define DenounceDevice(name, unit) CALL2(MounterBase, 36, a0, name, d0, unit)

/* An offset or a block number is given as its upper and its lower half. */
extern struct Library *DiskIOBase;
#define Setup(name, tags) CALL2(DiskIOBase, 30, a0, name, a1, tags)
#define Cleanup(dio) CALL1(DiskIOBase, 36, a0, dio)
#define Update(dio) CALL1(DiskIOBase, 42, a0, dio)
#define Query(dio, tags) CALL2(DiskIOBase, 48, a0, dio, a1, tags)
#define ReadBytes(dio, high, low, buffer, n) CALL5(DiskIOBase, 54, a0, dio, d0, high, d1, low, a1, buffer, d2, n)
#define WriteBytes(dio, high, low, buffer, n) CALL5(DiskIOBase, 60, a0, dio, d0, high, d1, low, a1, buffer, d2, n)
#define ReadBlocks(dio, high, low, buffer, n) CALL5(DiskIOBase, 66, a0, dio, d0, high, d1, low, a1, buffer, d2, n)
#define WriteBlocks(dio, high, low, buffer, n) CALL5(DiskIOBase, 72, a0, dio, d0, high, d1, low, a1, buffer, d2, n)
#define FlushIOCache(dio) CALL1(DiskIOBase, 78, a0, dio)
#define AddDiskChangeHandler(name, code, data, tags) CALL4(DiskIOBase, 84, a0, name, a1, code, a2, data, a3, tags)
#define RemDiskChangeHandler(handler) CALL1(DiskIOBase, 90, a0, handler)

#endif
