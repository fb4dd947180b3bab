import type { SourceLocation } from '../errors/error.js';
import type { Locale } from '../values/locale.js';
import type { WebSecurity } from './web-security.js';

/** What web.xml, faces-config.xml and the tag libraries say, with defaults filled in. */
export interface Configuration {
  /** Every context-param as written. A `javax.faces.` or `facelets.` name is also listed under `jakarta.faces.`. */
  readonly initParams: ReadonlyMap<string, string>;
  readonly projectStage: 'Production' | 'Development' | 'SystemTest' | 'UnitTest';
  readonly separator: string;
  readonly skipComments: boolean;
  /** CLIENT_WINDOW_MODE asks for it. */
  readonly hasClientWindow: boolean;
  readonly emptyStringIsNull: boolean;
  readonly validateEmptyFields: boolean;
  /** For date converters that name none: UTC, or the system's zone when the application asks for that. */
  readonly timeZone: string;
  /** Endings of view files; the first is the default. */
  readonly viewSuffixes: readonly string[];
  /** FACELETS_VIEW_MAPPINGS: `*.ext` and `/folder/*` patterns of further view files. */
  readonly viewMappings: readonly string[];
  /** The FacesServlet's url-patterns, such as `*.jsf` and `/faces/*`. */
  readonly servletMappings: readonly string[];
  readonly displayName: string | null;
  readonly welcomeFiles: readonly string[];
  readonly security: WebSecurity;
  readonly errorPages: readonly ErrorPage[];
  /** web.xml's mime-mapping, by extension without the dot. */
  readonly mimeTypes: ReadonlyMap<string, string>;

  readonly defaultLocale: Locale;
  /** As listed, so perhaps without the default. Empty when there is no locale-config. */
  readonly supportedLocales: readonly Locale[];
  readonly messageBundle: string | null;
  /** Base name by variable. */
  readonly resourceBundles: ReadonlyMap<string, string>;
  readonly navigationRules: readonly NavigationRule[];
  readonly flows: readonly DeclaredFlow[];
  /** The url-patterns of protected-views. */
  readonly protectedViews: readonly string[];
  readonly contractMappings: readonly { readonly pattern: string; readonly contracts: readonly string[] }[];
  /** facelets-processing, by file ending with its dot. */
  readonly processing: ReadonlyMap<string, 'html5' | 'xhtml' | 'xml' | 'jspx'>;
  /** By namespace. */
  readonly tagLibraries: ReadonlyMap<string, DeclaredLibrary>;

  /** The version attribute of the application's own faces-config.xml. */
  readonly facesVersion: string | null;
  readonly phaseListeners: readonly DeclaredClass[];
  readonly systemListeners: readonly SystemListener[];
  readonly convertersById: ReadonlyMap<string, DeclaredClass>;
  /** By the full name of the class that they convert. */
  readonly convertersByClass: ReadonlyMap<string, DeclaredClass>;
  readonly validatorsById: ReadonlyMap<string, DeclaredClass>;
  readonly componentsByType: ReadonlyMap<string, DeclaredClass>;
  readonly renderers: readonly DeclaredRenderer[];
}

/** A Java class that faces-config.xml names. A JavaScript module of the same simple name can stand in for it. */
export interface DeclaredClass {
  readonly className: string;
  /** The last part of `className`. */
  readonly simpleName: string;
  readonly location: SourceLocation;
}

export interface SystemListener {
  readonly listener: DeclaredClass;
  /** The last part of the class name: `PostConstructApplicationEvent`. */
  readonly event: string;
  /** The last part of source-class, when only events from such a source are wanted. */
  readonly source?: string;
}

export interface DeclaredRenderer extends DeclaredClass {
  readonly family: string;
  readonly type: string;
}

export interface ErrorPage {
  /** With neither a status nor an exception, the page takes every error. */
  readonly status?: number;
  /** The last part of the class name: `ViewExpiredException`. */
  readonly exception?: string;
  readonly location: string;
}

export interface NavigationRule {
  /** A view id, a prefix that ends in `*`, or `*`. */
  readonly from: string;
  readonly cases: readonly NavigationCase[];
}

/** `condition`, `to` and the parameters' values may hold expressions. */
export interface NavigationCase {
  readonly action?: string;
  readonly outcome?: string;
  readonly condition?: string;
  readonly to: string;
  readonly flowDocumentId?: string;
  readonly redirect?: { readonly includeViewParams: boolean; readonly params: readonly (readonly [string, string])[] };
  readonly location: SourceLocation;
}

export interface DeclaredFlow {
  readonly id: string;
  readonly documentId: string;
  /** Of its views, with the closing slash. */
  readonly folder: string;
  readonly start: string;
  readonly nodes: ReadonlyMap<string, DeclaredNode>;
  /** Where each inbound parameter is written. */
  readonly parameters: readonly (readonly [name: string, target: string])[];
  readonly rules: readonly NavigationRule[];
  readonly initializer?: string | undefined;
  readonly finalizer?: string | undefined;
  readonly location: SourceLocation;
}

/** `Text` may hold expressions. The `outcome` of a switch or a method call is its default. */
export type DeclaredNode<Text = string> = { readonly location: SourceLocation } & Readonly<
  | { kind: 'view'; view: Text }
  | { kind: 'return'; outcome: Text }
  | { kind: 'switch'; cases: readonly (readonly [condition: Text, outcome: Text])[]; outcome: Text | undefined }
  | {
      kind: 'method';
      method: Text;
      args: readonly (readonly [Text, type: string | undefined])[];
      outcome: Text | undefined;
    }
  | { kind: 'call'; flow: Text; documentId: Text; parameters: readonly (readonly [name: string, value: Text])[] }
>;

export interface DeclaredLibrary {
  readonly tags: ReadonlyMap<string, DeclaredTag>;
  readonly functions: ReadonlyMap<string, DeclaredFunction>;
  /** composite-library-name: the resource library whose composites are this namespace's other tags. */
  readonly compositeLibrary?: string;
}

export type DeclaredTag = {
  readonly attributes: readonly { readonly name: string; readonly required: boolean }[];
  readonly location: SourceLocation;
} & (
  | { readonly kind: 'file' /** From the web root. */; readonly source: string }
  | { readonly kind: 'composite'; readonly resourceId: string }
  | { readonly kind: 'component'; readonly componentType: string; readonly rendererType?: string }
  | { readonly kind: 'converter' | 'validator' | 'behavior'; readonly id: string }
  /** A Java tag handler: using the tag is an error that says so. */
  | { readonly kind: 'java'; readonly className: string }
);

export interface DeclaredFunction {
  readonly className: string;
  /** The method's name, from its signature. */
  readonly method: string;
  readonly location: SourceLocation;
}
