<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-glidemap">
    <comment>Glidemap map</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="glidemap"/>
    <glob pattern="*.glidemap"/>
  </mime-type>
</mime-info>
