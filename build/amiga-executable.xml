<?xml version="1.0" encoding="utf-8"?>
<!-- Most Amiga executables have no extension, so a Linux desktop must go by HUNK_HEADER. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-amiga-hunk">
    <magic>
      <match type="big32" offset="0" value="0x000003f3" />
    </magic>
  </mime-type>
</mime-info>
