export interface Example {
  readonly view: string;
  readonly title: string;
  readonly feature: string;
  readonly summary: string;
  readonly advice: string;
  /** Shown after the view itself. No other file can be shown. */
  readonly files: readonly string[];
}

export const EXAMPLES: readonly Example[] = [
  {
    view: '/ajax.xhtml',
    title: 'Ajax field',
    feature: 'f:ajax',
    summary: 'A search that runs on the server as you type.',
    advice: 'Only the parts that change are sent back.',
    files: ['/WEB-INF/beans/search.ts', '/WEB-INF/lib/books.ts'],
  },
  {
    view: '/spinner.xhtml',
    title: 'Spinner',
    feature: 'cc:interface',
    summary: 'A tag of your own, made of a field and two buttons.',
    advice: 'A small class beside it does the counting.',
    files: [
      '/resources/demo/spinner.xhtml',
      '/resources/demo/spinner.ts',
      '/WEB-INF/beans/loan.ts',
    ],
  },
  {
    view: '/registration.xhtml',
    title: 'Registration',
    feature: 'f:validator',
    summary: 'A whole form as one composite, with a password check.',
    advice: 'The page adds a validator of its own. No account is made.',
    files: [
      '/resources/demo/registration.xhtml',
      '/WEB-INF/validators/sameAs.ts',
      '/WEB-INF/validators/freeName.ts',
      '/WEB-INF/beans/account.ts',
    ],
  },
  {
    view: '/books.xhtml',
    title: 'Sortable table',
    feature: 'taglib.xml',
    summary: 'A table of books whose headings come from a tag file.',
    advice: 'Choose a heading twice to reverse the order.',
    files: [
      '/WEB-INF/tags/sortHeader.xhtml',
      '/WEB-INF/showcase.taglib.xml',
      '/WEB-INF/beans/catalogue.ts',
    ],
  },
  {
    view: '/wizard.xhtml',
    title: 'Wizard',
    feature: "scope = 'view'",
    summary: 'Three steps that remember what you entered.',
    advice: 'Each tab has its own wizard, and it works with scripts off.',
    files: ['/WEB-INF/beans/wizard.ts'],
  },
  {
    view: '/stock.xhtml',
    title: 'Editable table',
    feature: 'rowKey',
    summary: 'Edits that reach the right record, even after it has moved.',
    advice: 'Reverse the list in a second tab, then save in this one.',
    files: ['/WEB-INF/beans/stock.ts'],
  },
  {
    view: '/menus.xhtml',
    title: 'Drop-downs',
    feature: 'f:selectItems',
    summary: 'One menu that fills the next.',
    advice: 'The bean receives the book itself, without a converter.',
    files: ['/WEB-INF/beans/picker.ts', '/WEB-INF/lib/books.ts'],
  },
  {
    view: '/upload.xhtml',
    title: 'Upload',
    feature: 'h:inputFile',
    summary: 'A file, sent by Ajax and validated like any field.',
    advice: 'It is deleted when the request ends.',
    files: ['/WEB-INF/beans/counter.ts'],
  },
  {
    view: '/languages.xhtml',
    title: 'Two languages',
    feature: 'h:outputFormat',
    summary: 'Texts, plurals, numbers and dates in English and German.',
    advice: 'Enter 0 to see that messages follow too.',
    files: [
      '/WEB-INF/classes/texts.properties',
      '/WEB-INF/classes/texts_de.properties',
      '/WEB-INF/faces-config.xml',
      '/WEB-INF/beans/order.ts',
    ],
  },
  {
    view: '/push.xhtml',
    title: 'Push',
    feature: 'f:websocket',
    summary: 'A message from the server to every open page.',
    advice: 'Open this page in a second window, and ring.',
    files: ['/WEB-INF/beans/bell.ts', '/resources/demo/bell.js'],
  },
];
