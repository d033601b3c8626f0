/* stamp ata|trackdisk: writes 42s over sector 3 of unit 0. */
#include "disk-test.h"

int main(void) {
  struct IOExtTD *td = openUnit(*arguments == 'a' ? "ata.device" : "trackdisk.device", 0);
  fill(1, 42);
  LONG error = !td->req.io.device || command(td, CMD_WRITE, 3 * TD_SECTOR, data, TD_SECTOR) || command(td, CMD_UPDATE, 0, 0, 0);
  closeUnit(td);
  return error ? 10 : 0;
}
