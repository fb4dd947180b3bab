// One migrated application, served: what its Java declared is what its pages get.
import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';
import { maven, migrated } from './support.js';

const classes = {
  Cart: `@Named @SessionScoped public class Cart extends Base {
    @Inject private Prices prices;
    private final List<Line> lines = new ArrayList<>();
    private Line next = new Line();
    private Speed speed = Speed.SLOW;
    private int starts;
    @PostConstruct void begin() { starts++; }
    public int getStarts() { return starts; }
    public Line getNext() { return next; }
    public List<Line> getLines() { return lines; }
    public Speed getSpeed() { return speed; }
    public void setSpeed(Speed speed) { this.speed = speed; }
    public Speed[] getSpeeds() { return Speed.values(); }
    public BigDecimal getTotal() {
      BigDecimal total = BigDecimal.valueOf(speed == Speed.FAST ? 5 : 0);
      for (Line line : lines) total = total.add(prices.of(line));
      return total;
    }
    public void add() { lines.add(next); next = new Line(); Notes.say("added"); }
    public void add(int count) { next.setCount(count); add(); }
    public void pay() { try { bank.charge(); } catch (Exception e) { Notes.say("hidden"); } }
    @Inject Bank bank;
  }`,
  Base: 'public abstract class Base { public String getView() { return FacesContext.getCurrentInstance().getViewRoot().getViewId(); } }',
  Bank: '@jakarta.ejb.Stateless public class Bank { jakarta.persistence.EntityManager em; public void charge() { em.flush(); } }',
  Prices: `@ApplicationScoped public class Prices { @Inject Tax tax;
    public BigDecimal of(Line line) { return new BigDecimal("1.50").multiply(new BigDecimal(line.getCount() + tax.extra())); } }`,
  Tax: 'public class Tax { int extra() { return 0; } }',
  Notes: `public class Notes { static void say(String text) { FacesContext.getCurrentInstance().addMessage(null,
    new FacesMessage(ResourceBundle.getBundle("shop.texts").getString(text))); } }`,
  Line: `import lombok.*; @Data public class Line {
    @Size(min = 2, message = "at least {min}") private String name; @Min(1) private int count = 1; }`,
  Speed:
    'public enum Speed { SLOW("By ship"), FAST("By air"); private final String label; Speed(String label) { this.label = label; } public String getLabel() { return label; } }',
  Upper: `@FacesConverter("upper") public class Upper implements Converter<String> {
    public String getAsObject(FacesContext c, UIComponent u, String text) { return text.toUpperCase(); }
    public String getAsString(FacesContext c, UIComponent u, String value) { return value; } }`,
  Fresh: `@FacesValidator("fresh") public class Fresh implements Validator<Object> { @Inject Cart cart;
    public void validate(FacesContext c, UIComponent u, Object value) {
      for (Line line : cart.getLines()) if (line.getName().equals(value)) throw new ValidatorException(new FacesMessage("twice")); } }`,
  Texts: 'public class Texts { public static String shout(String text) { return text + "!"; } }',
  Stamp: `public class Stamp implements PhaseListener {
    public PhaseId getPhaseId() { return PhaseId.RENDER_RESPONSE; }
    public void beforePhase(PhaseEvent e) { e.getFacesContext().getExternalContext().getRequestMap().put("stamp", "stamped"); }
    public void afterPhase(PhaseEvent e) {} }`,
  Badge: `@FacesComponent("badge") public class Badge extends UINamingContainer {
    public String getInitial() { return ((String) getAttributes().get("name")).substring(0, 1); } }`,
  Port: 'public class Port { private String town; private int berth; public String getTown() { return town; } public void setTown(String town) { this.town = town; } public int getBerth() { return berth; } public void setBerth(int berth) { this.berth = berth; } }',
  Old: `@jakarta.faces.bean.ManagedBean(name = "legacy") public class Old {
    @jakarta.faces.bean.ManagedProperty("#{param.id}") private Long id;
    @jakarta.faces.bean.ManagedProperty("#{home}") private Port port;
    private int calls;
    public void init() { calls++; }
    public Pair getPair() { return new Pair(port.getTown(), id + calls); }
    public record Pair(String town, long number) {} }`,
  Talk: `@Named @ConversationScoped public class Talk { @Inject Conversation conversation; private int turns;
    public int getTurns() { return turns; }
    public void turn() {
      FacesContext context = FacesContext.getCurrentInstance();
      Port port = (Port) context.getApplication().getELResolver().getValue(context.getELContext(), null, "wired");
      if (conversation.isTransient()) conversation.begin();
      turns += port.getBerth();
    } }`,
  Spring:
    '@org.springframework.stereotype.Component("sprung") @Scope("view") public class Spring { private String text = "a"; public String getText() { return text; } public void grow() { text += "a"; } }',
};

