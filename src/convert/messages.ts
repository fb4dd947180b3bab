/**
 * The default wording of messages, as MessageFormat patterns; typographic apostrophes need no doubling there.
 * The field's label is always the last argument. No key has a `_detail`: each summary says all there is, and a
 * default detail would hide an application's own summary in h:message.
 */
type Wording = readonly [english: string, german: string, french: string, spanish: string];

const LANGUAGES = ['en', 'de', 'fr', 'es'];

/** For keys whose arguments are the text, an example and the label. */
function mustBe(...[english, german, french, spanish]: Wording): Wording {
  return [
    `{2} must be ${english}, such as {1}.`,
    `{2} muss ${german} sein, zum Beispiel {1}.`,
    `{2} doit être ${french}, par exemple {1}.`,
    `{2} debe ser ${spanish}, por ejemplo {1}.`,
  ];
}

function wholeBetween(low: string, high: string): Wording {
  return mustBe(
    `a whole number from ${low} to ${high}`,
    `eine ganze Zahl von ${low} bis ${high}`,
    `un nombre entier de ${low} à ${high}`,
    `un número entero de ${low} a ${high}`,
  );
}

const NUMBER = mustBe('a number', 'eine Zahl', 'un nombre', 'un número');
const WHOLE_NUMBER = mustBe('a whole number', 'eine ganze Zahl', 'un nombre entier', 'un número entero');
const AT_MOST: Wording = [
  '{1} must be at most {0}.',
  '{1} darf höchstens {0} sein.',
  '{1} ne doit pas dépasser {0}.',
  '{1} debe ser como máximo {0}.',
];
const AT_LEAST: Wording = [
  '{1} must be at least {0}.',
  '{1} muss mindestens {0} sein.',
  '{1} doit valoir au moins {0}.',
  '{1} debe ser como mínimo {0}.',
];
const BETWEEN: Wording = [
  '{2} must be between {0} and {1}.',
  '{2} muss zwischen {0} und {1} liegen.',
  '{2} doit se situer entre {0} et {1}.',
  '{2} debe estar entre {0} y {1}.',
];

function uncheckable(label: string): Wording {
  return [
    `${label} cannot be checked because of a mistake in this page.`,
    `${label} kann wegen eines Fehlers in dieser Seite nicht geprüft werden.`,
    `Une erreur dans cette page empêche de vérifier le champ ${label}.`,
    `${label} no se puede comprobar por un error en esta página.`,
  ];
}

