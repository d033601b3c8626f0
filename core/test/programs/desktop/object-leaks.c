/* Leaks objects and classes. Each fault gives one finding. The correct twin is objects.c. */
#include "gadgets.h"

struct Data { APTR image, buffer; };

LONG dispatch(struct Class *class, char *object, ULONG *message) {
  LONG result = CoerceMethod(class->super, object, message);
  if (message[0] == OM_NEW && result)
    *(struct Data *)(result + class->instanceOffset) = (struct Data){newObject("imageclass", 0), (APTR)AllocVec(10, 0)};
  return result;
}
HOOK(dispatcher, dispatch);

LONG guiMain(void) {
  APTR member = newObject("icclass", 0);
  APTR model = newObject("modelclass", 0); /* expect: resource-leak */
  DoMethod(model, OM_ADDMEMBER, (ULONG)member);
  DoMethod(model, OM_ADDMEMBER, (ULONG)newObject("icclass", 0));

  /* A gadget does not own its image. */
  APTR frame = newObject("frameiclass", 0); /* expect: resource-leak */
  newObject("buttongclass", GA_Image, (ULONG)frame); /* expect: resource-leak */
  newObject("strgclass", 0); /* expect: resource-leak */

  struct Class *class = (APTR)MakeClass(0, "rootclass", 0, sizeof(struct Data), 0);
  class->entry = dispatcher;
  NewObjectA(class, 0, 0); /* expect: resource-leak */
  FreeClass(class);

  class = (APTR)MakeClass("leaked.gadget", "gadgetclass", 0, 0, 0); /* expect: resource-leak */
  class->entry = dispatcher;
  AddClass(class);
  return 0;
}
