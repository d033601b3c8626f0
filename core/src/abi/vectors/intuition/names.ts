/** Every function of intuition.library V40. Each part declares its own in full. */
import { namesOnly } from '../named';

export const INTUITION_VECTORS = namesOnly(`
  OpenIntuition Intuition AddGadget ClearDMRequest ClearMenuStrip ClearPointer CloseScreen
  CloseWindow CloseWorkBench CurrentTime DisplayAlert DisplayBeep DoubleClick DrawBorder DrawImage
  EndRequest GetDefPrefs GetPrefs InitRequester ItemAddress ModifyIDCMP ModifyProp MoveScreen
  MoveWindow OffGadget OffMenu OnGadget OnMenu OpenScreen OpenWindow OpenWorkBench PrintIText
  RefreshGadgets RemoveGadget ReportMouse Request ScreenToBack ScreenToFront SetDMRequest
  SetMenuStrip SetPointer SetWindowTitles ShowTitle SizeWindow ViewAddress ViewPortAddress
  WindowToBack WindowToFront WindowLimits SetPrefs IntuiTextLength WBenchToBack WBenchToFront
  AutoRequest BeginRefresh BuildSysRequest EndRefresh FreeSysRequest MakeScreen RemakeDisplay
  RethinkDisplay AllocRemember AlohaWorkbench FreeRemember LockIBase UnlockIBase GetScreenData
  RefreshGList AddGList RemoveGList ActivateWindow RefreshWindowFrame ActivateGadget NewModifyProp
  QueryOverscan MoveWindowInFrontOf ChangeWindowBox SetEditHook SetMouseQueue ZipWindow
  LockPubScreen UnlockPubScreen LockPubScreenList UnlockPubScreenList NextPubScreen
  SetDefaultPubScreen SetPubScreenModes PubScreenStatus ObtainGIRPort ReleaseGIRPort GadgetMouse -
  GetDefaultPubScreen EasyRequestArgs BuildEasyRequestArgs SysReqHandler OpenWindowTagList
  OpenScreenTagList DrawImageState PointInImage EraseImage NewObjectA DisposeObject SetAttrsA
  GetAttr SetGadgetAttrsA NextObject - MakeClass AddClass GetScreenDrawInfo FreeScreenDrawInfo
  ResetMenuStrip RemoveClass FreeClass - - - - - - - - AllocScreenBuffer FreeScreenBuffer
  ChangeScreenBuffer ScreenDepth ScreenPosition ScrollWindowRaster LendMenus DoGadgetMethodA
  SetWindowPointerA TimedDisplayAlert HelpControl
`);