const WORDING: ReadonlyMap<string, Wording> = new Map(
  Object.entries<Wording>({
    'component.UIInput.REQUIRED': [
      '{0} is required.',
      '{0} ist erforderlich.',
      '{0} est obligatoire.',
      'El campo {0} es obligatorio.',
    ],
    'component.UIInput.CONVERSION': [
      '{0} could not be understood.',
      '{0} konnte nicht gelesen werden.',
      'Le champ {0} n’a pas pu être lu.',
      'No se ha podido leer el campo {0}.',
    ],
    'component.UIInput.UPDATE': [
      '{0} could not be saved.',
      '{0} konnte nicht gespeichert werden.',
      'Le champ {0} n’a pas pu être enregistré.',
      'No se ha podido guardar el campo {0}.',
    ],
    'component.UISelectOne.INVALID': [
      '{0} must be one of the options offered.',
      '{0} muss eine der angebotenen Optionen sein.',
      '{0} doit être l’une des options proposées.',
      '{0} debe ser una de las opciones ofrecidas.',
    ],
    'component.UISelectMany.INVALID': [
      '{0} may only include the options offered.',
      '{0} darf nur angebotene Optionen enthalten.',
      '{0} ne peut contenir que les options proposées.',
      '{0} solo puede incluir las opciones ofrecidas.',
    ],

    'converter.BigDecimalConverter.DECIMAL': NUMBER,
    'converter.BigIntegerConverter.BIGINTEGER': WHOLE_NUMBER,
    'converter.BooleanConverter.BOOLEAN': [
      '{1} must be true or false.',
      '{1} muss true oder false sein.',
      '{1} doit être true ou false.',
      '{1} debe ser true o false.',
    ],
    'converter.ByteConverter.BYTE': wholeBetween('-128', '127'),
    'converter.CharacterConverter.CHARACTER': [
      '{1} must be a single character.',
      '{1} muss ein einzelnes Zeichen sein.',
      '{1} doit être un seul caractère.',
      '{1} debe ser un solo carácter.',
    ],
    'converter.DateTimeConverter.DATE': mustBe('a date', 'ein Datum', 'une date', 'una fecha'),
    'converter.DateTimeConverter.TIME': mustBe('a time', 'eine Uhrzeit', 'une heure', 'una hora'),
    'converter.DateTimeConverter.DATETIME': mustBe(
      'a date and time',
      'ein Datum mit Uhrzeit',
      'une date avec heure',
      'una fecha con hora',
    ),
    'converter.DateTimeConverter.PATTERN_TYPE': uncheckable('{1}'),
    'converter.DoubleConverter.DOUBLE': NUMBER,
    'converter.EnumConverter.ENUM': mustBe(
      'one of the allowed values',
      'einer der erlaubten Werte',
      'l’une des valeurs permises',
      'uno de los valores permitidos',
    ),
    'converter.EnumConverter.ENUM_NO_CLASS': uncheckable('{1}'),
    'converter.FloatConverter.FLOAT': NUMBER,
    'converter.IntegerConverter.INTEGER': WHOLE_NUMBER,
    'converter.LongConverter.LONG': WHOLE_NUMBER,
    'converter.NumberConverter.CURRENCY': mustBe('an amount of money', 'ein Geldbetrag', 'un montant', 'un importe'),
    'converter.NumberConverter.NUMBER': NUMBER,
    'converter.NumberConverter.PATTERN': NUMBER,
    'converter.NumberConverter.PERCENT': mustBe('a percentage', 'ein Prozentwert', 'un pourcentage', 'un porcentaje'),
    'converter.ShortConverter.SHORT': wholeBetween('-32768', '32767'),
    'converter.UUIDConverter.UUID': mustBe('a UUID', 'eine UUID', 'un UUID', 'un UUID'),
    'converter.STRING': [
      '{1} cannot be shown as text.',
      '{1} kann nicht als Text angezeigt werden.',
      'Le champ {1} ne peut pas être affiché en texte.',
      '{1} no se puede mostrar como texto.',
    ],

    'validator.NOT_IN_RANGE': [
      'The value must be between {0} and {1}.',
      'Der Wert muss zwischen {0} und {1} liegen.',
      'La valeur doit se situer entre {0} et {1}.',
      'El valor debe estar entre {0} y {1}.',
    ],
    'validator.BeanValidator.MESSAGE': ['{0}', '{0}', '{0}', '{0}'],
    'validator.DoubleRangeValidator.MAXIMUM': AT_MOST,
    'validator.DoubleRangeValidator.MINIMUM': AT_LEAST,
    'validator.DoubleRangeValidator.NOT_IN_RANGE': BETWEEN,
    'validator.DoubleRangeValidator.TYPE': [
      '{0} must be a number.',
      '{0} muss eine Zahl sein.',
      '{0} doit être un nombre.',
      '{0} debe ser un número.',
    ],
    'validator.LengthValidator.MAXIMUM': [
      '{1} must have at most {0} {0,choice,0#characters|1#character|1<characters}.',
      '{1} darf höchstens {0} Zeichen haben.',
      '{1} doit comporter au plus {0} {0,choice,1#caractère|1<caractères}.',
      '{1} debe tener como máximo {0} {0,choice,0#caracteres|1#carácter|1<caracteres}.',
    ],
    'validator.LengthValidator.MINIMUM': [
      '{1} must have at least {0} {0,choice,1#character|1<characters}.',
      '{1} muss mindestens {0} Zeichen haben.',
      '{1} doit comporter au moins {0} {0,choice,1#caractère|1<caractères}.',
      '{1} debe tener al menos {0} {0,choice,1#carácter|1<caracteres}.',
    ],
    'validator.LongRangeValidator.MAXIMUM': AT_MOST,
    'validator.LongRangeValidator.MINIMUM': AT_LEAST,
    'validator.LongRangeValidator.NOT_IN_RANGE': BETWEEN,
    'validator.LongRangeValidator.TYPE': [
      '{0} must be a whole number.',
      '{0} muss eine ganze Zahl sein.',
      '{0} doit être un nombre entier.',
      '{0} debe ser un número entero.',
    ],
    'validator.RegexValidator.NOT_MATCHED': [
      '{1} is not in the expected format.',
      '{1} hat nicht das erwartete Format.',
      '{1} n’a pas le format attendu.',
      '{1} no tiene el formato esperado.',
    ],
    'validator.RegexValidator.PATTERN_NOT_SET': uncheckable('{0}'),
    'validator.RegexValidator.MATCH_EXCEPTION': uncheckable('{1}'),

    'postback.VIEW_EXPIRED': [
      'This page had expired, so nothing was submitted. What you typed has been kept. Please try again.',
      'Diese Seite war abgelaufen, daher wurde nichts übermittelt. Ihre Eingaben sind erhalten. Bitte versuchen Sie es erneut.',
      'Cette page avait expiré et rien n’a été envoyé. Votre saisie a été conservée. Veuillez réessayer.',
      'Esta página había caducado y no se ha enviado nada. Se ha conservado lo que escribió. Inténtelo de nuevo.',
    ],
    'postback.FLOW_ENDED': [
      'That page is one of several steps that are not under way, so they start here from the beginning.',
      'Diese Seite gehört zu einem Vorgang, der nicht mehr läuft. Er beginnt hier von vorn.',
      'Cette page fait partie d’une démarche qui n’est plus en cours. Elle reprend ici depuis le début.',
      'Esa página forma parte de un proceso que ya no está en curso. Aquí empieza desde el principio.',
    ],
    'postback.CONVERSATION_ENDED': [
      'What you were working on has ended or expired, so nothing was changed. Please start again.',
      'Ihr Vorgang ist beendet oder abgelaufen, daher wurde nichts geändert. Bitte beginnen Sie von vorn.',
      'Votre démarche est terminée ou a expiré et rien n’a été modifié. Veuillez recommencer.',
      'El proceso ha terminado o caducado y no se ha cambiado nada. Empiece de nuevo.',
    ],
    'postback.ROW_GONE': [
      'That record is no longer there, so nothing was changed.',
      'Dieser Eintrag ist nicht mehr vorhanden, daher wurde nichts geändert.',
      'Cet enregistrement n’existe plus et rien n’a été modifié.',
      'Ese registro ya no existe y no se ha cambiado nada.',
    ],
    'postback.FILE_TOO_LARGE': [
      '{1} takes files of up to {0}.',
      '{1} erlaubt Dateien bis {0}.',
      '{1} accepte des fichiers de {0} au plus.',
      '{1} admite archivos de hasta {0}.',
    ],
    'postback.TOO_MANY_FILES': [
      '{1} has too many files. The limit is {0}.',
      '{1} enthält zu viele Dateien. Die Grenze liegt bei {0}.',
      '{1} contient trop de fichiers. La limite est de {0}.',
      '{1} tiene demasiados archivos. El límite es {0}.',
    ],
  }),
);

/** The standard keys without their `jakarta.faces.` prefix, and our own, which start with `postback.`. */
export const MESSAGE_KEYS: readonly string[] = [...WORDING.keys()];

/** A MessageFormat pattern, in English where the language has none. Undefined for an unknown key. */
export function defaultMessage(key: string, language: string): string | undefined {
  return WORDING.get(key)?.[Math.max(0, LANGUAGES.indexOf(language))];
}
