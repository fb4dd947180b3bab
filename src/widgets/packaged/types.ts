/** One entry of a p:schedule. Text such as `2026-03-01T09:30` is shown as it is, and a Date in the browser's time zone. */
export interface ScheduleEvent {
  /** Unique in the model. Without one, the event is known by its title and its start. */
  id?: string | number;
  title: string;
  startDate: Date | string;
  endDate?: Date | string;
  allDay?: boolean;
  editable?: boolean;
  styleClass?: string;
  description?: string;
  backgroundColor?: string;
  /** Stays on the server. */
  data?: unknown;
}

/** A list of events serves too. */
export type ScheduleModel =
  | { events: readonly ScheduleEvent[] }
  | { loadEvents(start: Date, end: Date): readonly ScheduleEvent[] | Promise<readonly ScheduleEvent[]> };
