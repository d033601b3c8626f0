/** The names of all the functions of graphics.library V40, for those that no other table declares. */
import { namesOnly } from '../named';

export const GRAPHICS_NAMES = namesOnly(`
  BltBitMap BltTemplate ClearEOL ClearScreen TextLength Text SetFont OpenFont CloseFont
  AskSoftStyle SetSoftStyle AddBob AddVSprite DoCollision DrawGList InitGels InitMasks RemIBob
  RemVSprite SetCollision SortGList AddAnimOb Animate GetGBuffers InitGMasks DrawEllipse
  AreaEllipse LoadRGB4 InitRastPort InitVPort MrgCop MakeVPort LoadView WaitBlit SetRast Move Draw
  AreaMove AreaDraw AreaEnd WaitTOF QBlit InitArea SetRGB4 QBSBlit BltClear RectFill BltPattern
  ReadPixel WritePixel Flood PolyDraw SetAPen SetBPen SetDrMd InitView CBump CMove CWait VBeamPos
  InitBitMap ScrollRaster WaitBOVP GetSprite FreeSprite ChangeSprite MoveSprite LockLayerRom
  UnlockLayerRom SyncSBitMap CopySBitMap OwnBlitter DisownBlitter InitTmpRas AskFont AddFont
  RemFont AllocRaster FreeRaster AndRectRegion OrRectRegion NewRegion ClearRectRegion ClearRegion
  DisposeRegion FreeVPortCopLists FreeCopList ClipBlit XorRectRegion FreeCprList GetColorMap
  FreeColorMap GetRGB4 ScrollVPort UCopperListInit FreeGBuffers BltBitMapRastPort OrRegionRegion
  XorRegionRegion AndRegionRegion SetRGB4CM BltMaskBitMapRastPort - - AttemptLockLayerRom GfxNew
  GfxFree GfxAssociate BitMapScale ScalerDiv TextExtent TextFit GfxLookUp VideoControl OpenMonitor
  CloseMonitor FindDisplayInfo NextDisplayInfo - - - GetDisplayInfoData FontExtent ReadPixelLine8
  WritePixelLine8 ReadPixelArray8 WritePixelArray8 GetVPModeID ModeNotAvailable - EraseRect
  ExtendFont StripFont CalcIVG AttachPalExtra ObtainBestPenA - SetRGB32 GetAPen GetBPen GetDrMd
  GetOutlinePen LoadRGB32 SetChipRev SetABPenDrMd GetRGB32 - - AllocBitMap FreeBitMap
  GetExtSpriteA CoerceMode ChangeVPBitMap ReleasePen ObtainPen GetBitMapAttr AllocDBufInfo
  FreeDBufInfo SetOutlinePen SetWriteMask SetMaxPen SetRGB32CM ScrollRasterBF FindColor -
  AllocSpriteDataA ChangeExtSpriteA FreeSpriteData SetRPAttrsA GetRPAttrsA BestModeIDA
  WriteChunkyPixels
`);