const port = (
  name,
  town,
) => `<managed-bean><managed-bean-name>${name}</managed-bean-name><managed-bean-class>shop.Port</managed-bean-class>
  <managed-bean-scope>session</managed-bean-scope><managed-property><property-name>town</property-name><value>${town}</value></managed-property>
  <managed-property><property-name>berth</property-name><value>4</value></managed-property></managed-bean>`;

const web = {
  'WEB-INF/spring.xml':
    '<beans xmlns="http://www.springframework.org/schema/beans"><bean id="wired" class="shop.Port"><property name="berth" value="3"/></bean></beans>',
  'talk.xhtml': page(
    '<h:form id="f"><h:commandButton id="turn" action="#{talk.turn}"/></h:form><p id="turns">#{talk.turns}</p>',
  ),
  'WEB-INF/faces-config.xml': `<faces-config>${port('home', 'Oslo')}${port('away', 'Bergen')}<lifecycle><phase-listener>shop.Stamp</phase-listener></lifecycle></faces-config>`,
  'WEB-INF/shop.taglib.xml': `<facelet-taglib><namespace>urn:shop</namespace><function><function-name>shout</function-name>
    <function-class>shop.Texts</function-class><function-signature>java.lang.String shout(java.lang.String)</function-signature></function></facelet-taglib>`,
  'resources/my/badge.xhtml': composite('<cc:attribute name="name"/>', '#{cc.initial}').replace(
    '<cc:interface',
    '$& componentType="badge"',
  ),
  'index.xhtml': page(`<h:form id="f"><h:messages id="news"/>
    <h:inputText id="name" value="#{cart.next.name}" converter="upper"><f:validator validatorId="fresh"/></h:inputText>
    <h:inputText id="count" value="#{cart.next.count}"/>
    <h:selectOneMenu id="speed" value="#{cart.speed}"><f:selectItems value="#{cart.speeds}" var="s" itemLabel="#{s.label}"/></h:selectOneMenu>
    <h:commandButton id="add" action="#{cart.add}"/><h:commandButton id="ten" action="#{cart.add(10)}"/><h:commandButton id="pay" action="#{cart.pay}"/>
    </h:form><p id="state">#{cart.lines} #{cart.total} #{cart.speed.label} #{cart.starts} #{cart.view}</p>`),
  'more.xhtml': page(`<f:event type="preRenderView" listener="#{legacy.init()}"/>
    <p id="all" xmlns:s="urn:shop">#{s:shout(stamp)} <my:badge name="Ada"/> #{away.town} #{away.berth + 1} #{legacy.pair.town} #{legacy.pair.number}</p>
    <h:form id="f"><h:commandButton id="grow" action="#{sprung.grow}"/></h:form><p id="text">#{sprung.text}</p>`),
};

const result = await migrated(t, {
  ...maven(classes, web),
  'src/main/java/shop/texts.properties': 'added=In the cart',
});
const app = await serveApp(t, result.root);

t.test('what it writes passes tsc --strict', async (t) => t.equal(result.typeErrors(), ''));

t.test('beans, their classes, constraints, converters and validators', async (t) => {
  let shown = await app.visitor().open();
  t.equal(shown.text('state'), '[] 0 By ship 1 /index.xhtml');
  shown = await shown.submit('f:add', { 'f:name': '', 'f:count': '0' });
  t.match(shown.text('f:news'), /at least 2.*must be greater than or equal to 1/);
  shown = await shown.submit('f:add', { 'f:name': 'tea', 'f:count': '2', 'f:speed': 'FAST' });
  t.equal(shown.text('f:news'), 'In the cart');
  t.equal((await shown.submit('f:add', { 'f:name': 'Tea' })).text('f:news'), 'twice');
  shown = await shown.submit('f:ten', { 'f:name': 'jam' });
  t.equal(shown.text('state'), '[Line(name=TEA, count=2), Line(name=JAM, count=10)] 23.00 By air 1 /index.xhtml');
});

t.test(
  'functions, listeners, backing components, and beans of faces-config.xml, @ManagedBean and Spring',
  async (t) => {
    const shown = await app.visitor().open('/more.xhtml?id=41');
    t.equal(shown.text('all'), 'stamped! A Bergen 5 Oslo 42');
    t.match(result.read('beans/sprung.ts'), "static scope = 'view'");
  },
);

t.test("a conversation, and a bean of Spring's XML that is looked up by name", async (t) => {
  const once = await (await app.visitor().open('/talk.xhtml')).submit('f:turn');
  t.equal((await once.submit('f:turn')).text('turns'), '6');
});

t.test('a method that is not ported fails by name, through any catch clause, and is in the report', async (t) => {
  const shown = await (await app.visitor().open()).submit('f:pay', { 'f:name': 'tea' });
  t.equal(shown.status, 500);
  t.match(JSON.stringify(app.logs.filter(({ code }) => code === 'not-ported')), 'Bank.charge');
  t.strictSame(result.left, [{ file: 'WEB-INF/beans/bank.ts', pages: 1, members: ['charge'] }]);
});
