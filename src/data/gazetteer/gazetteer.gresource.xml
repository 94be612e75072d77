<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/gazetteer">
    <file compressed="true">countries.tsv</file>
    <file compressed="true">states.tsv</file>
    <file compressed="true">counties.tsv</file>
    <file compressed="true">cities.tsv</file>
    <file compressed="true">regions.tsv</file>
    <file>countries.areas</file>
    <file>states.areas</file>
    <file>counties.areas</file>
    <file>regions.areas</file>
  </gresource>
</gresources>
