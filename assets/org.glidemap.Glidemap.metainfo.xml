<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.glidemap.Glidemap</id>
  <name>Glidemap</name>
  <summary>See points in place and time, with labels that glide</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Glidemap shows accidents, earthquakes, reports and other events as labels on a map. As you
      pan, zoom or move through time, the labels fade and slide so that the eye can follow them.
    </p>
    <p>
      It opens CSV, spreadsheets and GIS files with no set-up, compares transition styles, and
      saves pictures and films.
    </p>
  </description>
  <launchable type="desktop-id">glidemap.desktop</launchable>
  <provides>
    <binary>glidemap</binary>
    <mediatype>application/x-glidemap</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.0.0" date="2026-12-21"/>
  </releases>
</component>
