<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <error-page>
    <error-code>404</error-code>
    <location>/WEB-INF/errors/404.xhtml</location>
  </error-page>
  <error-page>
    <error-code>500</error-code>
    <location>/WEB-INF/errors/500.xhtml</location>
  </error-page>
</web-app>
