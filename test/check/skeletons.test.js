import { join } from 'node:path';
import t from 'tap';
import { checkApplication } from '../../dist/check/check.js';
import { writeSkeletons } from '../../dist/check/skeletons/write.js';
import { composite, fragment, page, serveApp } from '../support/application.js';
import { makeFolder, writeFiles } from '../support/folder.js';
import { OWN_TYPES, typeErrors } from '../support/types.js';

t.test('what --write-beans writes serves its pages, and passes check and tsc', async (t) => {
  const root = makeFolder(t, {
    'index.xhtml': page(`<f:metadata><f:importConstants type="shop.Size"/></f:metadata>
      <h:form id="f" xmlns:s="urn:shop" xmlns:p="primefaces">
        <my:card person="#{guest}" go="#{guest.leave}"/><s:field bean="#{trip}" name="town"/>
        <ui:include src="/WEB-INF/part.xhtml"><ui:param name="who" value="#{guest.friend}"/></ui:include>
        <h:inputText id="code" value="#{trip.code}" converter="upper"><f:validator validatorId="voucher"/></h:inputText>
        <h:commandButton id="go" action="#{trip.lookup}"><f:actionListener type="shop.Audit"/></h:commandButton>
        <p:calendar value="#{trip.day}"/><p:autoComplete value="#{trip.port}" completeMethod="#{trip.suggest}" var="port" itemLabel="#{port.name}"/>
        <h:panelGrid columns="#{trip.columns}" rendered="#{empty trip.lookup and (trip.odd or trip.odd gt 1 or 7 % trip.step eq 0)}">#{trip.odd.part}</h:panelGrid>
        <o:importFunctions xmlns:o="omnifaces" type="shop.Tools"/>#{Tools:cut(trip.getCode(1))} #{trip.getCode()}
        #{s:shout(inner.text)} #{labels['a' += 1]} #{labels.b}
      </h:form><p id="out">#{trip.town} #{trip.code} #{guest.home} #{trip.berth + 1} #{Size.LARGE}</p>`),
    'resources/my/card.xhtml': composite(
      '<cc:attribute name="person"/><cc:attribute name="go" method-signature="void f()"/>',
      '<h:inputText id="home" value="#{cc.attrs.person.home}"/>#{cc.initials}',
    ).replace('<cc:interface', '$& componentType="shop.Card"'),
    'WEB-INF/part.xhtml': fragment('<ui:repeat value="#{who.pets}" var="pet">#{pet.name}</ui:repeat>'),
    'WEB-INF/field.xhtml': fragment('<h:inputText id="town" value="#{bean[name]}"/>'),
    'WEB-INF/shop.taglib.xml': `<facelet-taglib><namespace>urn:shop</namespace><tag><tag-name>field</tag-name><source>field.xhtml</source></tag>
      <function><function-name>shout</function-name><function-class>shop.Texts</function-class>
      <function-signature>java.lang.String shout(java.lang.String)</function-signature></function></facelet-taglib>`,
    'WEB-INF/faces-config.xml': `<faces-config><managed-bean><managed-bean-name>trip</managed-bean-name><managed-bean-class>shop.Trip</managed-bean-class>
      <managed-bean-scope>session</managed-bean-scope><managed-property><property-name>berth</property-name><value>4</value></managed-property>
      </managed-bean></faces-config>`,
  });
  const check = () => checkApplication(root);
  await writeSkeletons(await check(), root, check);
  t.strictSame(
    (await check()).findings.filter(({ code }) => code !== 'ignored-config'),
    [],
  );
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    paths: { postback: [OWN_TYPES] },
  };
  writeFiles(root, { 'WEB-INF/tsconfig.json': JSON.stringify({ compilerOptions }) });
  t.equal(typeErrors(join(root, 'WEB-INF/tsconfig.json')), '');

  const visitor = (await serveApp(t, root)).visitor();
  const shown = await visitor.open();
  const fields = { 'f:town': 'Oslo', 'f:code': 'X', [/name="([^"]*:home)"/.exec(shown.body)[1]]: 'Bergen' };
  t.equal((await shown.submit('f:go', fields)).text('out'), 'Oslo X Bergen 5 LARGE');
  t.equal((await visitor.open()).text('out'), 'Oslo X 5 LARGE', 'the managed bean has its scope');
});
