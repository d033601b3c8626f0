/* Public classes, lists of objects, models and the attributes of the ROM's classes. */
#include "gadgets.h"

enum { VALUE = 0x80100001 };

LONG dispatch(struct Class *class, APTR object, ULONG *message) {
  if (message[0] == IM_DRAW) PutStr("the subclass is asked to draw\n");
  if (message[0] == OM_UPDATE) print("update %lx=%ld, flags %ld\n", ((ULONG *)message[1])[0], ((ULONG *)message[1])[1], message[3]);
  if (message[0] == OM_DISPOSE) PutStr("disposed\n");
  return message[0] == IM_DRAW ? 0 : CoerceMethod(class->super, object, message);
}
HOOK(dispatcher, dispatch);

static void publicClasses(void) {
  struct Class *class = (APTR)MakeClass("test.image", "imageclass", 0, 6, 0);
  class->entry = dispatcher;
  print("data at %ld, %ld bytes\n", class->instanceOffset, class->instanceSize);
  print("before AddClass %ld\n", NewObjectA(0, "test.image", 0));
  AddClass(class);
  print("the name is taken %ld, no such superclass %ld\n", MakeClass("test.image", "rootclass", 0, 0, 0), MakeClass(0, "none", 0, 0, 0));
  struct Image *image = newObject("test.image", IA_Width, 12, IA_FGPen, 3);
  print("width %ld, depth %ld, pen %ld\n", attribute(image, IA_Width), image->depth, image->pick);
  DoMethod(image, IM_DRAWFRAME, 0, 0, 0, 0, 0);
  struct Class *sub = (APTR)MakeClass(0, 0, class, 0, 0);
  DisposeObject(image);
  print("with a subclass FreeClass gives %ld, ", (WORD)FreeClass(class) != 0);
  print("but the name is gone %ld\n", NewObjectA(0, "test.image", 0));
  FreeClass(sub);
  print("then %ld\n", (WORD)FreeClass(class) != 0);
}

static void lists(void) {
  APTR list[3] = {&list[1], 0, list}, cursor, object;
  for (int left = 1; left <= 3; left++) {
    object = newObject("imageclass", IA_Left, left);
    DoMethod(object, OM_ADDTAIL, (ULONG)list);
  }
  for (cursor = list[0]; (object = (APTR)NextObject(&cursor));) {
    print("object %ld\n", attribute(object, IA_Left));
    DoMethod(object, OM_REMOVE);
    DisposeObject(object);
  }
  print("empty %ld\n", list[2] == list);
}

static void connections(void) {
  static ULONG toNumber[] = {PGA_Top, STRINGA_LongVal, 0}, toValue[] = {PGA_Top, VALUE, 0};
  struct Class *class = (APTR)MakeClass(0, "rootclass", 0, 0, 0);
  class->entry = dispatcher;
  APTR listener = (APTR)NewObjectA(class, 0, 0), number = newObject("strgclass", STRINGA_LongVal, 1, STRINGA_MaxChars, 4);
  APTR prop = newObject("propgclass", PGA_Total, 100, PGA_Visible, 10, PGA_Top, 200);
  APTR model = newObject("modelclass", ICA_TARGET, (ULONG)listener, ICA_MAP, (ULONG)toValue);
  print("the top stops at %ld\n", attribute(prop, PGA_Top));
  DoMethod(model, OM_ADDMEMBER, (ULONG)newObject("icclass", ICA_TARGET, (ULONG)number, ICA_MAP, (ULONG)toNumber));
  DoMethod(model, OM_ADDMEMBER, (ULONG)newObject("icclass", ICA_TARGET, (ULONG)prop));
  /* This one leads back to the model, which must not go round for ever. */
  DoMethod(model, OM_ADDMEMBER, (ULONG)newObject("icclass", ICA_TARGET, (ULONG)model));
  DoMethod(model, OM_UPDATE, (ULONG)TAGS(PGA_Top, 42), 0, 1);
  print("top %ld, number %ld, text %s\n", attribute(prop, PGA_Top), attribute(number, STRINGA_LongVal), attribute(number, STRINGA_TextVal));
  SetAttrsA(number, TAGS(STRINGA_TextVal, (ULONG) "abcdef"));
  print("cut to %s\n", attribute(number, STRINGA_TextVal));
  DoMethod(model, OM_ADDMEMBER, (ULONG)listener);
  DisposeObject(model);
  DisposeObject(number);
  DisposeObject(prop);
  FreeClass(class);
}

static void groups(void) {
  struct Gadget *list = 0, *group = newObject("groupgclass", GA_Left, 10, GA_Top, 20, GA_Previous, (ULONG)&list);
  struct Gadget *member = newObject("gadgetclass", GA_Left, 5, GA_Top, 6, GA_Width, 30, GA_Height, 8);
  print("linked %ld, type %ld\n", list == group, member->type);
  DoMethod(group, OM_ADDMEMBER, (ULONG)member);
  print("member at %ld, %ld; group of %ld by %ld\n", member->left, member->top, group->width, group->height);
  SetAttrsA(group, TAGS(GA_Left, 100));
  print("moved to %ld, %ld\n", member->left, member->top);
  DisposeObject(group);
}

LONG guiMain(void) {
  publicClasses();
  lists();
  connections();
  groups();
  DisposeObject(0);
  DisposeObject(newObject("pointerclass", 0));
  return 0;
}
