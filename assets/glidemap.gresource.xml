<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/glidemap">
    <file>assets/basemap.bin</file>
    <file>assets/places.tsv</file>
    <file>data/bundled.sqlite</file>
    <file>data/study/accidents-berlin-1.script</file>
    <file>data/study/accidents-berlin-2.script</file>
    <file>data/study/accidents-munich-1.script</file>
    <file>data/study/accidents-munich-2.script</file>
    <file>data/study/accidents-nuremberg-1.script</file>
    <file>data/study/accidents-nuremberg-2.script</file>
    <file>data/study/posts-italy-1.script</file>
    <file>data/study/posts-italy-2.script</file>
    <file>data/study/posts-leeds-1.script</file>
    <file>data/study/posts-leeds-2.script</file>
    <file>data/study/posts-new-delhi-1.script</file>
    <file>data/study/posts-new-delhi-2.script</file>
    <file>data/study/posts-sao-paulo-1.script</file>
    <file>data/study/posts-sao-paulo-2.script</file>
    <file>data/study/weather-july-1.script</file>
    <file>data/study/weather-july-2.script</file>
    <file>data/study/weather-june-1.script</file>
    <file>data/study/weather-june-2.script</file>
  </gresource>
</gresources>
