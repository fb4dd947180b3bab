/** What the listeners of fields are told, besides what every Ajax event has. */

/** `itemSelect`, `itemUnselect` and `dateSelect`. */
export interface SelectEvent<Value = unknown> {
  readonly object: Value;
}

/** `slideEnd` of p:slider. */
export interface SlideEndEvent {
  readonly value: number;
}

/** `rate` and `cancel` of p:rating. */
export interface RateEvent {
  readonly rating: number | null;
}

/** `query` of p:autoComplete. */
export interface AutoCompleteEvent {
  readonly query: string;
}

/** `viewChange` of p:calendar and p:datePicker. January is 1. */
export interface DateViewChangeEvent {
  readonly month: number;
  readonly year: number;
}
