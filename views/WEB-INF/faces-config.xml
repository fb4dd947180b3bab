<faces-config xmlns="https://jakarta.ee/xml/ns/jakartaee">
  <application>
    <resource-bundle>
      <base-name>texts</base-name>
      <var>texts</var>
    </resource-bundle>
  </application>
</faces-config>
