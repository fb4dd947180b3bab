<facelet-taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
  <namespace>urn:showcase</namespace>
  <tag>
    <tag-name>sortHeader</tag-name>
    <source>tags/sortHeader.xhtml</source>
  </tag>
</facelet-taglib>
