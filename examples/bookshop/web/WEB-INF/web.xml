<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <security-constraint>
    <web-resource-collection><url-pattern>/shop/*</url-pattern></web-resource-collection>
    <auth-constraint><role-name>clerk</role-name><role-name>manager</role-name></auth-constraint>
  </security-constraint>
  <security-constraint>
    <web-resource-collection><url-pattern>/shop/manager/*</url-pattern></web-resource-collection>
    <auth-constraint><role-name>manager</role-name></auth-constraint>
  </security-constraint>
  <login-config>
    <auth-method>FORM</auth-method>
    <form-login-config>
      <form-login-page>/login.xhtml</form-login-page>
      <form-error-page>/login.xhtml?failed=true</form-error-page>
    </form-login-config>
  </login-config>
  <security-role><role-name>clerk</role-name></security-role>
  <security-role><role-name>manager</role-name></security-role>
</web-app>
