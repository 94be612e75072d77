<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/gazetteer">
    <file compressed="true">assets/gazetteer.tsv</file>
  </gresource>
</gresources>
